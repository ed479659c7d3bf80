using Catalogs.Output;

namespace Catalogs.Features.Apply;

internal static class ApplyView
{
    public static void Render(ApplyResult result, Report report)
    {
        if (result.Edits.Count == 0 && report.IsCheck)
            report.Done($"{result.Rc} is up to date");
        else if (result.Edits.Count == 0)
            report.Info($"No changes to apply - {result.Rc} is already up to date");
        else if (report.IsCheck)
            RenderCheck(result, report);
        else
            RenderAndAdvise(result, report);
        report.HasFooter = result.Edits.Count > 0;
    }

    private static void RenderCheck(ApplyResult result, Report report)
    {
        report.Add(result.Store.OutOfDate());
        report.Blank();
        report.AddChanges(result.Changes, result.Rc);
        report.Info($"Would apply {GroupLists.Summary(result.Catalogs)} to {result.Rc}");
    }

    private static void RenderAndAdvise(ApplyResult result, Report report)
    {
        report.AddApplied(result.Changes, result.Catalogs, result.Rc);
        if (result.Changes.Count > 0)
            report.Info($"Run 'yarn install' to install the new ranges.");
    }
}
