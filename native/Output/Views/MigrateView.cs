using Catalogs.Messages;
using Catalogs.Operations;
using Catalogs.Text;

namespace Catalogs.Output.Views;

internal static class MigrateView
{
    public static void Render(MigrateResult result, Report report)
    {
        if (!report.IsCheck)
            report.AddCreated(result.CreatedGroups, result.File);
        report.AddChanges(result.Changes, result.File);
        report.AddRewrites(result.Rewrites);
        report.AddSkipped(result.Skipped);

        var literals = $"{Phrases.Count(result.Rewrites.Count, "literal")} {result.Rewrites.InWorkspaces()}";
        if (result.Rewrites.Count == 0)
            report.Done($"Nothing to migrate");
        else if (report.IsCheck)
            report.Add(CommandProblems.WorkToDo($"{literals} can move to the catalog", "migrate"));
        else
            report.Done($"Moved {literals} to {result.File}");
    }
}
