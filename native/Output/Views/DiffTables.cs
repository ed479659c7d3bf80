using Catalogs.Model;
using Catalogs.Operations.Releases;
using Catalogs.Text;

namespace Catalogs.Output.Views;

/// <summary>A diff as Markdown, for a pull request.</summary>
internal static class DiffTables
{
    /// <summary>GitHub refuses a comment of more than 65,536 characters.</summary>
    private const int MostWorkspacesInRow = 30;

    public static void Render(DiffResult result, Report report)
    {
        if (result.Changes.Count == 0 && result.Affected.Count == 0)
        {
            report.Plain($"No range has changed since {result.Base}.");
            return;
        }

        if (result.Changes.Count > 0)
            AddTable(report, ["Group", "Package", "From", "To"], result.Changes.Select(RowOf));
        if (result.Changes.Count > 0)
            report.Blank();
        if (result.Affected.Count == 0)
        {
            report.Plain($"No workspace is affected.");
            return;
        }

        var alike = result
            .Affected.SelectMany(affected => affected.Changes.Select(change => (Change: change, affected.Workspace)))
            .GroupBy(each => each.Change, each => each.Workspace)
            .OrderBy(workspaces => workspaces.Key.Package, StringComparer.Ordinal);
        AddTable(report, ["Package", "Field", "From", "To", "Workspaces"], alike.Select(RowOf));
    }

    private static string[] RowOf(Change change) =>
        [Cell(change.Group.ToString()), Cell(change.Package), Cell(change.From), Cell(change.To)];

    private static string[] RowOf(IGrouping<RangeChange, Workspace> workspaces)
    {
        var (field, package, from, to) = workspaces.Key;
        var names = Phrases.List(workspaces.Select(workspace => Cell(workspace.Id)), MostWorkspacesInRow);
        return [Cell(package), field.Name(), Cell(from), Cell(to), names];
    }

    private static string Cell(string? text) => text is null ? "none" : Markdown.Code(StyledText.Printable(text));

    private static void AddTable(Report report, string[] headings, IEnumerable<string[]> rows)
    {
        report.Plain($"{Markdown.Row(headings)}");
        report.Plain($"{Markdown.Row(headings.Select(_ => "---"))}");
        foreach (var row in rows)
            report.Plain($"{Markdown.Row(row)}");
    }
}
