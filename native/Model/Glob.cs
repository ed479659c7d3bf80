using System.Buffers;
using System.IO.Enumeration;
using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A pattern over <c>/</c>-separated names with <c>*</c>, <c>?</c>, <c>**</c> and <c>{a,b}</c>.</summary>
internal sealed class Glob
{
    public const int LongestPattern = 1024;

    private static readonly SearchValues<char> OtherSyntax = SearchValues.Create("[]()|\\");

    private Glob(List<string[]> alternatives) => Alternatives = alternatives;

    /// <summary>The segments of each pattern that the braces expand to.</summary>
    public List<string[]> Alternatives { get; }

    /// <summary>
    /// Null when the pattern uses other syntax: classes, extglobs, escapes, brace ranges or unpaired braces.
    /// </summary>
    public static Glob? Parse(string pattern) =>
        Expand(pattern) is { } expanded ? new Glob(expanded.ConvertAll(Segments)) : null;

    /// <summary>The patterns that the braces expand to. Null as for <see cref="Parse"/>.</summary>
    public static List<string>? Expand(string pattern)
    {
        if (pattern.Length is 0 or > LongestPattern)
            return null;
        if (pattern[0] == '!' || pattern.AsSpan().ContainsAny(OtherSyntax))
            return null;

        List<string> expanded = [];
        var isSupported = ExpandBraces(pattern, expanded);
        return isSupported ? expanded : null;
    }

    public static bool HasWildcard(string segment) => segment.AsSpan().ContainsAny('*', '?');

    /// <summary>Wildcards match names that start with a dot, too.</summary>
    public bool Matches(string path)
    {
        var segments = path == "." ? [] : path.Split('/');
        return Alternatives.Exists(pattern => Matches(pattern, segments, wildcardsMatchDots: true));
    }

    public static bool Matches(string[] pattern, ReadOnlySpan<string> path, bool wildcardsMatchDots)
    {
        // reached[n]: the pattern so far can match the first n segments.
        // A table, since backtracking over ** is exponential.
        Span<bool> reached = path.Length < 256 ? stackalloc bool[path.Length + 1] : new bool[path.Length + 1];
        reached[0] = true;
        foreach (var part in pattern)
        {
            if (part == "**")
            {
                for (var n = 1; n <= path.Length; n++)
                    reached[n] |= reached[n - 1] && MatchesSegment(part, path[n - 1], wildcardsMatchDots);
                continue;
            }
            for (var n = path.Length; n > 0; n--)
                reached[n] = reached[n - 1] && MatchesSegment(part, path[n - 1], wildcardsMatchDots);
            reached[0] = false;
        }
        return reached[path.Length];
    }

    private static string[] Segments(string pattern) =>
        Array.FindAll(pattern.Split('/'), segment => segment is not ("" or "."));

    private static bool MatchesSegment(string pattern, string segment, bool wildcardsMatchDots)
    {
        var needsWrittenDot = segment is "." or ".." || (!wildcardsMatchDots && segment.StartsWith('.'));
        if (needsWrittenDot && pattern[0] != '.')
            return false;
        if (pattern is "*" or "**")
            return segment.Length > 0;
        return HasWildcard(pattern)
            ? FileSystemName.MatchesSimpleExpression(pattern, segment, ignoreCase: false)
            : pattern == segment;
    }

    /// <summary>False for unpaired braces, braces without a comma, and too many alternatives.</summary>
    private static bool ExpandBraces(string pattern, List<string> expanded)
    {
        var close = pattern.IndexOf('}');
        if (close < 0)
        {
            expanded.Add(pattern);
            return !pattern.Contains('{') && expanded.Count <= Limits.BraceAlternatives;
        }

        var open = pattern.LastIndexOf('{', close);
        if (open < 0)
            return false;
        var options = pattern[(open + 1)..close].Split(',');
        if (options.Length == 1)
            return false;

        foreach (var option in options)
        {
            var alternative = pattern[..open] + option + pattern[(close + 1)..];
            var isSupported = ExpandBraces(alternative, expanded);
            if (!isSupported)
                return false;
        }
        return true;
    }
}
