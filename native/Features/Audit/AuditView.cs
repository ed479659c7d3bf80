using Catalogs.Features.Upgrade;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project.Installed;
using Catalogs.Text;

namespace Catalogs.Features.Audit;

/// <summary>One block for each vulnerable version, in which each advisory has a line.</summary>
internal static class AuditView
{
    private const int LongestTitle = 120;
    private const int MostSources = 4;
    private const int MostAdvice = 4;

    public static void Render(AuditResult result, Report report)
    {
        var remaining = result.Found.FindAll(each => !each.IsFixed);
        if (result.Options.IsMarkdown())
        {
            AuditTable.Render(result, Summary(result, remaining), report);
            if (remaining.Count > 0)
                report.Fail();
            return;
        }

        result.Found.ForEach(found => AddBlock(found, report));
        report.Add(WorstFirst(result, RecordOf));
        AddChanges(result, report);
        if (remaining.Count > 0)
            report.Add(AuditProblems.Remain(Summary(result, remaining)));
        else
            report.Done($"{Summary(result, remaining)}");
    }

    /// <summary>One item for each advisory of each version.</summary>
    public static IEnumerable<T> WorstFirst<T>(AuditResult result, Func<Vulnerability, Advisory, T> itemOf) =>
        result
            .Found.SelectMany(found => found.Advisories, (found, advisory) => (found, advisory))
            .OrderByDescending(each => each.advisory.Rank)
            .Select(each => itemOf(each.found, each.advisory));

    public static string Shortened(string title) => title.Length <= LongestTitle ? title : $"{title[..LongestTitle]}…";

    public static string LabelOf(Advice advice) =>
        advice.IsMade ? "fixed"
        : advice.Works ? "fix"
        : "no fix";

    private static void AddBlock(Vulnerability found, Report report)
    {
        var workspaces = Phrases.Count(found.Workspaces.Count, "workspace");
        var news = found.IsNew ? ", brought in by a fix" : "";
        report.Plain($"{found.Package:bold} {found.Version:bold}, in {workspaces}{news:red}");
        foreach (var advisory in found.Advisories)
        {
            var link = advisory.Url is null ? $"({Shortened(advisory.Id)})" : Shortened(advisory.Url);
            report.Plain($"  {Coloured(advisory)}  {Shortened(advisory.Title)}  {link:dim}");
        }
        var sources = found.Sources.Select(each =>
            $"{each.Package} {each.Range}{(each.Location is { } at ? $" ({AuditWords.Place(at)})" : "")}"
        );
        if (found.Sources.Count > 0)
            report.Plain($"  {Padded("from"):dim}  {Phrases.List(sources, MostSources)}");
        var shown = found
            .Advice.Where(advice => advice.Works)
            .Take(MostAdvice)
            .Concat(found.Advice.Where(advice => !advice.Works).Take(MostAdvice))
            .ToList();
        foreach (var advice in shown)
        {
            var label = Padded(LabelOf(advice));
            var coloured = advice.Works ? StyledText.Of($"{label:green}") : StyledText.Of($"{label:yellow}");
            report.Plain($"  {coloured}  {advice.Text}");
        }
        if (shown.Count < found.Advice.Count)
            report.Plain($"  {Padded("")}  and {found.Advice.Count - shown.Count} more, which --json has");
        report.Blank();
    }

    private static string Padded(string label) => label.PadRight("critical".Length);

    private static StyledText Coloured(Advisory advisory) =>
        advisory.Severity switch
        {
            "critical" or "high" => $"{Padded(advisory.Severity):red}",
            "moderate" => $"{Padded(advisory.Severity):yellow}",
            _ => StyledText.Of($"{Padded(advisory.Severity)}"),
        };

    private static void AddChanges(AuditResult result, Report report)
    {
        if (result.Update is null)
            return;
        UpdateView.AddEntries(result.Update, report);
        if (result.LockMoves.Count == 0)
            return;
        var moves = result.LockMoves.OrderBy(move => move.Package, StringComparer.Ordinal).ToList();
        var table = new Table { AlignsAll = true };
        table.Add($"{Lockfile.FileName:bold}");
        foreach (var move in moves.DistinctBy(move => $"{move.Package} {move.From} {move.To}"))
            table.Add($"  {move.Package}", $"{move.From} → {move.To:green}");
        table.WriteTo(report);
        report.Blank();
        report.Add(moves.Select(RecordOf));
    }

    private static Record RecordOf(LockMove move) =>
        ChangeLists.LockRecord(
            null,
            move.Package,
            Ranges.Plainest(move.Package, move.Range.Text),
            move.From.Text,
            move.To.Text
        );

    private static Record RecordOf(Vulnerability found, Advisory advisory)
    {
        var record = new Record("advisory");
        if (int.TryParse(advisory.Id, out var number) && $"{number}" == advisory.Id)
            record.Add("id", number);
        else
            record.Add("id", advisory.Id);
        record.Add("package", found.Package);
        record.Add("version", found.Version.Text);
        record.Add("severity", advisory.Severity);
        record.Add("title", advisory.Title);
        record.Add("url", advisory.Url);
        record.Add("workspaces", found.Workspaces);
        record.Add("fixedIn", found.FixedIn?.Text);
        record.Add("fixed", found.IsFixed);
        record.Add(
            "sources",
            found.Sources.Select(each => each.Location is { } at ? AuditWords.Place(at) : null).OfType<string>()
        );
        record.Add("causes", found.Advice.Where(advice => !advice.Works).Select(advice => advice.Text));
        return record;
    }

    private static string Summary(AuditResult result, List<Vulnerability> remaining)
    {
        var ended = result.Found.Where(each => each.IsFixed).Sum(each => each.Advisories.Count);
        var milder =
            result.Milder == 0
                ? ""
                : $"; {result.Milder} below that severity {(result.Milder == 1 ? "is" : "are")} not shown";
        var done = ended == 0 ? "" : $"Fixed {Count(ended)}";
        if (remaining.Count == 0)
            return (
                    ended > 0
                        ? $"{done}, and none remains"
                        : $"No advisory for {Phrases.Count(result.Audited, "package")}"
                ) + milder;

        var advisories = remaining.SelectMany(each => each.Advisories).ToList();
        var kinds = Enumerable
            .Reverse(Advisory.Severities)
            .Select(severity => $"{advisories.Count(each => each.Severity == severity)} {severity}")
            .Where(text => !text.StartsWith("0 ", StringComparison.Ordinal));
        var fixable = remaining.Where(each => each.IsFixable).Sum(each => each.Advisories.Count);
        var next =
            fixable == 0 ? "Each has its next step above."
            : result.Options is { Fix: true, Check: false } ? $"Run the command again to fix {fixable} more."
            : $"Run the command {(result.Options.Fix ? "without --check" : "with --fix")} to mend {fixable} of them.";
        var state =
            ended == 0
                ? $"{(result.Staging is null ? "Found" : "The fixes leave")} {Count(advisories.Count)}"
                : $"{done}, but not {advisories.Count} more";
        return $"{state}: {string.Join(", ", kinds)}{milder}. {next}";

        static string Count(int count) => Phrases.Count(count, "advisory", "advisories");
    }
}
