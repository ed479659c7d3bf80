using Catalogs.Features.Branches;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Text;

namespace Catalogs.Features.Audit;

/// <summary>One block for each vulnerable version, in which each advisory has a line.</summary>
internal static class AuditView
{
    private const int LongestTitle = 120;
    private const int MostSources = 4;
    private const int MostAdvice = 4;

    /// <param name="facts">Null if there was nothing to fix.</param>
    public static void Render(AuditResult result, Facts? facts, Report report)
    {
        if (result.Options.IsMarkdown())
        {
            if (result.Options.Fix)
                AuditPullRequest.Of(result, facts).AddTo(report);
            else
                AuditTable.Render(result, Summary(result), report);
            if (result.Remaining.Count > 0)
                report.Fail();
            return;
        }

        AddFound(result, report);
        if (result.Update is { } update)
            UpdateView.AddChanges(update with { Plan = update.Plan.WithoutHolds() }, report);
        if (result.Verification is { } verification)
        {
            VerifyView.AddCulprits(verification, report);
            VerifyView.AddVerdict(verification, report);
        }
        AddSummary(result, report);
    }

    public static void Render(AuditResult result, BranchesResult branches, Report report)
    {
        AddFound(result, report);
        BranchesView.Render(branches, report);
        AddSummary(result, report);
    }

    /// <summary>One item for each advisory of each version.</summary>
    public static IEnumerable<T> WorstFirst<T>(AuditResult result, Func<Vulnerability, Advisory, T> itemOf) =>
        result
            .Found.SelectMany(found => found.Advisories, (found, advisory) => (found, advisory))
            .OrderByDescending(each => each.advisory.Rank)
            .Select(each => itemOf(each.found, each.advisory));

    public static string Shortened(string title) => title.Length <= LongestTitle ? title : $"{title[..LongestTitle]}…";

    /// <summary>A move is no fix while the advisory covers any version that stays.</summary>
    public static string LabelOf(Advice advice, Vulnerability found, bool isMade) =>
        (advice.Works, found.IsCleared) switch
        {
            (false, _) => "no fix",
            (_, true) => isMade ? "fixed" : "fix",
            _ => isMade ? "moved" : "move",
        };

    private static void AddFound(AuditResult result, Report report)
    {
        result.Found.ForEach(found => AddBlock(found, result.IsMade, report));
        report.Add(WorstFirst(result, (found, advisory) => RecordOf(found, advisory, result.IsMade)));
    }

    private static void AddSummary(AuditResult result, Report report)
    {
        if (result.Remaining.Count > 0)
            report.Add(AuditProblems.Remain(Summary(result)));
        else
            report.Done($"{Summary(result)}");
    }

    private static void AddBlock(Vulnerability found, bool isMade, Report report)
    {
        var workspaces = Phrases.Count(found.Workspaces.Count, "workspace");
        var news = found.IsNew ? ", which another fix brings in" : "";
        report.Plain($"{found.Package:bold} {found.Version:bold}, in {workspaces}{news:red}");
        foreach (var advisory in found.Advisories)
        {
            var link =
                advisory.Url is not null ? Shortened(advisory.Url)
                : advisory.Id is null ? ""
                : $"({Shortened(advisory.Id)})";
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
            var label = Padded(LabelOf(advice, found, isMade));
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

    private static Record RecordOf(Vulnerability found, Advisory advisory, bool isMade)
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
        record.Add("fixed", isMade && found.Cleared.Contains(advisory));
        record.Add(
            "sources",
            found.Sources.Select(each => each.Location is { } at ? AuditWords.Place(at) : null).OfType<string>()
        );
        record.Add("causes", found.Advice.Where(advice => !advice.Works).Select(advice => advice.Text));
        return record;
    }

    private static string Summary(AuditResult result)
    {
        var remaining = result.Remaining;
        var ended = result.IsMade ? result.Found.Sum(each => each.Cleared.Count) : 0;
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
        var fixable = remaining.Sum(each => each.Cleared.Count);
        var flag = result.Options.Fix ? "without --check" : "with --fix";
        var next =
            fixable == 0 ? "Each has its next step above." : $"Run the command {flag} to mend {fixable} of them.";
        var state =
            ended == 0
                ? $"{(result.IsMade ? "The moves leave" : "Found")} {Count(advisories.Count)}"
                : $"{done}, but not {advisories.Count} more";
        return $"{state}: {string.Join(", ", kinds)}{milder}. {next}";

        static string Count(int count) => Phrases.Count(count, "advisory", "advisories");
    }
}
