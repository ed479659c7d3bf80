namespace Catalogs.Text;

/// <summary>The characters that would not show, or would disturb a terminal or the text around them.</summary>
internal static class Unprintable
{
    public static bool IsIn(string text) =>
        text.ContainsAnyExceptInRange(' ', '~') && Enumerable.Range(0, text.Length).Any(index => IsAt(text, index));

    /// <summary>Whether a name or a range has such a character, or had a byte that is not UTF-8.</summary>
    public static bool IsGarbled(string text) => IsIn(text) || text.Contains(SourceFile.ReplacementCharacter);

    public static bool IsAt(string text, int index)
    {
        var c = text[index];
        // Line separators, direction overrides, the BOM and non-characters.
        if (c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFEFF' or >= '\uFFFE')
            return true;
        if (char.IsHighSurrogate(c))
            return index + 1 == text.Length || !char.IsLowSurrogate(text[index + 1]);
        if (char.IsLowSurrogate(c))
            return index == 0 || !char.IsHighSurrogate(text[index - 1]);
        return char.IsControl(c);
    }
}
