namespace Catalogs.Model;

/// <summary>A range with one <c>${VAR:-default}</c>, which Yarn fills in when it reads the rc.</summary>
/// <param name="Before">The text before the variable.</param>
/// <param name="Opening"><c>${VAR:-</c> or <c>${VAR-</c>.</param>
internal sealed record VariableDefault(string Before, string Opening, string Default, string After)
{
    public static bool HasVariable(string range) => range.Contains("${");

    /// <summary>What a range means while no variable is set. Null if that cannot be told from its text.</summary>
    public static string? Unset(string range)
    {
        if (!HasVariable(range))
            return range;
        var parts = Parse(range);
        return parts is null ? null : parts.Before + parts.Default + parts.After;
    }

    /// <summary>The range that means <paramref name="wanted"/> and keeps its variable. Null if there is none.</summary>
    public static string? Meaning(string range, string wanted)
    {
        if (!HasVariable(range))
            return wanted;
        var parts = Parse(range);
        if (parts is null || wanted.Length < parts.Before.Length + parts.After.Length || wanted.Contains('}'))
            return null;
        if (
            !wanted.StartsWith(parts.Before, StringComparison.Ordinal)
            || !wanted.EndsWith(parts.After, StringComparison.Ordinal)
        )
            return null;
        return $"{parts.Before}{parts.Opening}{wanted[parts.Before.Length..^parts.After.Length]}}}{parts.After}";
    }

    private static VariableDefault? Parse(string range)
    {
        var start = range.IndexOf("${", StringComparison.Ordinal);
        var isOnlyOne = start == range.LastIndexOf("${", StringComparison.Ordinal) && !range.Contains('\\');
        var dash = range.IndexOf('-', start);
        var end = range.IndexOf('}', start);
        if (!isOnlyOne || dash < 0 || end < dash)
            return null;
        return new VariableDefault(
            range[..start],
            range[start..(dash + 1)],
            range[(dash + 1)..end],
            range[(end + 1)..]
        );
    }
}
