using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;

namespace Catalogs.Features.Audit;

/// <summary>
/// Tells the planner which versions of an entry are safe, and how many vulnerable ones each does away with.
/// </summary>
internal sealed class SafeEntries(
    InstalledGraph graph,
    HashSet<Node> vulnerable,
    SafeVersions safe,
    Pins pins,
    Dictionary<string, string> leftOut
)
{
    private readonly ILookup<string, Node> byId = graph.FromRegistries.ToLookup(node => node.Id);

    /// <summary>To raise the entries of the vulnerable packages, and those of the packages that pin one.</summary>
    public Goal ToGoal(CatalogStore store, Bump level)
    {
        var edges = vulnerable.SelectMany(node => node.Dependents).ToList();
        var pinning = edges.Where(pins.IsPin).Select(pin => pin.Owner).Distinct();
        var targets = edges
            .Concat(pinning.SelectMany(owner => owner.Dependents))
            .Where(edge => edge.Entry is not null && pins.PatchOver(edge) is null)
            .DistinctBy(edge => $"{edge.Group} {edge.Name}")
            .Select(edge => new Target(Locksteps.HomeOf(store, edge.Group!.Value, edge.Name), edge.Name, Intent.Raise));
        return new Goal([.. targets.Distinct()])
        {
            Level = level,
            OverridesImports = true,
            LowestSafe = new LowestSafe(Permits, Fixes),
        };
    }

    private bool Permits(Member member, VersionNumber version) =>
        safe.Find(member.Name, version) is { } published
        && !leftOut.ContainsKey(member.Package)
        && !pins.IsPatched(member.Entry)
        && NodesOf(member).All(node => Pins.PatchLost(node, published) is null);

    private int Fixes(Member member, VersionNumber version)
    {
        var published = safe.Find(member.Name, version)!;
        return NodesOf(member)
            .Sum(node =>
                (vulnerable.Contains(node) ? 1 : 0)
                + node.Dependencies.Count(edge =>
                    vulnerable.Contains(edge.Target) && pins.IsPin(edge) && pins.Free(edge, published) is not null
                )
            );
    }

    private IEnumerable<Node> NodesOf(Member member) => byId[$"{member.Name}@{member.Current}"];
}
