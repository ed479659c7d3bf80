using Catalogs.Text;

namespace Catalogs.Project.Rc;

/// <summary>Reads the <c>NAME=value</c> lines of a file such as .env.yarn, as Yarn's dotenv does.</summary>
internal static class EnvironmentFile
{
    public static OrderedDictionary<string, string> Read(string text)
    {
        OrderedDictionary<string, string> values = [];
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var line = text.AsSpan(offset..text.LineEnd(offset));
            var separator = line.IndexOfAny('=', ':');
            if (separator < 0 || line[separator..] is [':', not (' ' or '\t'), ..])
                continue;
            var name = NameIn(line[..separator].ToString());
            if (name is null)
                continue;

            var start = text.SkipSpaces(offset + separator + 1);
            var close = ClosingQuote(text, start);
            values[name] = close is null ? Unquoted(text, start) : text[(start + 1)..close.Value];
            offset = close ?? start;
        }
        return values;
    }

    private static string? NameIn(string beforeSeparator)
    {
        var words = beforeSeparator.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words is not ([_] or ["export", _]))
            return null;
        return words[^1].All(each => char.IsAsciiLetterOrDigit(each) || each is '_' or '.' or '-') ? words[^1] : null;
    }

    private static string Unquoted(string text, int start) => text[start..text.LineEnd(start)].Split('#')[0].Trim();

    /// <summary>A quoted value may span lines.</summary>
    private static int? ClosingQuote(string text, int start)
    {
        if (text.AsSpan(start) is not ['"' or '\'' or '`', ..])
            return null;
        var close = text.IndexOf(text[start], start + 1);
        while (close > 0 && text[close - 1] == '\\')
            close = text.IndexOf(text[start], close + 1);
        return close > 0 && text.RestOfLine(close + 1) is [] or ['#', ..] ? close : null;
    }
}
