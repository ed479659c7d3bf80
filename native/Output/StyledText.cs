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

    public int Width { get; private set; }

    public static StyledText Of(StyledText text) => text;

    public static string Printable(string text)
    {
        if (!Unprintable.IsIn(text))
            return text;
        var printable = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            if (Unprintable.IsAt(text, index))
                printable.Append(Escape(text[index]));
            else
                printable.Append(text[index]);
        }
        return printable.ToString();
    }

    public void AppendLiteral(string text) => Append(text, null);

    public void AppendFormatted(StyledText text)
    {
        spans.AddRange(text.spans);
        Width += text.Width;
    }

    public void AppendFormatted(object? value, string? format = null) =>
        Append(Printable(value?.ToString() ?? ""), format);

    public string Render(bool colour) =>
        string.Concat(spans.Select(span => colour ? Coloured(span.Text, span.Style) : span.Text));

    private static string Escape(char character) =>
        character <= '\u00FF' ? $"\\x{(int)character:X2}" : $"\\u{(int)character:X4}";

    private static string Coloured(string text, string? style) =>
        style is null || text.Length == 0 ? text : $"\e[{AnsiCode(style)}m{text}\e[0m";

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

    private void Append(string text, string? style)
    {
        spans.Add((text, style));
        Width += text.Length;
    }
}
