using Catalogs.Messages;
using Catalogs.Operations;
using Catalogs.Text;

namespace Catalogs.Output.Views;

internal static class PruneView
{
    public static void Render(PruneResult result, Report report)
    {
        if (result.Removals.Count == 0)
        {
            report.Done($"Every entry of {result.File} is in use");
            return;
        }

        var entries = Phrases.Count(result.Removals.Count, "unused entry", "unused entries");
        report.AddChanges(result.Removals, result.File);
        if (report.IsCheck)
            report.Add(CommandProblems.WorkToDo($"{result.File} has {entries}", "prune"));
        else
            report.Done($"Removed {entries} from {result.File}");
    }
}
