using System.Runtime.CompilerServices;
using System.Text;
using Catalogs.Text;

namespace Catalogs.Output;

/// <summary>
/// A line of output, written as an interpolated string whose format specifiers name styles: <c>$"{name:bold}"</c>.
/// All text is made printable on the way in, so nothing from a user's file reaches the terminal raw.
/// </summary>
[InterpolatedStringHandler]
internal sealed class StyledText
{
    private readonly List<(string Text, string? Style)> spans;

    public StyledText(int literalLength, int formattedCount) =>
        spans = new((formattedCount * 2) + Math.Min(literalLength, 1));

    public int Width => spans.Sum(span => span.Text.Length);

    public static StyledText Of(StyledText text) => text;

    public static string Printable(string text)
    {
        if (!TextEncodings.HasUnprintable(text))
            return text;
        var printable = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            if (!TextEncodings.IsUnprintable(text, index))
                printable.Append(text[index]);
            else
                printable.Append(
                    text[index] is <= '\u00FF' or (>= '\uDC80' and <= '\uDCFF')
                        ? $"\\x{(byte)text[index]:X2}"
                        : $"\\u{(int)text[index]:X4}"
                );
        }
        return printable.ToString();
    }

    public void AppendLiteral(string text) => spans.Add((text, null));

    public void AppendFormatted(StyledText text) => spans.AddRange(text.spans);

    public void AppendFormatted(object? value, string? format = null) =>
        spans.Add((Printable(value?.ToString() ?? ""), format));

    public string Render(bool colour) =>
        string.Concat(
            spans.Select(span =>
                colour && span is { Style: not null, Text.Length: > 0 }
                    ? $"\e[{AnsiCode(span.Style)}m{span.Text}\e[0m"
                    : span.Text
            )
        );

    private static int AnsiCode(string style) =>
        style switch
        {
            "bold" => 1,
            "dim" => 2,
            "red" => 31,
            "green" => 32,
            "yellow" => 33,
            "cyan" => 36,
            _ => throw new ArgumentException($"Unknown style '{style}'.", nameof(style)),
        };
}
