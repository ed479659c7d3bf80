using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;

namespace Catalogs.Features.Verify;

/// <summary>The lines of <c>skip</c> that keep later upgrades from what a culprit has passed over.</summary>
internal static class SkipLines
{
    /// <summary>One for each package of a culprit that ends up lower than it was planned.</summary>
    /// <param name="planned">Its moves in the whole plan.</param>
    /// <param name="kept">Its moves now.</param>
    /// <returns>The reason of each line to add, and null for each earlier line of ours that it takes in.</returns>
    public static Dictionary<string, string?> For(
        List<Verdict> planned,
        List<Verdict> kept,
        string reason,
        Policy policy
    )
    {
        Dictionary<string, string?> lines = [];
        var ofPackages = planned
            .Where(each => each is { Landing.Version: not null, Member: { Current: not null, Published: not null } })
            .GroupBy(each => each.Member.Name!);
        foreach (var moves in ofPackages)
        {
            var (name, member) = (moves.Key, moves.First().Member);
            var published = member.Published!.All.Select(each => each.Version).Order().ToList();
            var passedOver = published.FindAll(version =>
                moves.Any(move => IsPassedOver(version, move)) && policy.SkipFor(name, version) is null
            );
            if (passedOver.Count == 0)
                continue;

            var earlier = policy
                .Skips[name]
                .Where(skip => skip.Reason == reason && skip.Key == KeyFor(CoveredBy(skip)))
                .ToList();
            earlier.ForEach(skip => lines[skip.Key] = null);
            lines[KeyFor([.. passedOver.Union(earlier.SelectMany(CoveredBy)).Order()])] = reason;

            List<VersionNumber> CoveredBy(Skip skip) =>
                published.FindAll(each => !each.IsPrerelease && skip.Versions.Include(each));

            // The next patch and the next minor are not covered, although they are below a major that failed.
            string KeyFor(List<VersionNumber> versions) =>
                $"{name}@{string.Join(" || ", versions.GroupBy(member.Current!.StepTo).Select(RangeOf))}";
        }
        return lines;

        bool IsPassedOver(VersionNumber version, Verdict move) =>
            version <= move.Landing.Version!
            && version > (kept.Find(each => each.Member == move.Member)?.Landing.Version ?? move.Member.Current!)
            && (!version.IsPrerelease || move.Landing.Version!.IsPrerelease);
    }

    private static string RangeOf(IEnumerable<VersionNumber> versions) =>
        versions.Count() == 1 ? $"{versions.First()}" : $">={versions.First()} <={versions.Last()}";
}
