using Catalogs.Operations.Updates;

namespace Catalogs.Output.Views;

internal static class UpgradeView
{
    public static void Render(UpgradeResult result, Report report)
    {
        UpView.Render(result, report);
        if (result.Changes.Count == 0)
            report.Done($"No entry to raise");
    }
}
