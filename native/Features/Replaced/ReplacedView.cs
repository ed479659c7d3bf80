using Catalogs.Output;

namespace Catalogs.Features.Replaced;

internal static class ReplacedView
{
    public static void Render(ReplacedResult result, Report report)
    {
        report.Add(result.Problems);
        report.AddChanges(result.Changes, result.File);
        if (result.Changes.Count > 0)
            report.Done($"Updated {ChangeLists.EntryCount(result.Changes.Count)} in {result.File}");
    }
}
