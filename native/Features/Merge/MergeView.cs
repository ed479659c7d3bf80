using Catalogs.Output;

namespace Catalogs.Features.Merge;

internal static class MergeView
{
    public static void Render(MergeResult result, Report report)
    {
        report.Add(result.Problems);
        if (result.Settled.Count > 0 && report.Failed)
            report.Info($"Merged {Listed(result.Settled)}, but there is more to settle");
        else if (result.Settled.Count > 0)
            report.Done($"Merged {Listed(result.Settled)}");
        if (report.Failed)
            return;
        if (result.Settled.Count == 0)
            report.Done($"Nothing to merge - the catalogs have no conflict");
        else
            report.Info($"Run 'yarn install' to mend the lockfile, then stage the files with 'git add'.");
    }

    private static string Listed(IReadOnlyList<string> names) =>
        names is [var first, var second, var third] ? $"{first}, {second} and {third}" : string.Join(" and ", names);
}
