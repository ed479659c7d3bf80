namespace Catalogs.Model;

/// <summary>Tells whether a licence lets anybody use a package in anything.</summary>
internal static class Licences
{
    private static readonly HashSet<string> Permissive = new(
        (
            "0BSD AFL-2.1 AFL-3.0 Apache-2.0 Apache-2 Apache2 Apache-License-2.0 Artistic-2.0 BlueOak-1.0.0 BSD "
            + "BSD-2-Clause BSD-3-Clause BSL-1.0 CC-BY-3.0 CC-BY-4.0 CC0-1.0 ISC MIT MIT-0 MIT/X11 MIT-License "
            + "PostgreSQL Public-Domain Python-2.0 Unicode-3.0 Unlicense UPL-1.0 W3C WTFPL X11 Zlib"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <param name="expression">In SPDX's syntax, where <c>AND</c> binds before <c>OR</c>.</param>
    public static bool ArePermissive(string? expression)
    {
        var text = expression?.Trim() ?? "";
        if (Parts(text, " OR ") is [_, _, ..] alternatives)
            return alternatives.Exists(ArePermissive);
        if (Parts(text, " AND ") is [_, _, ..] all)
            return all.TrueForAll(ArePermissive);
        return text is ['(', .. var inner, ')']
            ? ArePermissive(inner)
            : Permissive.Contains(Parts(text, " WITH ")[0].Replace(' ', '-'));
    }

    /// <summary>SPDX has given the GNU licences new names, which end in <c>-only</c> or <c>-or-later</c>.</summary>
    public static bool AreSame(string? one, string? other) => Plain(one) == Plain(other);

    private static string? Plain(string? expression) =>
        expression?.ToLowerInvariant().Replace("-only", "").Replace("-or-later", "+");

    /// <summary>Splits at a word outside any parentheses.</summary>
    private static List<string> Parts(string text, string word)
    {
        List<string> parts = [];
        var (start, depth) = (0, 0);
        for (var index = 0; index < text.Length; index++)
        {
            depth +=
                text[index] == '(' ? 1
                : text[index] == ')' ? -1
                : 0;
            if (depth != 0 || index < start || !text.AsSpan(index).StartsWith(word, StringComparison.OrdinalIgnoreCase))
                continue;
            parts.Add(text[start..index]);
            start = index + word.Length;
        }
        return [.. parts, text[start..]];
    }
}
