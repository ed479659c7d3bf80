using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>Prefers the lowest safe version, where an upgrade prefers the highest.</summary>
/// <param name="Permits">Whether a member may take a version at all.</param>
/// <param name="Fixes">How many vulnerable versions that takes out of the lockfile.</param>
internal sealed record LowestSafe(Func<Member, VersionNumber, bool> Permits, Func<Member, VersionNumber, int> Fixes)
{
    /// <summary>The versions that fix anything: those that fix the most first, and of them the lowest.</summary>
    public IEnumerable<VersionNumber> Rank(List<Member> members, IEnumerable<VersionNumber> versions) =>
        versions
            .Where(version => members.TrueForAll(member => Permits(member, version)))
            .Order()
            .GroupBy(version => members.Sum(member => Fixes(member, version)))
            .Where(alike => alike.Key > 0)
            .OrderByDescending(alike => alike.Key)
            .SelectMany(alike => alike)
            .ToList();
}
