using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Finds where the tokens of a text start and end, as leniently as Yarn's parser, and without judging its structure.
/// </summary>
internal sealed class YamlTokens
{
    private readonly string text;
    private int offset;

    /// <summary>The column of the key or dash whose value comes next.</summary>
    private int parentColumn = -1;
    private string setting = "";
    private string? anchor;

    public YamlTokens(string text)
    {
        this.text = text;
        while (offset < text.Length)
            ReadLine();
    }

    /// <summary>The tabs that separate tokens or fill a blank line, where a space means the same.</summary>
    public List<int> SeparatingTabs { get; } = [];

    /// <summary>The quoted scalars, block scalars and flow collections.</summary>
    public List<DelimitedValue> Values { get; } = [];

    private void ReadLine()
    {
        var lineStart = offset;
        var content = text.SkipSpaces(offset);
        if (text.RestOfLine(content) is [] or ['#', ..])
            NoteTabs(offset, content);
        offset = content;
        while (text.RestOfLine(offset) is not ([] or ['#', ..]))
        {
            ReadToken(column: offset - lineStart);
            SkipSeparation();
        }
        offset = text.NextLineStart(offset);
    }

    private void ReadToken(int column)
    {
        var start = offset;
        if (text[start] is '-' or '?' or ':' && IsSeparated(start + 1))
        {
            parentColumn = column;
            offset++;
            return;
        }
        if (text[start] is '&' or '!')
        {
            offset = text.SkipProperty(start);
            anchor = text[start] == '&' ? text[(start + 1)..offset] : anchor;
            return;
        }

        var isDelimited = text[start] is '"' or '\'' or '[' or '{' or '|' or '>';
        var end = isDelimited ? DelimitedEnd(start) : PlainEnd(start);
        if (end is null)
        {
            // Nothing after an unclosed quote or bracket can be placed.
            offset = text.Length;
            return;
        }

        var colon = text.SkipSpaces(end.Value);
        var isKey = text.AsSpan(colon) is [':', ..] && IsSeparated(colon + 1);
        if (isKey)
            NoteKey(start, end.Value, column);
        if (isDelimited && !(isKey && column == 0))
            Values.Add(new DelimitedValue(start, end.Value, setting, anchor));
        anchor = null;
        offset = isKey ? colon + 1 : end.Value;
        if (!isKey && !isDelimited)
            SkipContinuation();
    }

    private void NoteKey(int start, int end, int column)
    {
        parentColumn = column;
        if (column == 0)
            setting = text[start..end].Trim('"', '\'');
    }

    private int? DelimitedEnd(int start) =>
        text[start] switch
        {
            '"' or '\'' => QuotedEnd(start),
            '[' or '{' => FlowEnd(start),
            _ => BlockEnd(start),
        };

    private int? QuotedEnd(int start)
    {
        var quote = text[start];
        for (var index = start + 1; index < text.Length; index++)
        {
            var isEscape = quote == '"' ? text[index] == '\\' : text.AsSpan(index).StartsWith("''");
            if (isEscape)
                index++;
            else if (text[index] == quote)
                return index + 1;
        }
        return null;
    }

    private int? FlowEnd(int start)
    {
        var depth = 0;
        var isInPlain = false;
        int? index = start;
        while (index is { } at && at < text.Length)
        {
            var character = text[at];
            index = at + 1;
            if (character is '[' or '{')
                depth++;
            else if (character is ']' or '}')
                depth--;
            else if (character is '"' or '\'' && !isInPlain)
                index = QuotedEnd(at);
            else if (character == '#' && IsSeparated(at - 1))
                index = text.LineEnd(at);
            else if (character == '\t' && (!isInPlain || text.StartsLine(at)))
                SeparatingTabs.Add(at);
            if (depth == 0)
                return index;

            var endsPlain = character is '[' or '{' or ']' or '}' or ',' || (character == ':' && IsSeparated(at + 1));
            var startsPlain = !IsSeparated(at) && character is not ('"' or '\'' or ':' or '#');
            isInPlain = !endsPlain && (isInPlain || startsPlain);
        }
        return null;
    }

    /// <summary>Null for a range such as <c>&gt;=1</c>, which lacks its quotes and is no block's header.</summary>
    private int? BlockEnd(int start)
    {
        var afterHeader = text.RestOfLine(start + 1).TrimStart("+-123456789").TrimStart(" \t");
        if (afterHeader is not ([] or ['#', ..]))
            return null;

        var end = text.LineEnd(start);
        for (var line = text.NextLineStart(start); IsInValue(line); line = text.NextLineStart(line))
        {
            // After the indentation, a tab is text too.
            var hasText = !text.IsBlankLine(line) || (text[line] == ' ' && text.IndentAt(line).Contains('\t'));
            end = hasText ? text.LineEnd(line) : end;
        }
        return end;
    }

    private int PlainEnd(int start)
    {
        var lineEnd = text.LineEnd(start);
        var end = start + 1;
        while (end < lineEnd && !EndsPlain(end))
            end++;
        return Math.Max(text.SkipSpacesBack(end), start + 1);
    }

    private bool EndsPlain(int index) =>
        (text[index] == ':' && IsSeparated(index + 1)) || (text[index] == '#' && IsSeparated(index - 1));

    /// <summary>On the further lines of a plain scalar, quotes and brackets are text.</summary>
    private void SkipContinuation()
    {
        SkipSeparation();
        var line = text.NextLineStart(offset);
        for (; IsInValue(line) && !text.IsCommentLine(line); line = text.NextLineStart(line))
        {
            NoteTabs(line, text.SkipSpaces(line));
            offset = text.LineEnd(line);
        }
    }

    private bool IsInValue(int line)
    {
        if (line == text.Length)
            return false;
        var indent = text.AsSpan(line).IndexOfAnyExcept(' ');
        return text.IsBlankLine(line) || indent > parentColumn;
    }

    private void SkipSeparation()
    {
        var next = text.SkipSpaces(offset);
        NoteTabs(offset, next);
        offset = next;
    }

    private void NoteTabs(int start, int end) =>
        SeparatingTabs.AddRange(Enumerable.Range(start, end - start).Where(index => text[index] == '\t'));

    private bool IsSeparated(int index) => index >= text.Length || text[index] is ' ' or '\t' or '\r' or '\n';
}

/// <param name="Setting">The top-level key that it is under.</param>
internal sealed record DelimitedValue(int Start, int End, string Setting, string? Anchor)
{
    /// <summary>Set once <see cref="Leniency"/> has hidden it from YamlDotNet.</summary>
    public string Text { get; init; } = "";
}
