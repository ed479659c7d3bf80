using Catalogs.Editing;
using Catalogs.Output;

namespace Catalogs.Features.Set;

internal static class SetView
{
    public static void Render(RegroupResult result, Report report)
    {
        report.AddRegrouping(result);
        var entries = ChangeLists.EntryCount(result.Changes.Count);
        var file = result.After.Store.Name;
        if (result.Changes.Count == 0)
            report.Done($"Nothing to change in {file}");
        else
            report.Close($"Set {entries} in {file}", $"{entries} can be set in {file}");
    }
}
