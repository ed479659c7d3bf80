using System.Text;

namespace Catalogs.Model.Micromatch;

/// <summary>What stands between square brackets. In micromatch only <c>^</c> negates; <c>!</c> is a member.</summary>
internal static class CharacterClass
{
    /// <summary>Reads from after the opening bracket to after the closing one. Null if it is malformed.</summary>
    public static Step? Read(string text, ref int index, out bool hasNamedClass)
    {
        hasNamedClass = false;
        var isNegated = text.AsSpan(index).StartsWith('^');
        index += isNegated ? 1 : 0;
        var bounds = new StringBuilder();
        while (index < text.Length && (text[index] != ']' || bounds.Length == 0))
        {
            if (text.AsSpan(index).StartsWith("[:"))
            {
                var end = text.IndexOf(":]", index + 2, StringComparison.Ordinal);
                if (end < 0 || BoundsOf(text[(index + 2)..end]) is not { } named)
                    return null;
                bounds.Append(named);
                (index, hasNamedClass) = (end + 2, true);
                continue;
            }

            var first = ReadMember(text, ref index);
            var last = first;
            if (text.AsSpan(index) is ['-', not ']', ..])
            {
                index++;
                last = ReadMember(text, ref index);
            }
            if (first == '\0' || last < first)
                return null;
            bounds.Append(first).Append(last);
        }
        if (index++ >= text.Length)
            return null;

        var pairs = bounds.ToString() + (isNegated && !hasNamedClass ? "//" : "");
        return Steps.Character((name, offset) => IsWithin(pairs, name[offset]) != isNegated);
    }

    /// <summary>Zero for an escape such as <c>\d</c>, which stands for no single character.</summary>
    private static char ReadMember(string text, ref int index)
    {
        if (text[index++] != '\\')
            return text[index - 1];
        return index < text.Length && !char.IsAsciiLetterOrDigit(text[index]) ? text[index++] : '\0';
    }

    private static bool IsWithin(string pairs, char character)
    {
        for (var index = 0; index < pairs.Length; index += 2)
        {
            if (pairs[index] <= character && character <= pairs[index + 1])
                return true;
        }
        return false;
    }

    /// <summary>The first and the last character of each run in a POSIX class.</summary>
    private static string? BoundsOf(string name) =>
        name switch
        {
            "alnum" => "azAZ09",
            "alpha" => "azAZ",
            "ascii" => "\0\x7F",
            "blank" => "  \t\t",
            "cntrl" => "\0\x1F\x7F\x7F",
            "digit" => "09",
            "graph" => "!~",
            "lower" => "az",
            "print" => " ~",
            "punct" => "!/:@[`{~",
            "space" => "  \t\r",
            "upper" => "AZ",
            "word" => "azAZ09__",
            "xdigit" => "afAF09",
            _ => null,
        };
}
