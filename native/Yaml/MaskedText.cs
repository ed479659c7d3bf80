namespace Catalogs.Yaml;

/// <summary>
/// The text that YamlDotNet sees. A masked character is swapped for a stand-in that has no meaning in YAML, so offsets
/// stay as they are, and is swapped back in the scalars that contain it.
/// </summary>
internal sealed class MaskedText
{
    /// <summary>
    /// The first three are line breaks to YamlDotNet (YAML 1.1) but ordinary characters to Yarn (YAML 1.2). The rest
    /// are those with which people start a value and forget its quotes.
    /// </summary>
    private const string Maskable = "\u0085\u2028\u2029@>*";
    private const int LineBreaks = 3;

    /// <summary>Unicode reserves U+FDD0 and up for a program's internal use.</summary>
    private const char FirstStandIn = '\uFDD0';

    private readonly string text;
    private char[]? masked;

    public MaskedText(string text)
    {
        this.text = text;
        var lineBreaks = Maskable.AsSpan(0, LineBreaks);
        var offset = 0;
        while (true)
        {
            var distance = text.AsSpan(offset).IndexOfAny(lineBreaks);
            if (distance < 0)
                break;
            Mask(offset + distance);
            offset += distance + 1;
        }
    }

    public void Mask(int offset)
    {
        masked ??= text.ToCharArray();
        masked[offset] = StandIn(Maskable.IndexOf(text[offset]));
    }

    /// <summary>Overwrites a span for good: nothing swaps it back.</summary>
    public void Fill(int start, int end, char filler)
    {
        masked ??= text.ToCharArray();
        masked.AsSpan(start..end).Fill(filler);
    }

    public string Between(int start, int end) =>
        masked is null ? text[start..end] : Unmask(new string(masked, start, end - start));

    public string Unmask(string value)
    {
        if (masked is null)
            return value;
        for (var index = 0; index < Maskable.Length; index++)
            value = value.Replace(StandIn(index), Maskable[index]);
        return value;
    }

    public override string ToString() => masked is null ? text : new string(masked);

    private static char StandIn(int index) => (char)(FirstStandIn + index);
}
