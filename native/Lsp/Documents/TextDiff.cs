using DiffPlex;
using DiffPlex.Chunkers;

namespace Catalogs.Lsp.Documents;

/// <summary>A span of the old text, and what stands there in the new one.</summary>
internal sealed record TextChange(TextSpan Span, string Text);

/// <summary>Finds the small changes between two texts: which lines differ, then which part of each.</summary>
internal static class TextDiff
{
    /// <summary>In text order; no two overlap.</summary>
    public static List<TextChange> Between(string before, string after)
    {
        var lines = LineEndingsPreservingChunker.Instance;
        var diff = Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, lines);
        var (oldLines, newLines) = (diff.PiecesOld.ToArray(), diff.PiecesNew.ToArray());
        List<TextChange> changes = [];
        var (offset, nextLine) = (0, 0);
        foreach (var block in diff.DiffBlocks)
        {
            offset += oldLines[nextLine..block.DeleteStartA].Sum(line => line.Length);
            nextLine = block.DeleteStartA + block.DeleteCountA;
            var addedLines = newLines[block.InsertStartB..(block.InsertStartB + block.InsertCountB)];
            foreach (var (removed, added) in Pairs(oldLines[block.DeleteStartA..nextLine], addedLines))
            {
                if (removed != added)
                    changes.Add(Trimmed(offset, removed, added));
                offset += removed.Length;
            }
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

    /// <summary>Line by line if as many lines come as go, and else all as one.</summary>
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
}
