namespace Catalogs.Text;

/// <summary>Finds the line around an offset. LF, CRLF and a lone CR all end a line, as in YAML.</summary>
internal static class Lines
{
    public static int LineStart(this string text, int offset) => text.AsSpan(0, offset).LastIndexOfAny('\n', '\r') + 1;

    /// <summary>The offset of the line break, or of the end of the text.</summary>
    public static int LineEnd(this string text, int offset)
    {
        var length = text.AsSpan(offset).IndexOfAny('\n', '\r');
        return length < 0 ? text.Length : offset + length;
    }

    public static int NextLineStart(this string text, int offset)
    {
        var end = text.LineEnd(offset);
        return text.AsSpan(end).StartsWith("\r\n") ? end + 2 : Math.Min(end + 1, text.Length);
    }

    /// <summary>
    /// The start of the line above the one that starts at <paramref name="lineStart"/>, which must not be the first.
    /// </summary>
    public static int PreviousLineStart(this string text, int lineStart)
    {
        var breakLength = text.AsSpan(0, lineStart).EndsWith("\r\n") ? 2 : 1;
        return text.LineStart(lineStart - breakLength);
    }

    /// <summary>What is left of the line from an offset on, without the white space around it.</summary>
    public static ReadOnlySpan<char> RestOfLine(this string text, int offset) =>
        text.AsSpan(offset..text.LineEnd(offset)).Trim(" \t");

    public static int SkipSpaces(this string text, int offset) =>
        text.Length - text.AsSpan(offset).TrimStart(" \t").Length;

    public static int SkipSpacesBack(this string text, int offset) => text.AsSpan(0, offset).TrimEnd(" \t").Length;

    public static bool StartsLine(this string text, int offset)
    {
        var start = text.SkipSpacesBack(offset);
        return start == 0 || text[start - 1] is '\n' or '\r';
    }

    public static string IndentAt(this string text, int offset)
    {
        var start = text.LineStart(offset);
        return text[start..text.SkipSpaces(start)];
    }

    /// <summary>The line break of this line, else of the one above, else LF.</summary>
    public static string LineBreakAt(this string text, int offset)
    {
        var before = text.AsSpan(0, text.NextLineStart(offset));
        var lastBreak = before.LastIndexOfAny('\n', '\r');
        return before[..(lastBreak + 1)] switch
        {
            [.., '\r', '\n'] => "\r\n",
            [.., '\r'] => "\r",
            _ => "\n",
        };
    }

    public static IEnumerable<int> LineStartsAfterFirst(this string text)
    {
        var offset = 0;
        while (text.LineEnd(offset) < text.Length)
        {
            offset = text.NextLineStart(offset);
            yield return offset;
        }
    }
}
