using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Text;

namespace Catalogs.Output.Views;

internal static class OutdatedView
{
    public static void Render(OutdatedResult result, Report report)
    {
        if (result.Behind.Count > 0)
            AddTable(result.Behind, report);
        // A check that could not be made has not passed.
        var severity = report.IsCheck ? Severity.Error : Severity.Warning;
        report.Add(result.Problems.Select(failure => failure with { Severity = severity }));

        if (result.Behind.Count > 0 && report.IsCheck)
            report.Add(CommandProblems.Behind(Summary(result.Behind)));
        else if (result.Behind.Count > 0)
            report.Info($"{Summary(result.Behind)}");
        else if (result.Problems.Count == 0)
            report.Done($"No entry is behind");
    }

    private static void AddTable(IReadOnlyList<OutdatedEntry> behind, Report report)
    {
        string[] headings = ["Group", "Package", "Range", "Wanted", "Latest", "Uses"];
        var table = new Table();
        table.Add(Array.ConvertAll(headings, heading => StyledText.Of($"{heading:bold}")));
        foreach (var (entry, selector, wanted, latest, uses) in behind)
        {
            table.Add(
                $"{entry.Group}",
                $"{entry.Package}",
                $"{selector}",
                Coloured(wanted),
                Coloured(latest),
                $"{uses}"
            );
            report.Add(
                new Record("outdated")
                {
                    { "group", entry.Group.ToString() },
                    { "package", entry.Package },
                    { "range", entry.Range },
                    { "wanted", wanted.Version },
                    { "latest", latest.Version },
                    { "bump", Name(latest.Bump) },
                    { "uses", uses },
                }
            );
        }
        table.WriteTo(report);
        report.Blank();
    }

    private static string Summary(IReadOnlyList<OutdatedEntry> behind)
    {
        var counts = behind.CountBy(each => each.Latest.Bump).OrderByDescending(count => count.Key);
        var kinds = string.Join(", ", counts.Select(count => $"{count.Value} {Name(count.Key)}"));
        return $"{Phrases.Count(behind.Count, "entry is", "entries are")} behind ({kinds})";
    }

    private static string Name(Bump bump) =>
        bump switch
        {
            Bump.Major => "major",
            Bump.Minor => "minor",
            _ => "patch",
        };

    private static StyledText Coloured(Update update) =>
        update.Bump switch
        {
            Bump.Major => $"{update.Version:red}",
            Bump.Minor => $"{update.Version:yellow}",
            Bump.Patch => $"{update.Version:green}",
            _ => StyledText.Of($"{update.Version:dim}"),
        };
}
