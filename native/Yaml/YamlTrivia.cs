using System.Buffers;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>Steps over what lies between tokens, which YamlDotNet's events do not report.</summary>
internal static class YamlTrivia
{
    private static readonly SearchValues<char> PropertyEnds = SearchValues.Create(" \t\r\n,[]{}");

    /// <summary>The offset of the next token after white space and comments.</summary>
    public static int SkipTrivia(this string text, int offset)
    {
        while (offset < text.Length && text[offset] is ' ' or '\t' or '\r' or '\n' or '#')
            offset = text[offset] == '#' ? text.LineEnd(offset) : offset + 1;
        return offset;
    }

    /// <summary>The end of the anchor or tag that starts at an offset.</summary>
    public static int SkipProperty(this string text, int offset)
    {
        var rest = text.AsSpan(offset);
        // A verbatim tag, !<...>, may hold commas and brackets.
        var close = rest.StartsWith("!<") ? rest.IndexOf('>') : -1;
        if (close >= 0)
            return offset + close + 1;
        var length = rest.IndexOfAny(PropertyEnds);
        return length < 0 ? text.Length : offset + length;
    }

    /// <summary>The start of a node's own text, after its anchor and tag.</summary>
    public static int ContentStart(this string text, YamlNode node) =>
        node.PropertiesEnd == node.Start ? node.Start : Math.Min(text.SkipTrivia(node.PropertiesEnd), node.End);

    /// <summary>The header of the block that a node ends in, such as <c>|-</c>. Empty if there is none.</summary>
    public static ReadOnlySpan<char> ClosingBlockHeader(this string text, YamlNode node) =>
        text.RestOfLine(text.ContentStart(node.LastLeaf())) is ['|' or '>', ..] header ? header : [];

    /// <summary>The scalar, alias or flow collection that a node ends in.</summary>
    public static YamlNode LastLeaf(this YamlNode node) =>
        node switch
        {
            YamlMap { IsFlow: false } map => map.Pairs[^1].Value.LastLeaf(),
            YamlSequence { IsFlow: false } list => list.Items[^1].LastLeaf(),
            _ => node,
        };

    /// <summary>Whether a node ends in a <c>|+</c> block, whose text takes in the blank lines after it.</summary>
    public static bool KeepsBlankLines(this string text, YamlNode node) =>
        text.ClosingBlockHeader(node) is [_, '+', ..] or [_, _, '+', ..];

    public static bool IsCommentLine(this string text, int lineStart) => text.RestOfLine(lineStart) is ['#', ..];

    public static bool IsBlankLine(this string text, int lineStart) => text.RestOfLine(lineStart).IsEmpty;

    /// <summary>
    /// The start of the comment lines directly above an offset's line, or of that line when there are none.
    /// </summary>
    public static int CommentsAbove(this string text, int offset)
    {
        var start = text.LineStart(offset);
        while (start > 0 && text.IsCommentLine(text.PreviousLineStart(start)))
            start = text.PreviousLineStart(start);
        return start;
    }

    /// <summary>
    /// The start of the line after an offset's, and after the comments below it that are indented past
    /// <paramref name="indent"/>.
    /// </summary>
    public static int AfterNestedComments(this string text, int offset, int indent)
    {
        var start = text.NextLineStart(offset);
        while (text.IsCommentLine(start) && text.SkipSpaces(start) - start > indent)
            start = text.NextLineStart(start);
        return start;
    }

    /// <summary>The comments on the lines of a <c>&lt;&lt;</c> pair, each on a line of its own.</summary>
    public static string CommentLinesOf(this string text, YamlPair merge)
    {
        // Between aliases there is no text in which a "#" could be anything but a comment.
        var isOfAliases = merge.Value is YamlAlias || merge.MergeSources.TrueForAll(source => source is YamlAlias);
        var lines = "";
        for (var offset = isOfAliases ? merge.ColonEnd : merge.End; offset <= merge.End; )
        {
            var line = text[offset..text.LineEnd(offset)].Replace('\t', ' ');
            if ($" {line}".IndexOf(" #", StringComparison.Ordinal) is >= 0 and var mark)
                lines +=
                    text.IndentAt(merge.Start) + text[(offset + mark)..text.LineEnd(offset)] + text.LineBreakAt(offset);
            offset = Math.Max(text.NextLineStart(offset), offset + 1);
        }
        return lines;
    }
}
