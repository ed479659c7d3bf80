using Catalogs.Features.PullRequests;
using Catalogs.Features.Updating;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Text;

namespace Catalogs.Features.Audit;

/// <summary>
/// Describes the fixes for their reviewer: the advisories that stay open, those that go, and the moves.
/// </summary>
internal static class AuditPullRequest
{
    private const int MostCauses = 3;

    /// <param name="facts">Null if there was nothing to fix.</param>
    public static Description Of(AuditResult result, Facts? facts)
    {
        if (facts is null)
            return new Description(
                "No advisory to fix",
                $"No advisory for {Phrases.Count(result.Audited, "package")}."
            );

        var all = AuditView
            .WorstFirst(result, KeyValuePair.Create)
            .ToLookup(each => each.Key.Cleared.Contains(each.Value));
        var packages = all[true].Select(each => each.Key.Package).Distinct().ToList();
        var title =
            packages.Count > 0
                ? $"Fix {Phrases.Count(all[true].Count(), "advisory", "advisories")} in {Phrases.List(packages, 3)}"
            : result.Update is null ? "No advisory can be fixed"
            : "Move off some vulnerable versions";
        string[] columns = ["Severity", "Package", "Advisory"];
        var update = result.Update ?? result.Verification?.Update ?? new UpdateResult(facts.Store.Name, new Plan([]));
        return new PullRequest(update with { Plan = update.Plan.WithoutHolds() }, facts, result.Verification).Describe(
            title,
            Section.Table(
                "### Still open",
                [.. columns, "Why"],
                all[false].Select(each => Markdown.Row([.. CellsOf(each.Key, each.Value), WhyOpen(each.Key)]))
            ),
            Section.Table("### Fixed", columns, all[true].Select(each => Markdown.Row(CellsOf(each.Key, each.Value))))
        );
    }

    private static string[] CellsOf(Vulnerability found, Advisory advisory) =>
        [
            advisory.Severity,
            MarkdownTables.Cell($"{found.Package} {found.Version}"),
            $"{MarkdownTables.Cell(AuditView.Shortened(advisory.Title))} {AuditTable.LinkOf(advisory)}",
        ];

    private static string WhyOpen(Vulnerability found) =>
        found.Advice.Where(advice => !advice.Works).Select(advice => MarkdownTables.Cell(advice.Text)).ToList()
            is [_, ..] causes
            ? Phrases.List(causes, MostCauses)
            : "Another installed version has it too.";
}
