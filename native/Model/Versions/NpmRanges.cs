using Semver;

namespace Catalogs.Model.Versions;

/// <summary>
/// The Semver library's reading of npm's ranges, made to agree with the semver package that Yarn uses.
/// </summary>
internal static class NpmRanges
{
    /// <summary>Far beyond any real range. Reading a longer one would take time that grows with its square.</summary>
    private const int MostCharacters = 8192;

    /// <summary>Null for what semver rejects.</summary>
    public static SemVersionRange? Parse(string selector)
    {
        if (selector.Length > MostCharacters)
            return null;
        var alternatives = IsUsual(selector) ? [selector] : Array.ConvertAll(selector.Split("||"), RangeSpelling.Plain);
        var plain = string.Join(" || ", alternatives);
        if (alternatives.Contains(null) || !SemVersionRange.TryParseNpm(plain, out var range, plain.Length))
            return null;

        // semver reads "* || ^1.0.0-beta" as "*", which admits no prerelease.
        return alternatives.Length > 1 && Array.Exists(alternatives, IsAny) ? SemVersionRange.AllRelease : range;

        static bool IsAny(string? alternative) =>
            !alternative!.Contains('-')
            && Parse(alternative) is [var whole]
            && whole.Contains(new SemVersion(0, 0, 0))
            && whole.Contains(new SemVersion(long.MaxValue, 0, 0));
    }

    /// <summary>
    /// Nearly every range is like <c>^1.2.3</c>, and a closer look at each would show in a large project.
    /// </summary>
    public static bool IsUsual(ReadOnlySpan<char> range)
    {
        var rest = range is ['^' or '~', ..] ? range[1..] : range;
        for (var numbers = 1; numbers <= 3; numbers++)
        {
            var dot = rest.IndexOf('.');
            var number = dot < 0 ? rest : rest[..dot];
            if (number is [] or ['0', _, ..] or { Length: > 9 } || number.ContainsAnyExceptInRange('0', '9'))
                return false;
            if (dot < 0)
                return true;
            rest = rest[(dot + 1)..];
        }
        return false;
    }

    public static bool Overlap(SemVersionRange a, SemVersionRange b) =>
        LowestIn(a).Concat(LowestIn(b)).Any(version => a.Contains(version) && b.Contains(version));

    /// <summary>If two ranges share a version, they share one at which a part of either begins.</summary>
    private static IEnumerable<SemVersion> LowestIn(SemVersionRange range)
    {
        foreach (var part in range)
        {
            var start = part.Start ?? new SemVersion(0, 0, 0);
            yield return start;
            yield return start.WithoutPrerelease();
            yield return start.WithoutPrerelease().WithPatch(start.Patch + 1);
        }
    }
}
