using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>Prefers the lowest safe version, where an upgrade prefers the highest.</summary>
/// <param name="Permits">Whether a member may take a version at all.</param>
/// <param name="Worth">How much a version fixes. Zero for nothing.</param>
/// <param name="Locks">The ranges of its dependencies that have to be locked for that.</param>
internal sealed record LowestSafe(
    Func<Member, VersionNumber, bool> Permits,
    Func<Member, VersionNumber, int> Worth,
    Func<Member, VersionNumber, IEnumerable<LockedVersion>> Locks
)
{
    /// <summary>
    /// What a member could take, the lowest first. After those come the earlier patches that its range admits, the
    /// highest first, for a release that was hijacked.
    /// </summary>
    public IEnumerable<VersionNumber> Within(Member member, Bump level)
    {
        if (member is not { Current: { } current, Published: { } published })
            return [];
        var latest = published.Tagged(Published.LatestTag);
        var open = published.All.FindAll(each =>
            !each.Release.IsGated
            && (current.IsPrerelease || !each.Version.IsPrerelease)
            && current.StepTo(each.Version) <= level
        );
        var above = open.Where(each =>
            each.Version > current && (latest is null || each.Version <= latest || member.Admits(each.Version))
        );
        var below = open.Where(each => each.Version < current && each.Version.BumpTo(current) == Bump.Patch);
        return Recommended(above.Reverse())
            .Concat(Recommended(below))
            .Where(version => member.At(version) is not null && Permits(member, version));

        static IEnumerable<VersionNumber> Recommended(IEnumerable<PublishedVersion> versions) =>
            versions.OrderBy(each => each.IsDeprecated ? 1 : 0).Select(each => each.Version);
    }

    /// <summary>
    /// The versions that fix anything, and of those that go forward, the ones that fix the most first.
    /// </summary>
    public List<VersionNumber> Rank(List<Member> members, IEnumerable<VersionNumber> versions) =>
        [
            .. versions
                .GroupBy(version => members.Sum(member => Worth(member, version)))
                .Where(alike => alike.Key > 0)
                .OrderByDescending(alike => alike.Key)
                .SelectMany(alike => alike)
                .OrderBy(version => version < members[0].Current! ? 1 : 0),
        ];
}
