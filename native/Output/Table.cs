namespace Catalogs.Output;

/// <summary>Aligns rows of cells. A row of one cell is a heading, and has no say in the widths.</summary>
internal sealed class Table
{
    /// <summary>One git URL or patch should not push every other row off an 80-column screen.</summary>
    private const int WidestAligned = 46;

    private readonly List<StyledText[]> rows = [];

    public void Add(params StyledText[] cells) => rows.Add(cells);

    public void WriteTo(Report report)
    {
        var aligned = rows.FindAll(row => row.Length > 1);
        var widths = Enumerable
            .Range(0, aligned.Select(row => row.Length).DefaultIfEmpty().Max())
            .Select(column =>
                WidthOf([.. aligned.Where(row => column < row.Length).Select(row => row[column].Width).Order()])
            )
            .ToList();

        foreach (var row in rows)
        {
            var line = StyledText.Of($"{row[0]}");
            var start = 0;
            for (var column = 1; column < row.Length; column++)
            {
                start += widths[column - 1] + (widths[column - 1] > 0 ? 2 : 0);
                if (row[column].Width > 0)
                    line = $"{line}{new string(' ', Math.Max(start - line.Width, 2))}{row[column]}";
            }
            report.Plain(line);
        }
    }

    /// <summary>The widest cell, leaving out the few that are far wider than the rest: those only shift their own row.</summary>
    private static int WidthOf(List<int> sorted)
    {
        var limit = Math.Min(Math.Max(sorted[sorted.Count * 3 / 4] * 2, 16), WidestAligned);
        return sorted.LastOrDefault(width => width <= limit, limit);
    }
}
