using System.Buffers;
using System.Globalization;
using System.Text;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>Writes text so that it reads back as the same text.</summary>
internal static class YamlScalars
{
    private const string Indicators = "-?:,[]{}#&*!|>'\"%@`";

    private static readonly SearchValues<char> FlowIndicators = SearchValues.Create(",[]{}:?");
    private static readonly SearchValues<char> DateOrTime = SearchValues.Create("0123456789-:_");

    /// <param name="preferred">Used when it can hold the text.</param>
    /// <param name="fallback">The quotes for text that cannot stay plain.</param>
    public static string Write(string text, Quoting preferred, Quoting fallback, bool inFlow)
    {
        var prefersPlain = preferred is Quoting.Plain or Quoting.Block;
        if (prefersPlain && CanBePlain(text, inFlow))
            return text;

        var quotes = prefersPlain ? fallback : preferred;
        if (quotes == Quoting.Single && !Unprintable.IsIn(text))
            return $"'{text.Replace("'", "''")}'";
        return DoubleQuote(text);
    }

    public static bool CanBePlain(string text, bool inFlow)
    {
        if (text.Length == 0 || text[0] == ' ' || text[^1] is ' ' or ':')
            return false;
        if (Indicators.Contains(text[0]) || text.StartsWith("...", StringComparison.Ordinal))
            return false;
        if (text.Contains(": ") || text.Contains(" #"))
            return false;
        if (inFlow && text.AsSpan().ContainsAny(FlowIndicators))
            return false;
        return !Unprintable.IsIn(text) && !LooksTyped(text);
    }

    /// <summary>
    /// Yarn reads every scalar as text, but update bots and formatters would take these for numbers, dates or flags.
    /// </summary>
    private static bool LooksTyped(string text) => IsKeyword(text) || LooksNumeric(text);

    private static bool IsKeyword(string text)
    {
        if (text.Length > "false".Length)
            return false;
        var word = text.ToLowerInvariant();
        var isFlag = word is "true" or "false" or "yes" or "no" or "on" or "off";
        return isFlag || word is "~" or "=" or "<<" or "null" or ".inf" or "+.inf" or ".nan";
    }

    private static bool LooksNumeric(string text)
    {
        if (text[0] is not ((>= '0' and <= '9') or '+' or '.'))
            return false;
        var hasRadix = text is ['0', 'x' or 'o' or 'b', ..];
        var isDateOrTime = !text.AsSpan().ContainsAnyExcept(DateOrTime);
        return hasRadix
            || isDateOrTime
            || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
    }

    private static string DoubleQuote(string text)
    {
        var quoted = new StringBuilder("\"");
        for (var index = 0; index < text.Length; index++)
        {
            if (Unprintable.IsAt(text, index))
                quoted.Append($"\\u{(int)text[index]:X4}");
            else if (text[index] is '"' or '\\')
                quoted.Append('\\').Append(text[index]);
            else
                quoted.Append(text[index]);
        }
        return quoted.Append('"').ToString();
    }
}
