using System.Buffers;
using System.Globalization;
using System.Text;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>Writes text so that it reads back as the same text.</summary>
internal static class YamlScalars
{
    private static readonly SearchValues<char> FlowIndicators = SearchValues.Create(",[]{}:?");
    private static readonly SearchValues<char> DateOrTime = SearchValues.Create("0123456789-:_");

    /// <param name="preferred">Used when it can hold the text.</param>
    /// <param name="fallback">The quotes for text that cannot stay plain.</param>
    public static string Write(string text, Quoting preferred, Quoting fallback, bool inFlow)
    {
        if (preferred is Quoting.Plain or Quoting.Block)
        {
            if (CanBePlain(text, inFlow))
                return text;
            preferred = fallback;
        }
        return preferred == Quoting.Single && !TextEncodings.HasUnprintable(text)
            ? $"'{text.Replace("'", "''")}'"
            : DoubleQuote(text);
    }

    public static bool CanBePlain(string text, bool inFlow) =>
        text is [not ' ', ..] and [.., not (' ' or ':')]
        && !"-?:,[]{}#&*!|>'\"%@`".Contains(text[0])
        && !text.Contains(": ")
        && !text.Contains(" #")
        && !text.StartsWith("...", StringComparison.Ordinal)
        && !(inFlow && text.AsSpan().ContainsAny(FlowIndicators))
        && !TextEncodings.HasUnprintable(text)
        && !LooksTyped(text);

    /// <summary>Yarn reads every scalar as text, but update bots and formatters would take these for numbers, dates or flags.</summary>
    private static bool LooksTyped(string text) =>
        (
            text.Length <= 5
            && text.ToLowerInvariant()
                is "~"
                    or "="
                    or "<<"
                    or "null"
                    or "true"
                    or "false"
                    or "yes"
                    or "no"
                    or "on"
                    or "off"
                    or ".inf"
                    or "+.inf"
                    or ".nan"
        )
        || (
            text[0] is (>= '0' and <= '9') or '+' or '.'
            && (
                text is ['0', 'x' or 'o' or 'b', ..]
                || !text.AsSpan().ContainsAnyExcept(DateOrTime)
                || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            )
        );

    private static string DoubleQuote(string text)
    {
        var quoted = new StringBuilder("\"");
        for (var index = 0; index < text.Length; index++)
        {
            if (TextEncodings.IsUnprintable(text, index))
                quoted.Append($"\\u{(int)text[index]:X4}");
            else
                quoted.Append(text[index] is '"' or '\\' ? "\\" : "").Append(text[index]);
        }
        return quoted.Append('"').ToString();
    }
}
