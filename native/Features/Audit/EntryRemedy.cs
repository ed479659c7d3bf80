using Catalogs.Model.Versions;
using Catalogs.Planning;

namespace Catalogs.Features.Audit;

/// <summary>
/// Tells the planner which versions of an entry are safe, and how many vulnerable ones each does away with.
/// </summary>
internal sealed class EntryRemedy(
    InstalledGraph graph,
    HashSet<Node> vulnerable,
    SafeVersions safe,
    Pins pins,
    Dictionary<string, string> leftOut
) : Remedy
{
    private readonly ILookup<string, Node> byId = graph.FromRegistries.ToLookup(node => node.Id);

    protected override bool Permits(Member member, VersionNumber version) =>
        safe.Find(member.Name, version) is { } published
        && !leftOut.ContainsKey(member.Package)
        && !pins.IsPatched(member.Entry)
        && NodesOf(member).All(node => Pins.PatchLost(node, published) is null);

    protected override int TroublesEnded(Member member, VersionNumber version)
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
