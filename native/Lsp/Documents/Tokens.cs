using Catalogs.Text;

namespace Catalogs.Lsp.Documents;

/// <summary>
/// Finds where a string or a word ends, in JSON or YAML that need not be valid. None passes its line.
/// </summary>
internal static class Tokens
{
    /// <summary>The end of whatever starts at an offset, for underlining it.</summary>
    public static int End(string text, int start) =>
        IsQuote(text, start) ? Quoted(text, start).End : PlainEnd(text, start, inFlow: true);

    public static bool IsQuote(string text, int offset) => offset < text.Length && text[offset] is '"' or '\'';

    public static (int End, bool IsClosed) Quoted(string text, int start)
    {
        var quote = text[start];
        var index = start + 1;
        for (; !EndsLine(text, index); index++)
        {
            if (text[index] == quote)
                return (index + 1, true);
            if (text[index] == '\\' && quote == '"' && !EndsLine(text, index + 1))
                index++;
        }
        return (index, false);
    }

    /// <summary>Up to a key's colon or a comment, and in a flow collection up to its punctuation.</summary>
    public static int PlainEnd(string text, int start, bool inFlow)
    {
        var end = start;
        while (!EndsLine(text, end) && !IsColon(text, end) && !text.AsSpan(end).StartsWith(" #"))
        {
            if (inFlow && end > start && text[end] is ',' or ']' or '}')
                break;
            end++;
        }
        return Math.Max(start, text.SkipSpacesBack(end));
    }

    public static bool IsColon(string text, int offset) => text[offset] == ':' && IsBlank(text, offset + 1);

    public static bool IsBlank(string text, int offset) => EndsLine(text, offset) || text[offset] is ' ' or '\t';

    private static bool EndsLine(string text, int offset) => offset >= text.Length || text[offset] is '\r' or '\n';
}
