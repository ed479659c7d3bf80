using Catalogs.Output;

namespace Catalogs.Features.Get;

internal static class GetView
{
    public static void Render(GetResult result, Report report)
    {
        var (group, entry, range) = result;
        report.Plain($"{range}");
        report.Add(
            new Record("entry")
            {
                { "group", group.ToString() },
                { "package", entry.Package },
                { "range", entry.Range },
                { "definedIn", entry.Group.ToString() },
                { "file", entry.Location?.File.Name },
                { "line", entry.Location?.Line },
                { "resolved", range },
            }.WithSourceOf(entry)
        );
    }
}
