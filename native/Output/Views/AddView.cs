using Catalogs.Operations.Yarn;

namespace Catalogs.Output.Views;

internal static class AddView
{
    public static void Render(AddResult result, Report report)
    {
        report.Add(result.Problems);
        report.AddCreated(result.CreatedGroups, result.File);
        report.AddChanges(result.Changes, result.File);
        if (result.Changes.Count > 0)
            report.Done($"Saved {ChangeLists.EntryCount(result.Changes.Count)} to {result.File}");
    }
}
