using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Updates;
using Catalogs.Text;

namespace Catalogs.Output.Views;

internal static class OutdatedView
{
    public static void Render(OutdatedResult result, Report report)
    {
        if (result.Entries.Count > 0)
            AddTable(result.Entries, report);
        foreach (var entry in result.Unchecked)
            AddUnchecked(entry, report);
        // A check that could not be made has not passed.
        var severity = report.IsCheck ? Severity.Error : Severity.Warning;
        report.Add(result.Problems.Select(failure => failure with { Severity = severity }));

        var behind = result.Entries.Where(each => !each.IsHeld).ToList();
        var rest = Rest(held: result.Entries.Count - behind.Count, result.Unchecked.Count);
        if (behind.Count > 0 && report.IsCheck)
            report.Add(CommandProblems.Behind(Summary(behind) + rest));
        else if (behind.Count > 0)
            report.Info($"{Summary(behind)}{rest}");
        else if (result.Problems.Count == 0)
            report.Done($"No {(result.Unchecked.Count > 0 ? "other " : "")}entry is behind{rest}");
    }

    private static void AddTable(IReadOnlyList<OutdatedEntry> entries, Report report)
    {
        string[] headings = ["Group", "Package", "Range", "Current", "Wanted", "Latest", "Uses", ""];
        var table = new Table();
        table.Add(Array.ConvertAll(headings, heading => StyledText.Of($"{heading:bold}")));
        foreach (var each in entries)
        {
            var entry = each.Entry;
            table.Add(
                $"{entry.Group}",
                $"{entry.Package}",
                $"{each.Selector}",
                $"{each.Locked ?? "-"}",
                Coloured(each.Wanted),
                Coloured(each.Latest),
                $"{each.Uses}",
                $"{Limit(each):dim}"
            );
            report.Add(RecordOf(each));
        }
        table.WriteTo(report);
        report.Blank();
    }

    private static Record RecordOf(OutdatedEntry outdated) =>
        new("outdated")
        {
            { "group", outdated.Entry.Group.ToString() },
            { "package", outdated.Entry.Package },
            { "range", outdated.Entry.Range },
            { "wanted", outdated.Wanted.Version },
            { "latest", outdated.Latest.Version },
            { "bump", outdated.Latest.Bump.Name() },
            { "uses", outdated.Uses },
            { "current", outdated.Locked },
            { "allowed", outdated.Allowed },
            { "held", outdated.IsHeld },
        };

    private static void AddUnchecked(Entry entry, Report report)
    {
        report.Info($"{entry.Package:bold} in {entry.Group} is not checked: {entry.Range} names no version to look up");
        report.Add(
            new Record("unchecked")
            {
                { "group", entry.Group.ToString() },
                { "package", entry.Package },
                { "range", entry.Range },
            }
        );
    }

    private static string Limit(OutdatedEntry outdated)
    {
        if (outdated.IsHeld)
            return "held";
        return outdated.Allowed == outdated.Latest.Version ? "" : $"up to {outdated.Allowed}";
    }

    private static string Summary(List<OutdatedEntry> behind)
    {
        var counts = behind.CountBy(each => each.Latest.Bump).OrderByDescending(count => count.Key);
        var kinds = string.Join(", ", counts.Select(count => $"{count.Value} {count.Key.Name()}"));
        return $"{Phrases.Count(behind.Count, "entry is", "entries are")} behind ({kinds})";
    }

    private static string Rest(int held, int notChecked) =>
        (held > 0 ? $"; {held} held" : "") + (notChecked > 0 ? $"; {notChecked} not checked" : "");

    private static StyledText Coloured(Update update) =>
        update.Bump switch
        {
            Bump.Major => $"{update.Version:red}",
            Bump.Minor => $"{update.Version:yellow}",
            Bump.Patch => $"{update.Version:green}",
            _ => StyledText.Of($"{update.Version:dim}"),
        };
}
