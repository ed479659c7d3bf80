using Catalogs.Messages;
using Catalogs.Operations;
using Catalogs.Text;

namespace Catalogs.Output.Views;

internal static class PullView
{
    public static void Render(PullResult result, Report report)
    {
        if (result.WasUpToDate)
        {
            report.Done($"Nothing to pull - {result.File} has everything in {result.Rc}");
            return;
        }

        report.AddChanges(result.Changes, result.File);
        foreach (var group in result.RemovedGroups)
            report.Info($"The group '{group}' is gone from {result.Rc}, so it goes from {result.File} too");
        if (report.IsCheck)
            report.Add(CommandProblems.WorkToDo($"{result.Rc} has edits that {result.File} lacks", "pull"));
        else
            report.Done($"Pulled {Phrases.Count(result.Changes.Count, "change")} from {result.Rc} into {result.File}");
    }
}
