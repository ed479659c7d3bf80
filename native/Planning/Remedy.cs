using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>Turns the planner round: a mover takes the lowest of the versions that end the most troubles.</summary>
internal abstract class Remedy
{
    /// <summary>The versions that end any, the best first.</summary>
    public IEnumerable<VersionNumber> Rank(List<Member> members, IEnumerable<VersionNumber> versions) =>
        versions
            .Where(version => members.TrueForAll(member => Permits(member, version)))
            .Order()
            .GroupBy(version => members.Sum(member => TroublesEnded(member, version)))
            .Where(alike => alike.Key > 0)
            .OrderByDescending(alike => alike.Key)
            .SelectMany(alike => alike)
            .ToList();

    protected abstract bool Permits(Member member, VersionNumber version);

    protected abstract int TroublesEnded(Member member, VersionNumber version);
}
