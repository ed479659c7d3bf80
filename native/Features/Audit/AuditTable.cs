using System.Buffers;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Audit;

/// <summary>An audit as Markdown that fits into a comment on a pull request.</summary>
internal static class AuditTable
{
    private const int MostInCell = 3;

    private static readonly SearchValues<char> LinkCharacters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._/:%?=#"
    );

    public static void Render(AuditResult result, string summary, Report report)
    {
        var rows = AuditView.WorstFirst(result, (found, advisory) => RowOf(found, advisory, result.IsMade)).ToList();
        var shown = MarkdownTables.Fitting(rows, MarkdownTables.RoomForRows);
        if (rows.Count > 0)
        {
            report.AddTable(["Severity", "Package", "Version", "Advisory", "From", "Workspaces", "Fix"], shown);
            report.Blank();
        }
        report.Plain($"{summary}");
        if (shown.Count < rows.Count)
            report.Plain(
                $"Left out to fit a comment: {rows.Count - shown.Count} rows. `yarn catalogs audit` shows everything."
            );
    }

    private static string RowOf(Vulnerability found, Advisory advisory, bool isMade)
    {
        var sources = found.Sources.Select(each =>
            Cell(each.Location is { } at ? $"{each.Package} {AuditWords.Place(at)}" : each.Package)
        );
        var all = found
            .Advice.OrderBy(advice => advice.Works ? 1 : 0)
            .Select(advice => $"{AuditView.LabelOf(advice, found, isMade)}: {Cell(advice.Text)}");
        return Markdown.Row(
            advisory.Severity,
            Cell(found.Package),
            Cell(found.Version.Text),
            $"{Cell(AuditView.Shortened(advisory.Title))} {LinkOf(advisory)}",
            Phrases.List(sources, MostInCell),
            $"{found.Workspaces.Count}",
            Phrases.List(all, MostInCell)
        );
    }

    /// <summary>Only a plain web address becomes a link, and it shows where it leads.</summary>
    public static string LinkOf(Advisory advisory) =>
        advisory.Url is { Length: < 300 } url
        && url.StartsWith("https://", StringComparison.Ordinal)
        && !url.AsSpan().ContainsAnyExcept(LinkCharacters)
            ? $"<{url}>"
            : Cell(AuditView.Shortened(advisory.Url ?? advisory.Id ?? "no id"));

    private static string Cell(string text) => MarkdownTables.Cell(text);
}
