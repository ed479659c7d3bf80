using System.Text;

namespace Catalogs.Model;

/// <summary>A text with its variables filled in, or what Yarn would fail on.</summary>
/// <param name="Text">Null if it cannot be filled in.</param>
/// <param name="Unset">The variable that is missing; null if the fault is in the syntax.</param>
internal sealed record Expansion(string? Text, string? Unset = null);

/// <summary>
/// Fills in <c>${NAME}</c>, <c>${NAME-fallback}</c> and <c>${NAME:-fallback}</c> as Yarn does in every rc value.
/// </summary>
internal sealed class Variables(IReadOnlyDictionary<string, string> values)
{
    public static Variables None { get; } = new(new Dictionary<string, string>());

    public Expansion Expand(string text)
    {
        var output = new StringBuilder();
        var depth = 0;
        // The depth of the variable whose fallback is being passed over; zero when there is none.
        var unusedFrom = 0;
        var offset = 0;
        while (offset < text.Length)
        {
            var rest = text.AsSpan(offset);
            var isUsed = unusedFrom == 0;
            if (Opening.At(rest) is { } opening)
            {
                depth++;
                offset += opening.Length;
                var value = isUsed ? ValueOf(opening) : null;
                if (isUsed && value is null && opening.Operator == "")
                    return new Expansion(null, opening.Name);
                output.Append(value);
                unusedFrom = value is null ? unusedFrom : depth;
            }
            else if (isUsed && rest is ['$', '{', ..])
            {
                return new Expansion(null);
            }
            else if (rest[0] == '}' && depth > 0)
            {
                unusedFrom = unusedFrom == depth ? 0 : unusedFrom;
                depth--;
                offset++;
            }
            else
            {
                var length = rest is ['\\', '\\' or '$' or '}', ..] ? 2 : 1;
                if (isUsed)
                    output.Append(rest[length - 1]);
                offset += length;
            }
        }
        return new Expansion(depth > 0 ? null : output.ToString());
    }

    private string? ValueOf(Opening opening)
    {
        var value = values.GetValueOrDefault(opening.Name);
        return value == "" && opening.Operator == ":-" ? null : value;
    }

    /// <summary>A substitution up to its fallback or closing brace.</summary>
    private sealed record Opening(string Name, string Operator)
    {
        public int Length => "${".Length + Name.Length + Operator.Length;

        public static Opening? At(ReadOnlySpan<char> text)
        {
            if (text is not ['$', '{', var first, ..] || !char.IsAsciiLetter(first))
                return null;
            var end = 2;
            while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
                end++;
            var name = text[2..end].ToString();
            return text[end..] switch
            {
                ['}', ..] => new Opening(name, ""),
                ['-', ..] => new Opening(name, "-"),
                [':', '-', ..] => new Opening(name, ":-"),
                _ => null,
            };
        }
    }
}
