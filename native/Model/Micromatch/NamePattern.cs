namespace Catalogs.Model.Micromatch;

/// <summary>
/// A pattern for packages' names, as picomatch reads it. Changesets 2 uses picomatch 2 through micromatch, and
/// changesets 3 uses picomatch 4. A test holds this to both.
/// </summary>
/// <param name="IsNegated">Whether it starts with a <c>!</c> that turns it round.</param>
/// <param name="StartsWithExclusion">Whether it starts with <c>!(…)</c>.</param>
internal sealed record NamePattern(Step Whole, bool IsNegated, bool StartsWithExclusion)
{
    private const int LongestPattern = 1024;

    /// <summary>Null if it is malformed, or if picomatch would make something else of it than it says.</summary>
    public static NamePattern? Parse(string text, bool isForMicromatch)
    {
        if (text.Length is 0 or > LongestPattern)
            return null;
        var start = 0;
        while (text.AsSpan(start) is ['!', ..] and not ['!', '(', ..])
            start++;
        var isNegated = start % 2 == 1;
        var body = text.AsSpan(start).StartsWith("./") ? text[(start + 2)..] : text[start..];
        var whole = new PatternParser(body, isAfterMark: start > 0, isForMicromatch).Read();
        return whole is null ? null : new NamePattern(whole, isNegated, body is ['!', '(', ..]);
    }

    /// <summary>
    /// As micromatch picks from a list: the last pattern that has a say decides, and negations alone start from every
    /// name. It takes <c>!(…)</c> for a negation too.
    /// </summary>
    public static bool MicromatchPicks(List<NamePattern> patterns, string name)
    {
        var last = patterns.FindLast(pattern => pattern.Matches(name) != Subtracts(pattern));
        return last is null ? patterns.Count > 0 && patterns.TrueForAll(Subtracts) : !Subtracts(last);

        static bool Subtracts(NamePattern pattern) => pattern.IsNegated || pattern.StartsWithExclusion;
    }

    /// <summary>As changesets 3 picks: a negation only takes back what an earlier pattern has picked.</summary>
    public static bool PicksInOrder(List<NamePattern> patterns, string name) =>
        patterns.FindLast(pattern => pattern.Matches(name) != pattern.IsNegated) is { IsNegated: false };

    public bool Matches(string name) => Steps.MatchesAt(Whole, name, 0) != IsNegated;
}
