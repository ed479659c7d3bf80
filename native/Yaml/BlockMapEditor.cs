using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Adds and removes the lines of a block map. A removed pair takes the comments on its own lines with it, and no
/// others. Those of a merge stay, since the entries that it brought are written out in its place.
/// </summary>
/// <param name="comment">A comment line that comes and goes with each pair.</param>
internal sealed class BlockMapEditor(string text, TextEdits edits, YamlStyle style, string? comment)
{
    /// <summary>Writes the root map of a document that has none.</summary>
    public void Fill(int offset, MapValue map)
    {
        if (map.Entries.Count == 0)
            return;
        var lineBreak = text.LineBreakAt(offset);
        var followsComment = offset > 0 && text.IsCommentLine(text.PreviousLineStart(offset));
        var lines = Write(map.Entries, indent: "", lineBreak, gap: lineBreak);
        edits.Insert(offset, followsComment ? lineBreak + lines : lines);
    }

    public void Apply(MapChanges changes, YamlPair? parent, bool isRoot)
    {
        RemovePairs(changes);
        var isEmptied = changes.Kept.Count == 0 && changes.Insertions.Count == 0;
        if (isEmptied && parent is not null)
            WriteEmptyBraces(changes.Map, parent);
        InsertPairs(changes, isRoot);
    }

    private void RemovePairs(MapChanges changes)
    {
        var pairs = changes.Map.Pairs;
        YamlPair? keptBefore = null;
        foreach (var pair in pairs)
        {
            if (changes.Removed.Contains(pair))
                Remove(pair, keptBefore, isLast: ReferenceEquals(pair, pairs[^1]));
            else
                keptBefore = pair;
        }
    }

    private void WriteEmptyBraces(YamlMap map, YamlPair parent)
    {
        var hasProperties = map.PropertiesEnd > map.Start;
        edits.Insert(hasProperties ? map.PropertiesEnd : parent.ColonEnd, " {}");
    }

    private void InsertPairs(MapChanges changes, bool isRoot)
    {
        var pairs = changes.Map.Pairs;
        var indent = text.IndentAt(pairs[0].Start);
        var areBlocksSpaced = pairs.Count > 1 ? HasBlankBetween(pairs[^2], pairs[^1]) : isRoot;
        foreach (var (index, added) in changes.Insertions)
        {
            var neighbour = changes.NeighbourOf(index);
            var lineBreak = text.LineBreakAt(neighbour.End);
            var isSpaced = added[0].Value is MapValue && areBlocksSpaced && !text.KeepsBlankLines(neighbour.Value);
            var gap = isSpaced ? lineBreak : "";
            var lines = Write(added, indent, lineBreak, gap);
            if (changes.Kept.Count == 0)
                edits.Insert(text.LineStart(neighbour.Start), lines);
            else if (index == 0)
                edits.Insert(text.CommentsAbove(neighbour.Start), lines + gap);
            else
                edits.Insert(text.AfterNestedComments(neighbour.End, indent.Length), gap + lines);
        }
    }

    private string Write(
        IEnumerable<KeyValuePair<string, YamlValue>> pairs,
        string indent,
        string lineBreak,
        string gap
    )
    {
        var heading = comment is null ? "" : indent + comment + lineBreak;
        return string.Join(gap, pairs.Select(pair => heading + style.BlockPairs([pair], indent, lineBreak)));
    }

    private void Remove(YamlPair pair, YamlPair? keptBefore, bool isLast)
    {
        var start = StartWithComment(pair);
        var end = text.NextLineStart(pair.End);

        if (keptBefore is not null && !text.ClosingBlockHeader(keptBefore.Value).IsEmpty)
            KeepOutOfBlockScalar(end, keptBefore.Value);
        else if (pair.Value is YamlMap { IsFlow: false })
        {
            // A block between blank lines takes one of them along, so that gaps do not pile up.
            var blankAfter = !isLast && text.IsBlankLine(end);
            var blankBefore = start > 0 && text.IsBlankLine(text.PreviousLineStart(start));
            if (keptBefore is null && blankAfter && text.CommentsAbove(start) == start)
                end = text.NextLineStart(end);
            else if (blankBefore && (blankAfter || isLast))
                start = text.PreviousLineStart(start);
        }
        edits.Replace(start, end, pair.IsMerge ? text.CommentLinesOf(pair) : "");
    }

    /// <summary>Blank lines and indented comments that come to follow a block scalar would join its text.</summary>
    private void KeepOutOfBlockScalar(int start, YamlNode block)
    {
        for (var line = start; line < text.Length; line = text.NextLineStart(line))
        {
            var isBlank = text.IsBlankLine(line);
            if (!isBlank && !text.IsCommentLine(line))
                return;
            var goesWhole = isBlank && text.KeepsBlankLines(block);
            edits.Delete(line, goesWhole ? text.NextLineStart(line) : text.SkipSpaces(line));
        }
    }

    /// <summary>The start of a pair's line, or of the line above if that is the comment which comes with it.</summary>
    private int StartWithComment(YamlPair pair)
    {
        var start = text.LineStart(pair.Start);
        if (comment is null || start == 0)
            return start;
        var above = text.PreviousLineStart(start);
        // A stored file may have an earlier wording of the comment, which starts with the same sentence.
        var written = text.RestOfLine(above).ToString().TrimEnd();
        var isTheComment =
            written.EndsWith('.') && written.Split(". ")[0].TrimEnd('.') == comment.Split(". ")[0].TrimEnd('.');
        return isTheComment ? above : start;
    }

    private bool HasBlankBetween(YamlPair first, YamlPair second)
    {
        var line = text.NextLineStart(first.End);
        while (text.LineEnd(line) < second.Start)
        {
            if (text.IsBlankLine(line))
                return true;
            line = text.NextLineStart(line);
        }
        return false;
    }
}
