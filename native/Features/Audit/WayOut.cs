using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Installed;
using Catalogs.Trials;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>
/// How the project can be rid of one vulnerable version. A range that admits no way out is a <em>pin</em>: its owner
/// has to take another version, for which the same goes, up to a range that can move.
/// </summary>
internal sealed class WayOut(Node vulnerable, InstalledGraph graph, SafeVersions safe)
{
    /// <summary>
    /// By a node and a range for it. Null where there is no way out, or while it is being looked for.
    /// </summary>
    private readonly Dictionary<string, List<LockedVersion>?> known = [];

    public Node Vulnerable => vulnerable;

    /// <summary>The packages that have to take another version.</summary>
    public HashSet<Node> Movers { get; } = [vulnerable];

    public HashSet<Edge> Pins { get; } = [];

    /// <summary>
    /// One for each vulnerable version. Each level of pins takes one round of look-ups for all of them.
    /// </summary>
    public static List<WayOut> Find(IEnumerable<Node> vulnerable, InstalledGraph graph, SafeVersions safe)
    {
        List<WayOut> ways = [.. vulnerable.Select(node => new WayOut(node, graph, safe))];
        for (var growing = ways; growing.Count > 0; growing = growing.FindAll(way => way.Grow()))
            safe.LookUp(
                growing.SelectMany(way => way.Movers).Distinct(),
                growing.SelectMany(way => way.Pins).ToLookup(pin => pin.Owner, pin => pin.Name)
            );
        return ways;
    }

    /// <summary>The dependency whose patch would go onto another version if this one moved.</summary>
    public static Edge? PatchOver(Edge edge, InstalledGraph graph)
    {
        var patches = graph.ByLine[edge.Line].Where(each => each.IsPatched);
        // One exact version of the project's gets a line of its own when it is raised.
        var leavesLine = edge is { IsOwn: true, Range.Form.IsExact: true };
        return edge.IsPatched
            ? edge
            : patches.FirstOrDefault(each => !leavesLine || (edge.Entry is not null && each.Entry == edge.Entry));
    }

    /// <summary>
    /// The dependency that would lose its patch with another version of its owner. The resolution that applies a patch
    /// names the range that it was made for.
    /// </summary>
    public static Edge? PatchLost(Node owner, PublishedVersion version) =>
        owner.Dependencies.Find(edge =>
            edge is { IsPatched: true, Resolution: { } resolution }
            && version.Release.Dependencies?.GetValueOrDefault(edge.Name) is { } range
            && ResolutionKey.Parse(resolution.Key) is var key
            && (
                (key.Range is not null && !Ranges.AreSame(key.Range, range)) || (key.Parent ?? owner.Name) != owner.Name
            )
        );

    /// <summary>The ranges to lock, if that version of a mover is a way out. Null if it is none.</summary>
    public List<LockedVersion>? Through(Node mover, PublishedVersion version)
    {
        var isAcceptable =
            mover == vulnerable
                ? safe.IsSafe(mover.Name, version.Version)
                : safe.IsNoWorse(mover.Name, mover.Version, version.Version);
        if (!isAcceptable || !Movers.Contains(mover))
            return null;

        List<LockedVersion> locks = [];
        foreach (var pin in mover.Dependencies.Where(Pins.Contains))
        {
            if (version.Release.Dependencies?.GetValueOrDefault(pin.Name) is not { } range)
                continue;
            if (Within(pin.Target, pin.Name, range) is not { } beneath)
                return null;
            locks.AddRange(beneath);
        }
        return locks;
    }

    /// <summary>The same for a dependency on a mover, under some name and with some range.</summary>
    public List<LockedVersion>? Within(Node node, string name, string text)
    {
        var key = $"{node.Id} {name}@{text}";
        if (!known.TryAdd(key, null))
            return known[key];
        if (ParsedRange.Of(name, text) is not { } range || range.Name != node.Name)
            return null;

        // Others may have that range already. They keep their version if it will do, and never go down.
        var shared = graph.ByLine[LockedVersions.KeyOf(name, text)].FirstOrDefault()?.Target;
        if (node == vulnerable && shared?.Version is { } kept && !safe.ShareAdvisory(node.Name, kept, node.Version!))
            return known[key] = [];
        var earlier = safe.Below(node)
            .Where(each => shared != node || (node == vulnerable && each.Version.BumpTo(node.Version!) == Bump.Patch));
        var versions = SafeVersions
            .Installable(safe.Above(node))
            .Concat(SafeVersions.Installable(earlier))
            .Where(each => safe.Admits(range, each.Version))
            .Where(each => shared is not { Version: { } locked } || shared == node || each.Version >= locked);
        foreach (var version in versions)
        {
            if (Through(node, version) is { } locks)
                return known[key] = [LockedVersion.Of(name, range, version.Version), .. locks];
        }
        return null;
    }

    /// <summary>Whether it has found more pins, whose owners are then to be looked up.</summary>
    private bool Grow()
    {
        known.Clear();
        var pins = Movers
            .SelectMany(mover => mover.Dependents)
            .Where(edge => edge is { Owner.Version: not null, IsOwn: false, IsExtension: false, Range: not null })
            .Where(edge =>
                !Pins.Contains(edge)
                && PatchOver(edge, graph) is null
                && Within(edge.Target, edge.Name, edge.Range!.Text) is null
            )
            .ToList();
        Pins.UnionWith(pins);
        Movers.UnionWith(pins.Select(pin => pin.Owner));
        return pins.Count > 0;
    }
}
