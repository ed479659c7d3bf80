using System.Text.RegularExpressions;
using Catalogs.Model;

namespace Catalogs.Project.Changesets;

/// <summary>Yarn's own glob matcher, which is picomatch. It gives the names that match.</summary>
internal delegate IReadOnlyList<string> YarnMatcher(string pattern, IReadOnlyList<string> names);

/// <summary>
/// A pattern of changesets' <c>ignore</c>, and the packages that it matches. Changesets reads it with picomatch. Our
/// <see cref="Glob"/> answers for the usual patterns, which the two read alike, and Yarn for the rest.
/// </summary>
internal sealed partial record NamePattern(string Text, HashSet<string> Matched)
{
    /// <summary>Whether it starts with an odd number of <c>!</c>. That of <c>!(…)</c> does not count.</summary>
    private bool IsNegated => (Text.Length - BodyOf(Text).Length) % 2 == 1;

    /// <summary>Null if only Yarn can tell and there is none, or if changesets might answer otherwise.</summary>
    public static NamePattern? Match(string text, IReadOnlyList<string> names, YarnMatcher? yarn)
    {
        var pattern = new NamePattern(text, []);
        var body = BodyOf(text);
        // After a brace or "!!", picomatch's wildcards may match a leading dot.
        var dotsMatter = HasLeadingDot(names) && (text.Contains('{') || text is ['!', '!', ..]);
        if (IsUsual(body) && !dotsMatter && Glob.Parse(body) is { } glob)
            return pattern with { Matched = [.. names.Where(name => Matches(glob, name) != pattern.IsNegated)] };
        return yarn is not null && IsForYarn(text, names) ? pattern with { Matched = [.. yarn(text, names)] } : null;
    }

    /// <summary>
    /// Whether Yarn's answer is the one that changesets gets. Yarn's wildcards match a leading dot, and those of
    /// changesets do not.
    /// </summary>
    public static bool IsForYarn(string text, IReadOnlyList<string> names) =>
        text.Length is > 0 and <= Glob.LongestPattern && !VariesByVersion().IsMatch(text) && !HasLeadingDot(names);

    /// <summary>
    /// As changesets 2 picks, through micromatch: the last pattern that has a say decides, and negations alone start
    /// from every name. It takes <c>!(…)</c> for a negation too.
    /// </summary>
    public static bool Version2Picks(List<NamePattern> patterns, string name)
    {
        var last = patterns.FindLast(pattern => pattern.Matched.Contains(name) != Subtracts(pattern));
        return last is null ? patterns.Count > 0 && patterns.TrueForAll(Subtracts) : !Subtracts(last);

        static bool Subtracts(NamePattern pattern) => pattern.IsNegated || BodyOf(pattern.Text) is ['!', '(', ..];
    }

    /// <summary>As changesets 3 picks: a negation only takes back what an earlier pattern has picked.</summary>
    public static bool Version3Picks(List<NamePattern> patterns, string name) =>
        patterns.FindLast(pattern => pattern.Matched.Contains(name) != pattern.IsNegated) is { IsNegated: false };

    private static string BodyOf(string text) => text is ['!', ..] and not ['!', '(', ..] ? BodyOf(text[1..]) : text;

    private static bool HasLeadingDot(IReadOnlyList<string> names) => names.Any(name => $"/{name}".Contains("/."));

    private static bool Matches(Glob glob, string name) =>
        glob.Alternatives.Exists(segments => Glob.Matches(segments, name.Split('/'), wildcardsMatchDots: false));

    /// <summary>Picomatch has rules of its own for <c>**</c> among braces, and takes <c>..</c> for a range.</summary>
    private static bool IsUsual(string body) =>
        Glob.Expand(body) is { } expanded
        && !body.Contains("..")
        && expanded.TrueForAll(each => UsualShape().IsMatch(each) && (each == body || !each.Contains("**")));

    [GeneratedRegex(
        """
            ^ (?!.*\*/\*\*)                                   # no ** right after a star
            ( (\*\* | (?!\.) ([\w@.?-] | \*(?!\*))+) (/|$) )+ # segments: **, or text and wildcards with no leading dot
            (?<!/) $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UsualShape();

    /// <summary>What picomatch 2, which Yarn has, reads otherwise than picomatch 4 in changesets 3.</summary>
    [GeneratedRegex(
        """
            \(\?                                              # a regular expression's group
            | \*\*[|)]                                        # ** that ends a group's branch
            | [+*]\( ([^)]*\|)? \*[|)]                        # a repetition of a lone star, which some take for text
            | ^ (?=.*(\[: | \.\. | \*\*\*))                   # a POSIX class, a range or *** in a pattern with other
              .* ([@|,+\\$] | (?<!\.)\.(?!\.) | \.{3})        # punctuation, where picomatch 2 loses some of the text
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex VariesByVersion();
}
