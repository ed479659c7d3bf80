using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>A range that gets another version in the lockfile alone.</summary>
internal sealed record LockMove(string Package, ParsedRange Range, VersionNumber From, VersionNumber To)
{
    public string Line => LockedVersions.KeyOf(Package, Range.Text);
    public LockedVersion Lock => new(Package, Range.Text, To.Text, Range.Prefix + To);
}

/// <summary>
/// The smallest changes that do away with some vulnerable versions. Entries go through the planner, for their own
/// sake or for a dependency that they pin. Any other range moves in the lockfile, if it admits a safe version.
/// </summary>
internal sealed class FixPlan
{
    private readonly Policy policy;
    private readonly ILookup<string, Verdict> verdicts;
    private readonly Dictionary<string, VersionNumber> ofEntries;
    private readonly Dictionary<string, LockMove> moves = [];

    /// <param name="plan">What the planner makes of the entries.</param>
    public FixPlan(Policy policy, HashSet<Node> vulnerable, SafeVersions safe, Pins pins, AuditScope scope, Plan plan)
    {
        (Safe, Level, LeftOut, Pins, Plan) = (safe, scope.Level, scope.LeftOut, pins, plan);
        this.policy = policy;
        var edges = vulnerable.SelectMany(node => node.Dependents).ToList();
        verdicts = Plan.Verdicts.ToLookup(verdict => verdict.Entry.Package);
        ofEntries = Plan.Locks.ToDictionary(
            each => LockedVersions.KeyOf(each.Package, each.Range),
            each => VersionNumber.Parse(each.Version)!
        );

        foreach (
            var line in edges
                .Where(edge => edge.Entry is null)
                .GroupBy(edge => edge.Line)
                .OrderBy(line => line.Key, StringComparer.Ordinal)
        )
            MoveInLockfile([.. line]);
        edges.FindAll(Pins.IsPin).ForEach(LockUnpinned);
    }

    public SafeVersions Safe { get; }
    public Pins Pins { get; }
    public Bump Level { get; }
    public Dictionary<string, string> LeftOut { get; }
    public Plan Plan { get; }
    public IEnumerable<LockMove> LockMoves => moves.Values;

    /// <summary>The entries and the lockfile, as one plan.</summary>
    public Plan Whole =>
        Plan with
        {
            Sets = [.. Plan.Sets, new IndependentSet([]) { Locks = [.. LockMoves.Select(move => move.Lock)] }],
        };

    public bool ChangesAnything => moves.Count > 0 || Plan.Verdicts.Exists(verdict => verdict.Moves);

    /// <summary>Null for a dependency that no entry decides, or whose entry was left out of the plan.</summary>
    public Verdict? VerdictOn(Edge edge) =>
        edge.Entry is null
            ? null
            : verdicts[edge.Name].FirstOrDefault(each => each.Member.Lockstep.Groups.Contains(edge.Group!.Value));

    public UpdateRule? RuleFor(Edge edge) => policy.RuleFor(null, edge.Name);

    /// <summary>Whether its range is also that of an entry, which then decides the version.</summary>
    public bool FollowsEntry(Edge edge) => ofEntries.ContainsKey(edge.Line);

    /// <summary>The version that a dependency gets in place of its own. Null if it stays.</summary>
    public VersionNumber? DestinationOf(Edge edge)
    {
        var version = edge.Entry is null
            ? ofEntries.GetValueOrDefault(edge.Line) ?? moves.GetValueOrDefault(edge.Line)?.To
            : VerdictOn(edge)?.Landing.Version;
        return version == edge.Target.Version ? null : version;
    }

    /// <summary>
    /// What becomes of a pin for each of those that ask for its owner. Null for one that leaves it pinned.
    /// </summary>
    public List<Unpinned?> OutcomesOf(Edge pin) =>
        pin.Owner.Dependents.ConvertAll(edge =>
            DestinationOf(edge) is { } version && Safe.Find(pin.Owner.Name, version) is { } published
                ? Pins.Free(pin, published)
                : null
        );

    /// <summary>
    /// The peer range that a workspace would break by taking another version for one of its dependencies.
    /// </summary>
    public string? BrokenPeer(Edge edge, PublishedVersion version)
    {
        if (!policy.RespectPeers || edge.Owner.Workspace is null)
            return null;
        var (old, own) = (edge.Target.Version!, edge.Owner.Peers);
        if (Fits(own, edge.Name, old) && !Fits(own, edge.Name, version.Version))
            return $"{edge.Owner.Label} needs {edge.Name} {own![edge.Name]}";
        foreach (var other in edge.Owner.Dependencies.Where(each => each != edge && each.Target.Version is not null))
        {
            var moved = DestinationOf(other);
            var peers = moved is null ? other.Target.Peers : Safe.Find(other.Target.Name, moved)?.Release.Peers;
            if (Fits(other.Target.Peers, edge.Name, old) && !Fits(peers, edge.Name, version.Version))
                return $"{other.Name} {moved ?? other.Target.Version} needs {edge.Name} {peers![edge.Name]}";
            if (
                Fits(edge.Target.Peers, other.Name, other.Target.Version!)
                && !Fits(version.Release.Peers, other.Name, moved ?? other.Target.Version!)
            )
                return $"{edge.Name} {version.Version} needs {other.Name} {version.Release.Peers![other.Name]}";
        }
        return null;

        static bool Fits(Dictionary<string, string>? peers, string name, VersionNumber version) =>
            ParsedRange.Of(name, peers?.GetValueOrDefault(name)) is not { IsSemver: true } range
            || range.AdmitsAsPeer(version);
    }

    private void MoveInLockfile(List<Edge> line)
    {
        var first = line[0];
        if (
            first.Range is not { } range
            || LeftOut.ContainsKey(first.Name)
            || FollowsEntry(first)
            || Pins.PatchOver(first) is not null
        )
            return;
        var (node, from) = (first.Target, first.Target.Version!);
        var level = Levels.Lower(Level, RuleFor(first)?.Allow ?? Bump.Major);
        var admitted = Safe.Above(node)
            .Where(each => Safe.Admits(range, each.Version) && from.StepTo(each.Version) <= level);
        var lowest = SafeVersions
            .Installable(admitted)
            .FirstOrDefault(each =>
                Pins.PatchLost(node, each) is null && line.TrueForAll(edge => BrokenPeer(edge, each) is null)
            );
        if (lowest is not null)
            moves[first.Line] = new LockMove(first.Name, range, from, lowest.Version);
    }

    /// <summary>Left to itself, Yarn would take the highest version of the owner's new range, safe or not.</summary>
    private void LockUnpinned(Edge pin)
    {
        foreach (var unpinned in OutcomesOf(pin).Where(each => each?.Range is not null))
        {
            var move = new LockMove(pin.Name, unpinned!.Range!, pin.Target.Version!, unpinned.Version!);
            if (!ofEntries.ContainsKey(move.Line) && !Pins.IsLockedAt(move.Line, move.To))
                moves.TryAdd(move.Line, move);
        }
    }
}
