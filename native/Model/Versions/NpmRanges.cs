using Semver;

namespace Catalogs.Model.Versions;

/// <summary>
/// The Semver library's reading of npm's ranges, made to agree with the semver package that Yarn uses.
/// </summary>
internal static class NpmRanges
{
    /// <summary>Null for what semver rejects.</summary>
    public static SemVersionRange? Parse(string selector)
    {
        if (!SemVersionRange.TryParseNpm(selector, out var range))
            return null;
        // semver reads "* || ^1.0.0-beta" as "*", which admits no prerelease.
        var alternatives = selector.Split("||");
        return alternatives.Length > 1 && Array.Exists(alternatives, IsAny) ? SemVersionRange.AllRelease : range;

        static bool IsAny(string alternative) =>
            !alternative.Contains('-')
            && Parse(alternative) is [var whole]
            && whole.Contains(new SemVersion(0, 0, 0))
            && whole.Contains(new SemVersion(long.MaxValue, 0, 0));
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
