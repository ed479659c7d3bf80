using Catalogs.Features.Prune;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Remove;

internal static class RemovedView
{
    public static void Render(RemovedResult result, Report report)
    {
        report.Add(result.Problems);
        if (result.IsPruned)
        {
            PruneView.AddRemoved(result.Unused, result.File, report);
            return;
        }

        foreach (var ofGroup in result.Unused.GroupBy(change => change.Group.ToString(), change => change.Package))
            report.Info($"That was the last use of {Phrases.List(ofGroup)} in the group '{ofGroup.Key}'.");
        if (result.Unused.Count == 0)
            return;
        var packages = result.Unused.Select(change => change.Package).Distinct();
        var them = result.Unused.Count == 1 ? "it" : "them";
        report.Info($"To take {them} out of {result.File}, run {Shell.Command($"yarn catalogs prune {packages}")}.");
    }
}
