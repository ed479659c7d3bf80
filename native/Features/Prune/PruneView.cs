using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Prune;

internal static class PruneView
{
    public static void Render(PruneResult result, Report report)
    {
        report.Add(result.Problems);
        if (result.Removals.Count == 0)
        {
            var isAllUsed = !result.IsOfSome && result.Problems.Count == 0;
            report.Done($"{(isAllUsed ? $"Every entry of {result.File} is in use" : "Nothing to prune")}");
        }
        else if (report.IsCheck)
        {
            var work = $"{result.File} has {CountOf(result.Removals)}";
            report.AddChanges(result.Removals, result.File);
            report.Add(
                result.IsOfSome ? CommandProblems.WorkWithoutCheck(work) : CommandProblems.WorkToDo(work, "prune")
            );
        }
        else
            AddRemoved(result.Removals, result.File, report);
    }

    public static void AddRemoved(IReadOnlyList<Change> removals, string file, Report report)
    {
        report.AddChanges(removals, file);
        report.Done($"Removed {CountOf(removals)} from {file}");
    }

    private static string CountOf(IReadOnlyList<Change> removals) =>
        Phrases.Count(removals.Count, "unused entry", "unused entries");
}
