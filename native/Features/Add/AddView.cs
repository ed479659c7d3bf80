using Catalogs.Output;

namespace Catalogs.Features.Add;

internal static class AddView
{
    public static void Render(AddResult result, Report report)
    {
        report.Add(result.Problems);
        report.AddCreated(result.Plan.CreatedGroups, result.File);
        report.AddChanges(result.Plan.Changes, result.File);
        if (result.Plan.Changes.Count > 0)
            report.Done($"Saved {ChangeLists.EntryCount(result.Plan.Changes.Count)} to {result.File}");
    }
}
