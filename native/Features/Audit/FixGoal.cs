using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Trials;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>Tells the planner what has to move for the ways out, and which versions are such ways.</summary>
internal sealed class FixGoal(List<WayOut> ways, InstalledGraph graph, SafeVersions safe)
{
    private readonly ILookup<Node, WayOut> byMover = ways.SelectMany(way => way.Movers, KeyValuePair.Create)
        .ToLookup(pair => pair.Value, pair => pair.Key);

    private readonly HashSet<Lockstep> strict = [];
    private readonly HashSet<Lockstep> lenient = [];

    public Goal For(CatalogStore store, Bump level)
    {
        var edges = ways.SelectMany(way =>
                way.Movers.SelectMany(mover => mover.Dependents).Where(edge => !way.Pins.Contains(edge))
            )
            .Distinct()
            .Where(edge => edge.Range is not null);
        var targets = edges
            .GroupBy(edge => $"{edge.Line} {edge.Group} {edge.IsOwn} {edge.IsPatched}")
            .Where(alike => WayOut.PatchOver(alike.First(), graph) is null)
            .SelectMany(alike => alike.First() is { IsOwn: true, Entry: null } ? alike : alike.Take(1))
            .Select(edge => TargetOf(edge, store));
        return new Goal([.. targets.OfType<Target>().Distinct()])
        {
            Level = level,
            BringsAlong = true,
            LowestSafe = new LowestSafe(Permits, Worth, (member, version) =>
                Fixes(member, version).SelectMany(locks => locks)
            ),
        };
    }

    /// <summary>The manifest's line that gives a range, if one does.</summary>
    public static Declared? LiteralOf(Edge edge, InstalledGraph graph)
    {
        if (edge.Resolution is not null)
            return new Declared(graph.Root!, edge.Resolution);
        var written = edge.Owner.Workspace?.Dependencies.Where(each => each.IsInstalled && each.Key == edge.Name)
            .ToList()
            ?? [];
        var installed = written.Find(each => each.Field == Field.DevDependencies) ?? written.FirstOrDefault();
        return installed is null ? null : new Declared(edge.Owner.Workspace!, installed);
    }

    /// <summary>
    /// A fix may bring in a new range, which Yarn would give a version that the project is getting rid of.
    /// </summary>
    public IEnumerable<LockedVersion> LocksFor(InstalledGraph after) =>
        after.LooseLines.Where(edge => !graph.ByLine.Contains(edge.Line)).SelectMany(LocksFor);

    /// <summary>
    /// Holds a move that is rid of no advisory after all, as when its new version reaches the vulnerable package by
    /// another way. It also holds one that newly needs a version which the project is trying to be rid of.
    /// </summary>
    public IEnumerable<Bar> Against(Trial trial)
    {
        foreach (var node in trial.Landed)
        {
            var now = AdvisoriesBeneath([node]);
            foreach (var move in trial.MovesTo(node))
            {
                var (member, (_, version), _, _) = move;
                var had = AdvisoriesBeneath(graph.ByName[node.Name].Where(each => each.Version == member.Current));
                if (move.Because is null && had.IsSubsetOf(now))
                    yield return Bar.For(
                        member,
                        each => each == version,
                        Hold.Harmful($"{version} would have the advisory too")
                    );
                else if (!now.IsSubsetOf(had) && !lenient.Contains(member.Lockstep))
                {
                    strict.Add(member.Lockstep);
                    yield return Bar.For(
                        member,
                        each => each == version,
                        Hold.Harmful($"{version} needs another vulnerable version")
                    );
                }
            }
        }
    }

    /// <summary>
    /// An advisory that the project has already is no reason to do without a fix. So what has found no version without
    /// one may take such a version after all. Returns whether that calls for another plan.
    /// </summary>
    public bool Relent(Plan plan)
    {
        var moved = plan.Verdicts.Where(verdict => verdict.Moves).Select(verdict => verdict.Member.Lockstep);
        var before = lenient.Count;
        lenient.UnionWith(strict.Except(moved));
        return lenient.Count > before;
    }

    private IEnumerable<LockedVersion> LocksFor(Edge edge)
    {
        var (node, range) = (edge.Target, edge.Range!);
        if (node.Version is null || safe.IsSafe(node.Name, node.Version))
            return graph.Find(node) is { } old
                ? byMover[old].SelectMany(way => way.Within(old, edge.Name, range.Text) ?? [])
                : [];
        return SafeVersions
            .Installable(safe.Above(node).Concat(safe.Below(node)))
            .Where(each => range.Admits(each.Version) && safe.IsSafe(node.Name, each.Version))
            .Take(1)
            .Select(each => LockedVersion.Of(edge.Name, range, each.Version));
    }

    private HashSet<string> AdvisoriesBeneath(IEnumerable<Node> nodes) =>
        [
            .. InstalledGraph
                .Beneath(nodes)
                .SelectMany(node => safe.Advisories.Of(node.Name, node.Version))
                .Select(each => $"{each.Package} {each.Key}"),
        ];

    private Target? TargetOf(Edge edge, CatalogStore store)
    {
        if (edge.Entry is not null)
            return new Target(Locksteps.HomeOf(store, edge.Group!, edge.Name), edge.Name, Intent.Raise);
        if (edge.Group is not null)
            return null;
        return edge.IsOwn && LiteralOf(edge, graph) is { } literal
            ? Target.Of(literal, Intent.Raise)
            : new Target(null, edge.Name, Intent.Raise) { Line = edge.Range!.Text };
    }

    private bool Permits(Member member, VersionNumber version) =>
        safe.IsNoWorse(member.Name, member.Current, version)
        && NodesOf(member).All(node => WayOut.PatchLost(node, member.Published!.Find(version)!) is null);

    /// <summary>Being safe itself comes before freeing any number of its dependencies.</summary>
    private int Worth(Member member, VersionNumber version) =>
        Fixes(member, version).Count is > 0 and var count
            ? count + (safe.IsSafe(member.Name!, version) ? ways.Count : 0)
            : 0;

    /// <summary>The locks for each vulnerable version that a member's version is a way out of.</summary>
    private List<List<LockedVersion>> Fixes(Member member, VersionNumber version) =>
        [
            .. NodesOf(member)
                .SelectMany(node => byMover[node], (node, way) => way.Through(node, member.Published!.Find(version)!))
                .OfType<List<LockedVersion>>(),
        ];

    private IEnumerable<Node> NodesOf(Member member) =>
        graph.ByName[member.Name ?? ""].Where(node => node.Version == member.Current && byMover.Contains(node));
}
