using Semver;

namespace Catalogs.Model.Versions;

/// <summary>Compares ranges by where their parts begin and end.</summary>
internal static class RangeBounds
{
    public static bool LiesWithin(SemVersionRange inner, SemVersionRange outer) =>
        inner.All(part => HasReleasesOf(outer, part) && HasPrereleasesOf(outer, part));

    /// <summary>Whether the highest version of one is the highest of the other, whatever is published.</summary>
    public static bool EndAlike(SemVersionRange a, SemVersionRange b) =>
        a is [var ours] && b is [var theirs] && Equals(ReleaseAbove(ours), ReleaseAbove(theirs));

    /// <summary>The releases at which a range starts or stops admitting.</summary>
    public static IEnumerable<SemVersion> Edges(SemVersionRange range) =>
        range.SelectMany(part => new[] { FirstRelease(part), ReleaseAbove(part) }).OfType<SemVersion>();

    /// <summary>Several parts may cover one between them, as those of <c>^1 || ^2</c> cover <c>1 - 2</c>.</summary>
    private static bool HasReleasesOf(SemVersionRange outer, UnbrokenSemVersionRange part)
    {
        var end = ReleaseAbove(part);
        for (var next = FirstRelease(part); next is not null && (end is null || next.ComparePrecedenceTo(end) < 0); )
        {
            var covering = outer.FirstOrDefault(each => each.Contains(next));
            if (covering is null)
                return false;
            next = ReleaseAbove(covering);
        }
        return true;
    }

    /// <summary>A part admits prereleases only of the versions at which it begins or ends with one.</summary>
    private static bool HasPrereleasesOf(SemVersionRange outer, UnbrokenSemVersionRange part)
    {
        var beginsWithOne = part.Start is { IsPrerelease: true };
        var endsWithOne = part.End is { IsPrerelease: true } end && (part.EndInclusive || end.Prerelease != "0");
        if (!beginsWithOne && !endsWithOne)
            return true;
        return outer.Any(each =>
            (!beginsWithOne || each.Contains(part.Start!) || Equals(each.Start, part.Start) && !part.StartInclusive)
            && (
                endsWithOne
                    ? each.Contains(part.End!) || Equals(each.End, part.End) && !part.EndInclusive
                    : each.Contains(part.Start!.WithoutPrerelease()) || Equals(each.End, part.End)
            )
        );
    }

    private static SemVersion FirstRelease(UnbrokenSemVersionRange part) =>
        part.Start is null ? new SemVersion(0, 0, 0) : ReleaseFrom(part.Start, isPast: !part.StartInclusive);

    /// <summary>Null if it has no end.</summary>
    private static SemVersion? ReleaseAbove(UnbrokenSemVersionRange part) =>
        part.End is null ? null : ReleaseFrom(part.End, isPast: part.EndInclusive);

    private static SemVersion ReleaseFrom(SemVersion bound, bool isPast) =>
        new(bound.Major, bound.Minor, isPast && !bound.IsPrerelease ? bound.Patch + 1 : bound.Patch);
}
