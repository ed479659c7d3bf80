using Catalogs.Text;

namespace Catalogs.Output;

/// <summary>Tables for a comment on a pull request.</summary>
internal static class MarkdownTables
{
    /// <summary>
    /// GitHub refuses a comment of more than 65,536 characters. The rest is for the headings, the closing note and a
    /// workflow's own words.
    /// </summary>
    public const int RoomForRows = 60_000;

    /// <summary>One huge row does not keep out those after it.</summary>
    public static List<string> Fitting(List<string> rows, int room)
    {
        List<string> fitting = [];
        foreach (var row in rows.Where(row => row.Length < room))
        {
            fitting.Add(row);
            room -= row.Length + 1;
        }
        return fitting;
    }

    public static string Cell(string? text) => text is null ? "none" : Markdown.Code(StyledText.Printable(text));

    public static void AddTable(this Report report, string[] headings, List<string> rows)
    {
        report.Plain($"{Markdown.Row(headings)}");
        report.Plain($"{Markdown.Row(headings.Select(_ => "---"))}");
        foreach (var row in rows)
            report.Plain($"{row}");
    }
}
