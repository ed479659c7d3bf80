namespace Catalogs.Output;

/// <summary>Aligns rows of cells. A row of one cell is a heading, and has no say in the widths.</summary>
internal sealed class Table
{
    /// <summary>One git URL or patch should not push every other row off an 80-column screen.</summary>
    private const int WidestAligned = 46;
    private const int Gap = 2;

    private readonly List<StyledText[]> rows = [];

    /// <summary>Whether a column is as wide as its widest cell, however wide that is.</summary>
    public bool AlignsAll { get; init; }

    public void Add(params StyledText[] cells) => rows.Add(cells);

    public void WriteTo(Report report)
    {
        var columns = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        var widths = Enumerable.Range(0, Math.Max(columns - 1, 0)).Select(WidthOf).ToList();
        foreach (var row in rows)
            report.Plain(Align(row, widths));
    }

    private static StyledText Align(StyledText[] row, List<int> widths)
    {
        var line = new StyledText(literalLength: 0, formattedCount: row.Length);
        line.AppendFormatted(row[0]);
        var start = 0;
        for (var column = 1; column < row.Length; column++)
        {
            var widthBefore = widths[column - 1];
            if (widthBefore > 0)
                start += widthBefore + Gap;
            if (row[column].Width == 0)
                continue;
            line.AppendLiteral(new string(' ', Math.Max(start - line.Width, Gap)));
            line.AppendFormatted(row[column]);
        }
        return line;
    }

    /// <summary>
    /// The widest cell, but for the few that are far wider than the rest: those shift only their row.
    /// </summary>
    private int WidthOf(int column)
    {
        var aligned = rows.Where(row => row.Length > 1 && column < row.Length);
        var sorted = aligned.Select(row => row[column].Width).ToList();
        sorted.Sort();
        if (AlignsAll)
            return sorted[^1];
        var usual = sorted[sorted.Count * 3 / 4];
        var limit = Math.Clamp(usual * 2, 16, WidestAligned);
        return sorted.LastOrDefault(width => width <= limit, limit);
    }
}
