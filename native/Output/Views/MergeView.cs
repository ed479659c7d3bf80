using Catalogs.Operations.Merge;

namespace Catalogs.Output.Views;

internal static class MergeView
{
    public static void Render(MergeResult result, Report report)
    {
        report.Add(result.Problems);
        if (result.Settled.Count > 0)
            report.Done($"Merged {string.Join(" and ", result.Settled)}");
        if (report.Failed)
            return;
        if (result.Settled.Count == 0)
            report.Done($"Nothing to merge - the catalogs have no conflict");
        else
            report.Info($"Run 'yarn install' to mend the lockfile, then stage the files with 'git add'.");
    }
}
