using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Pull;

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
        if (result.Applied.Count > 0)
            report.Info($"The edits of {result.File} stay, and go to {result.Rc}:");
        report.AddChanges(result.Applied, result.Rc);
        if (result.Following.Count > 0)
            report.Info($"The group 'default' is an alias of root, so it follows in {result.Rc}:");
        report.AddChanges(result.Following, result.Rc);
        report.Add(result.Problems);
        if (report.IsCheck)
            RenderCheck(result, report);
        else
            RenderDone(result, report);
    }

    private static bool OnlyApplies(PullResult result) => result is { Changes.Count: 0, Applied.Count: > 0 };

    private static void RenderCheck(PullResult result, Report report)
    {
        var (ahead, behind) = OnlyApplies(result) ? (result.File, result.Rc) : (result.Rc, result.File);
        report.Add(CommandProblems.WorkToDo($"{ahead} has edits that {behind} lacks", "pull"));
    }

    private static void RenderDone(PullResult result, Report report)
    {
        if (result.Copy is not null)
        {
            report.Info(
                $"Nothing says which file was edited, so {result.Rc} wins. The old {result.File} is in {result.Copy}"
            );
            report.Add(new Record("copy") { { "file", result.File }, { "copy", result.Copy } });
        }
        if (!OnlyApplies(result))
            report.Done($"Pulled {Phrases.Count(result.Changes.Count, "change")} from {result.Rc} into {result.File}");
        if (result.Applied.Count > 0)
            report.Done($"Applied {Phrases.Count(result.Applied.Count, "change")} from {result.File} to {result.Rc}");
        if (result.Following.Count > 0)
            report.Info($"Run 'yarn install' to install the new ranges.");
    }
}
