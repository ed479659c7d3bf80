using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>Adds and removes the pairs of a <c>{a: 1, b: 2}</c> map, on one line or many, and keeps its commas right.</summary>
internal sealed class FlowMapEditor(string text, TextEdits edits, YamlStyle style)
{
    public void Apply(MapChanges changes)
    {
        var (pairs, kept) = (changes.Map.Pairs, changes.Kept);
        var hasTrailingComma = pairs.Count > 0 && CommaAfter(pairs[^1]) is not null;
        var anyKeptOnLine = false;
        foreach (var pair in pairs)
        {
            anyKeptOnLine &= !text.StartsLine(pair.Start);
            if (changes.Removed.Contains(pair))
                Remove(pair, anyKeptOnLine);
            else
                anyKeptOnLine = true;
        }

        var lastKeptNeedsComma = hasTrailingComma;
        foreach (var (index, added) in changes.Insertions)
        {
            var written = added.ConvertAll(pair => style.FlowPair(pair.Key, pair.Value));
            var neighbour = kept.Count > 0 ? kept[Math.Max(index - 1, 0)] : pairs.FirstOrDefault();
            var isAtEnd = index == kept.Count;
            if (neighbour is null)
            {
                edits.Insert(text.ContentStart(changes.Map) + 1, string.Join(", ", written));
            }
            else if (HasOwnLine(neighbour))
            {
                var (indent, lineBreak) = (text.IndentAt(neighbour.Start), text.LineBreakAt(neighbour.End));
                var lines =
                    indent
                    + string.Join($",{lineBreak}{indent}", written)
                    + (isAtEnd && !hasTrailingComma ? "" : ",")
                    + lineBreak;
                edits.Insert(index == 0 ? text.LineStart(neighbour.Start) : text.NextLineStart(neighbour.End), lines);
                lastKeptNeedsComma |= isAtEnd;
            }
            else if (index == 0)
            {
                edits.Insert(neighbour.Start, string.Join(", ", written) + (isAtEnd ? "" : ", "));
            }
            else
            {
                edits.Insert(neighbour.End, Comma(neighbour) + " " + string.Join(", ", written));
            }
        }

        if (kept.Count == 0)
            return;
        var comma = CommaAfter(kept[^1]);
        if (lastKeptNeedsComma && comma is null)
            edits.Insert(kept[^1].End, Comma(kept[^1]));
        else if (!lastKeptNeedsComma && comma is { } offset)
            edits.Delete(offset, offset + 1);
    }

    private void Remove(YamlPair pair, bool followsKeptPair)
    {
        if (HasOwnLine(pair))
        {
            edits.Delete(text.LineStart(pair.Start), text.NextLineStart(pair.End));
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
        // One side's spaces go too, but never the last one before a comment.
        if (followsKeptPair)
            edits.Delete(text.SkipSpacesBack(pair.Start), end);
        else
            edits.Delete(pair.Start, end > pair.End && text[text.SkipSpaces(end)] != '#' ? text.SkipSpaces(end) : end);
    }

    /// <summary>Straight after a colon, a comma would read as part of the key.</summary>
    private string Comma(YamlPair pair) => text[pair.End - 1] == ':' && pair.Value.IsNull ? " ," : ",";

    private int? CommaAfter(YamlPair pair) =>
        text.SkipTrivia(pair.End) is var next && next < text.Length && text[next] == ',' ? next : null;

    /// <summary>Whether the pair and its comma share their lines with nothing but a comment.</summary>
    private bool HasOwnLine(YamlPair pair)
    {
        if (!text.StartsLine(pair.Start))
            return false;
        var comma = CommaAfter(pair);
        return (comma is null || comma == text.SkipSpaces(pair.End))
            && text.RestOfLine(comma + 1 ?? pair.End) is [] or ['#', ..];
    }
}
