using Catalogs.Text;

namespace Catalogs.Lsp.Documents;

/// <summary>A span of the old text, and what stands there in the new one.</summary>
internal sealed record TextChange(TextSpan Span, string Text);

/// <summary>Finds the small changes between two texts: which lines differ, then which part of each.</summary>
internal static class TextDiff
{
    /// <summary>The search needs memory for the square of this. Past it, what is left is one run of lines.</summary>
    private const int MostDifferingLines = 2000;

    /// <summary>In text order; no two overlap.</summary>
    public static List<TextChange> Between(string before, string after)
    {
        var oldLines = LinesOf(before);
        var newLines = LinesOf(after);
        List<TextChange> changes = [];
        var offset = 0;
        var (oldNext, newNext) = (0, 0);
        foreach (var (oldIndex, newIndex) in CommonLines(oldLines, newLines).Append((oldLines.Length, newLines.Length)))
        {
            foreach (var (removed, added) in Pairs(oldLines[oldNext..oldIndex], newLines[newNext..newIndex]))
            {
                if (removed != added)
                    changes.Add(Trimmed(offset, removed, added));
                offset += removed.Length;
            }
            offset += oldLines.ElementAtOrDefault(oldIndex)?.Length ?? 0;
            (oldNext, newNext) = (oldIndex + 1, newIndex + 1);
        }
        return changes;
    }

    /// <summary>Where an offset of the old text is after the changes. One inside a change goes to its start.</summary>
    public static int Follow(List<TextChange> changes, int offset)
    {
        var shift = 0;
        foreach (var (span, text) in changes.TakeWhile(change => change.Span.Start <= offset))
        {
            if (span.End > offset)
                return span.Start + shift;
            shift += text.Length - (span.End - span.Start);
        }
        return offset + shift;
    }

    private static string[] LinesOf(string text)
    {
        List<string> lines = [];
        for (var start = 0; start < text.Length; start = text.NextLineStart(start))
            lines.Add(text[start..text.NextLineStart(start)]);
        return [.. lines];
    }

    private static IEnumerable<(string Removed, string Added)> Pairs(string[] removed, string[] added) =>
        removed.Length == added.Length ? removed.Zip(added) : [(string.Concat(removed), string.Concat(added))];

    private static TextChange Trimmed(int offset, string removed, string added)
    {
        var prefix = removed.AsSpan().CommonPrefixLength(added);
        if (SplitFamily(removed, prefix) || SplitFamily(added, prefix))
            prefix--;

        var suffix = 0;
        var longestSuffix = Math.Min(removed.Length, added.Length) - prefix;
        while (suffix < longestSuffix && removed[^(suffix + 1)] == added[^(suffix + 1)])
            suffix++;
        if (SplitFamily(removed, removed.Length - suffix) || SplitFamily(added, added.Length - suffix))
            suffix--;
        return new TextChange(new TextSpan(offset + prefix, offset + removed.Length - suffix), added[prefix..^suffix]);
    }

    /// <summary>The protocol has no position inside a CRLF or a surrogate pair.</summary>
    private static bool SplitFamily(string text, int offset) =>
        offset > 0
        && offset < text.Length
        && ((text[offset - 1], text[offset]) is ('\r', '\n') || char.IsSurrogatePair(text[offset - 1], text[offset]));

    /// <summary>Myers' algorithm. Round n holds, for each diagonal, how far into the old lines n edits get.</summary>
    private static List<(int Old, int New)> CommonLines(string[] before, string[] after)
    {
        List<int[]> rounds = [];
        while (rounds.Count <= MostDifferingLines)
        {
            var edits = rounds.Count;
            var reach = new int[edits + 1];
            rounds.Add(reach);
            for (var deletions = 0; deletions <= edits; deletions++)
            {
                var diagonal = (2 * deletions) - edits;
                var line = StepTo(rounds, edits, deletions).Line;
                while (line < before.Length && line - diagonal < after.Length && before[line] == after[line - diagonal])
                    line++;
                reach[deletions] = line;
                if (line == before.Length && line - diagonal == after.Length)
                    return TraceBack(rounds, deletions);
            }
        }
        return [];
    }

    /// <summary>The better of the two edits that lead here: the old line that it gets to, and where it was.</summary>
    private static (int Line, int EarlierDeletions) StepTo(List<int[]> rounds, int edits, int deletions)
    {
        if (edits == 0)
            return (0, 0);
        var earlier = rounds[edits - 1];
        var inserts = deletions == 0 || (deletions < edits && earlier[deletions - 1] < earlier[deletions]);
        return inserts ? (earlier[deletions], deletions) : (earlier[deletions - 1] + 1, deletions - 1);
    }

    private static List<(int Old, int New)> TraceBack(List<int[]> rounds, int deletions)
    {
        List<(int, int)> common = [];
        for (var edits = rounds.Count - 1; edits >= 0; edits--)
        {
            var diagonal = (2 * deletions) - edits;
            var step = StepTo(rounds, edits, deletions);
            for (var line = rounds[edits][deletions] - 1; line >= step.Line; line--)
                common.Add((line, line - diagonal));
            deletions = step.EarlierDeletions;
        }
        common.Reverse();
        return common;
    }
}
