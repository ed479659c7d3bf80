using Catalogs.Features.Updating;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Outdated;

internal static class OutdatedView
{
    public static void Render(OutdatedResult result, Report report)
    {
        if (result.Entries.Count > 0)
            AddTable(result.Entries, report);
        var held = result
            .Entries.Select(each => each.Verdict)
            .Distinct()
            .Where(verdict => verdict.Hold is not null)
            .ToList();
        report.AddHeld(held);
        var unlisted = result.Unchecked.Except(result.Entries).ToList();
        foreach (var each in result.Unchecked)
            AddUnchecked(each, isListed: !unlisted.Contains(each), report);
        result.News.AddTo(report);
        AddSources(result.Sources, report);
        report.Add(result.Problems);

        // A check that could not be made has not passed.
        var severity = report.IsCheck ? Severity.Error : Severity.Warning;
        report.Add(result.Failures.Select(failure => failure with { Severity = severity }));

        var behind = result.Entries.Where(each => each.Allowed is not null).ToList();
        var rest = Rest(held.Count, unlisted.Count);
        if (behind.Count > 0)
            report.Info($"These are look-ups alone. 'yarn catalogs upgrade --check' resolves too, and may hold more");
        if (behind.Count > 0 && report.IsCheck)
            report.Add(
                CommandProblems.WorkToDo(
                    Summary(behind) + rest,
                    behind.Exists(each => each.Verdict.Step == Bump.Major) ? "upgrade --allow=major" : "upgrade"
                )
            );
        else if (behind.Count > 0)
            report.Info($"{Summary(behind)}{rest}");
        else if (result.News.IsAlarming)
            report.Info($"Nothing {(unlisted.Count > 0 ? "else " : "")}is behind{rest}");
        else if (result.Failures.Count == 0 && !result.Sources.Any(source => source.WouldMove))
            report.Done($"Nothing {(unlisted.Count > 0 ? "else " : "")}is behind{rest}");
    }

    private static void AddTable(IReadOnlyList<OutdatedEntry> entries, Report report)
    {
        string[] headings = ["Group", "Package", "Range", "Current", "Wanted", "Latest", "Level", "Uses", ""];
        var table = new Table { AlignsAll = true };
        table.Add(Array.ConvertAll(headings, heading => StyledText.Of($"{heading:bold}")));
        foreach (var each in entries)
        {
            var member = each.Verdict.Member;
            table.Add(
                $"{each.Place}",
                $"{each.Entry.Package}",
                $"{member.Range!.Selector}",
                $"{member.Installed?.Text ?? "-"}",
                HeldLists.Coloured(each.Wanted?.Text ?? "-", each.From.StepTo(each.Wanted ?? each.From)),
                HeldLists.Coloured(each.Latest, each.Level),
                $"{each.Level.Name()}",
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
            { "group", outdated.Group },
            { "package", outdated.Entry.Package },
            { "range", outdated.Entry.Range },
            { "wanted", (outdated.Wanted ?? outdated.From).Text },
            { "latest", outdated.Latest.Text },
            { "bump", outdated.Bump.Name() },
            { "uses", outdated.Uses },
            { "current", outdated.Verdict.Member.Installed?.Text },
            { "allowed", outdated.Allowed?.Text },
            { "held", outdated.Allowed is null },
            { "heldBy", outdated.Verdict.Hold?.By ?? [] },
            { "cause", outdated.Verdict.Hold?.Code },
            { "workspaces", HeldLists.WorkspacesOf(outdated.Verdict) },
        };

    /// <param name="isListed">Whether it is in the table, as a patched entry is if it is behind.</param>
    private static void AddUnchecked(OutdatedEntry row, bool isListed, Report report)
    {
        var entry = row.Entry;
        var why = entry.Parse() is { IsPatched: true }
            ? "is patched, and no newer version is known"
            : "names no version to look up";
        var place = row.Group ?? HeldLists.PlaceOf(row.Verdict);
        if (!isListed)
            report.Info($"{entry.Package:bold} in {place} is not checked: {entry.Range} {why}");
        report.Add(
            new Record("unchecked")
            {
                { "group", row.Group },
                { "package", entry.Package },
                { "range", entry.Range },
            }
        );
    }

    private static string Limit(OutdatedEntry outdated)
    {
        if (outdated.Allowed is null)
            return "held";
        return outdated.Allowed == outdated.Latest ? "" : $"up to {outdated.Allowed}";
    }

    private static string Summary(List<OutdatedEntry> behind)
    {
        var counts = behind.GroupBy(each => (int)each.Level).OrderByDescending(alike => alike.Key);
        var kinds = string.Join(", ", counts.Select(alike => $"{alike.Count()} {alike.First().Level.Name()}"));
        var count = HeldLists.Count(behind.Select(each => each.Verdict));
        return $"{count} {(behind.Count == 1 ? "is" : "are")} behind ({kinds})";
    }

    private static string Rest(int held, int notChecked) =>
        (held > 0 ? $"; {held} held" : "") + (notChecked > 0 ? $"; {notChecked} not checked" : "");

    private static void AddSources(IReadOnlyList<OutdatedSource> sources, Report report)
    {
        foreach (var source in sources)
        {
            var (pin, wanted, latest) = source;
            var inRange = source.WouldMove ? $", and {wanted} is in its range" : "";
            var beyond = latest == wanted ? "" : $". The latest, {latest}, needs another range";
            if (wanted is null)
                report.Info($"The source {pin.Import.From:bold} has changed since it was pinned");
            else
                report.Info($"The source {pin.Import.From:bold} is pinned at {pin.Version:yellow}{inRange}{beyond}");
            report.Add(
                new Record("source")
                {
                    { "source", pin.Import.From },
                    { "current", pin.Version },
                    { "wanted", wanted },
                    { "latest", latest },
                }
            );
        }

        var moving = sources.Count(source => source.WouldMove);
        var summary = CommandProblems.WorkToDo($"{Phrases.Count(moving, "source is", "sources are")} behind", "import");
        if (moving > 0 && report.IsCheck)
            report.Add(summary);
        else if (moving > 0)
            report.Info($"{summary.Message}");
    }
}
