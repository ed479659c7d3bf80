using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Adds and removes the pairs of a <c>{a: 1, b: 2}</c> map, on one line or many, and keeps its commas right.
/// </summary>
internal sealed class FlowMapEditor(string text, TextEdits edits, YamlStyle style)
{
    public void Apply(MapChanges changes)
    {
        var pairs = changes.Map.Pairs;
        var hasTrailingComma = pairs.Count > 0 && CommaAfter(pairs[^1]) is not null;
        RemovePairs(changes);

        var lastKeptNeedsComma = hasTrailingComma;
        foreach (var (index, added) in changes.Insertions)
        {
            var written = added.ConvertAll(pair => style.FlowPair(pair.Key, pair.Value));
            if (pairs.Count == 0)
            {
                var afterBrace = text.ContentStart(changes.Map) + 1;
                edits.Insert(afterBrace, string.Join(", ", written));
                continue;
            }

            var neighbour = changes.NeighbourOf(index);
            var isAtStart = index == 0;
            var isAtEnd = index == changes.Kept.Count;
            if (HasOwnLine(neighbour))
            {
                InsertLines(written, neighbour, isAtStart, endsInComma: !isAtEnd || hasTrailingComma);
                lastKeptNeedsComma |= isAtEnd;
            }
            else
            {
                InsertInLine(written, neighbour, isAtStart, isAtEnd);
            }
        }

        if (changes.Kept.Count > 0)
            SetCommaAfter(changes.Kept[^1], lastKeptNeedsComma);
    }

    private void InsertLines(List<string> written, YamlPair neighbour, bool isAtStart, bool endsInComma)
    {
        var indent = text.IndentAt(neighbour.Start);
        var lineBreak = text.LineBreakAt(neighbour.End);
        var joined = string.Join($",{lineBreak}{indent}", written);
        var lastComma = endsInComma ? "," : "";
        var offset = isAtStart ? text.LineStart(neighbour.Start) : text.NextLineStart(neighbour.End);
        edits.Insert(offset, indent + joined + lastComma + lineBreak);
    }

    private void InsertInLine(List<string> written, YamlPair neighbour, bool isAtStart, bool isAtEnd)
    {
        var joined = string.Join(", ", written);
        if (isAtStart)
            edits.Insert(neighbour.Start, isAtEnd ? joined : joined + ", ");
        else
            edits.Insert(neighbour.End, Comma(neighbour) + " " + joined);
    }

    private void SetCommaAfter(YamlPair pair, bool isWanted)
    {
        var comma = CommaAfter(pair);
        if (isWanted && comma is null)
            edits.Insert(pair.End, Comma(pair));
        else if (!isWanted && comma is not null)
            edits.Delete(comma.Value, comma.Value + 1);
    }

    private void RemovePairs(MapChanges changes)
    {
        var anyKeptOnLine = false;
        foreach (var pair in changes.Map.Pairs)
        {
            if (text.StartsLine(pair.Start))
                anyKeptOnLine = false;
            if (changes.Removed.Contains(pair))
                Remove(pair, anyKeptOnLine);
            else
                anyKeptOnLine = true;
        }
    }

    private void Remove(YamlPair pair, bool followsKeptPair)
    {
        if (HasOwnLine(pair))
        {
            var comments = pair.IsMerge ? text.CommentLinesOf(pair) : "";
            edits.Replace(text.LineStart(pair.Start), text.NextLineStart(pair.End), comments);
            return;
        }

        var end = pair.End;
        if (CommaAfter(pair) is { } comma)
        {
            if (comma == text.SkipSpaces(end))
                end = comma + 1;
            else
                edits.Delete(comma, comma + 1);
        }

        // The spaces on one side of the pair go with it, but a comment keeps a space before it.
        if (followsKeptPair)
        {
            edits.Delete(text.SkipSpacesBack(pair.Start), end);
            return;
        }
        var next = text.SkipSpaces(end);
        var endsInComma = end > pair.End;
        var takesSpacesAfter = endsInComma && text[next] != '#';
        edits.Delete(pair.Start, takesSpacesAfter ? next : end);
    }

    /// <summary>Straight after a colon, a comma would read as part of the key.</summary>
    private string Comma(YamlPair pair) => text[pair.End - 1] == ':' && pair.Value.IsNull ? " ," : ",";

    private int? CommaAfter(YamlPair pair)
    {
        var next = text.SkipTrivia(pair.End);
        return next < text.Length && text[next] == ',' ? next : null;
    }

    /// <summary>Whether the pair and its comma share their lines with nothing but a comment.</summary>
    private bool HasOwnLine(YamlPair pair)
    {
        if (!text.StartsLine(pair.Start))
            return false;
        var comma = CommaAfter(pair);
        if (comma is not null && comma != text.SkipSpaces(pair.End))
            return false;
        var end = comma is null ? pair.End : comma.Value + 1;
        return text.RestOfLine(end) is [] or ['#', ..];
    }
}
