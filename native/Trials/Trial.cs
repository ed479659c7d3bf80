using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>The lockfile before a plan and after it, as Yarn has resolved both in memory.</summary>
internal sealed class Trial
{
    private readonly ILookup<Node, Verdict> moves;
    private readonly HashSet<string> lines;
    private readonly Plan plan;
    private readonly Policy policy;

    public Trial(Plan plan, CatalogStore store, InstalledGraph before, InstalledGraph after)
    {
        (Before, After, this.plan, policy) = (before, after, plan, store.Policy);
        lines =
        [
            .. plan
                .Verdicts.Where(each => each.Member.Lockstep.IsLine && each.Moves)
                .Select(each => LockedVersions.KeyOf(each.Entry.Package, each.Entry.Range)),
        ];
        moves = plan
            .Verdicts.Where(verdict => verdict.Moves)
            .SelectMany(
                verdict =>
                    after
                        .ByLine[LockedVersions.KeyOf(verdict.Entry.Package, store.Filled(verdict.Landing.Range))]
                        .Take(1),
                KeyValuePair.Create
            )
            .ToLookup(pair => pair.Value.Target, pair => pair.Key);
    }

    public InstalledGraph Before { get; }

    public InstalledGraph After { get; }

    /// <summary>
    /// What it has gone on from: the lockfile before, or as an earlier plan would leave it.
    /// </summary>
    public required InstalledGraph Known { get; init; }

    /// <summary>The lines that have taken another version so that there is one copy less.</summary>
    public required HashSet<string> Followers { get; init; }

    /// <summary>A dependency for each old range that has moved without being a move of the plan's.</summary>
    public List<Edge> MovedAlong =>
        [
            .. After.LooseLines.Where(edge =>
                !lines.Contains(edge.Line) && Before.VersionOn(edge.Line) is { } old && old != edge.Target.Version
            ),
        ];

    /// <summary>The plan's, and all the others that it took.</summary>
    public required List<LockedVersion> Locks { get; init; }

    /// <summary>The packages that the plan's moves land on.</summary>
    public IEnumerable<Node> Landed => moves.Select(alike => alike.Key);

    public bool IsNew(Node node) => node.Failure is not null || Before.Find(node) is null;

    public Skip? SkipFor(Node node) => plan.SkipFor(policy, node.Name, node.Version!);

    public IEnumerable<Verdict> MovesTo(Node? node) => node is null ? [] : moves[node];

    /// <summary>
    /// The installed version whose place a new one takes. Null for a package that is new to the project.
    /// </summary>
    public VersionNumber? Predecessor(string name, VersionNumber version)
    {
        var installed = Before.ByName[name].Select(each => each.Version).OfType<VersionNumber>().ToList();
        return installed.Where(each => each < version).Max() ?? installed.Min();
    }

    /// <summary>
    /// The nearest moves above a new package, each by its shortest way. An old range that has only followed the
    /// package is no way to it, since that range can stay where it was.
    /// </summary>
    public List<Way> WaysTo(Node package)
    {
        List<Way> ways = [];
        Dictionary<Node, List<Edge>> paths = new() { [package] = [] };
        Queue<Node> waiting = new([package]);
        while (waiting.TryDequeue(out var node))
        {
            ways.AddRange(moves[node].Select(move => new Way(move.Member, move.Landing.Version, paths[node])));
            foreach (var edge in moves.Contains(node) ? [] : node.Dependents)
            {
                var hasFollowed = Followers.Contains(edge.Line) && Before.ByLine.Contains(edge.Line);
                if (IsNew(edge.Owner) && !hasFollowed && paths.TryAdd(edge.Owner, [edge, .. paths[node]]))
                    waiting.Enqueue(edge.Owner);
            }
        }
        return ways;
    }

    /// <summary>
    /// The packages that the project depends on itself, or that could have one copy less, and now have more.
    /// </summary>
    public IEnumerable<List<Node>> SecondCopies() =>
        After
            .ByName.Select(alike =>
                alike.Where(node => node.Version is not null).OrderBy(node => node.Version).ToList()
            )
            .Where(copies =>
                copies.Count > Math.Max(1, Before.ByName[copies.FirstOrDefault()?.Name ?? ""].Count())
                && copies.Exists(node =>
                    node.IsDirect
                    || node.Dependents.Exists(edge =>
                        node != copies[^1] && edge.Range?.Admits(copies[^1].Version!) == true
                    )
                )
            )
            .OrderBy(copies => copies[0].Name, StringComparer.Ordinal);
}
