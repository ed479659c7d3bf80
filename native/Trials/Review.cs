using Catalogs.Planning;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>
/// What has to change in a plan, going by its trial. If nothing, it has what the user should hear of.
/// </summary>
internal sealed class Review
{
    private const int MostFaultsTold = 3;

    private readonly Trial trial;
    private readonly Facts facts;
    private readonly HashSet<string> followed;
    private readonly List<KeyValuePair<Way, Fault>> blamed = [];
    private readonly List<Bar> ofProviders = [];

    public Review(Trial trial, Facts facts, IEnumerable<Fault> faults)
    {
        (this.trial, this.facts) = (trial, facts);
        followed = [.. trial.Followers.Select(each => each.Lock.Line())];
        foreach (var fault in faults)
            Judge(fault);

        var (peers, isRespected) = (new PeerChanges(trial), facts.Store.Policy.RespectPeers);
        var left = peers.Broken.Where(broken => !isRespected || !Mend(broken, peers));
        Warnings.AddRange(
            left.GroupBy(each => $"{each.Requester.Id} {each.Name} {each.Provided?.Target.Id}")
                .Select(alike => TrialProblems.BrokenPeer([.. alike], isRespected))
        );
    }

    /// <summary>The lines of the lockfile that had better keep their own copies.</summary>
    public List<string> KeptLines { get; } = [];

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>Why the result does not resolve, where only what the user chose is at fault.</summary>
    public string? Failure { get; private set; }

    /// <summary>
    /// Looks up the ways to the faults, so that a bar also covers the versions that would fare no better.
    /// </summary>
    public List<Bar> Bars(IYarn yarn)
    {
        var registries = facts.Registries;
        var edges = blamed.SelectMany(each =>
            each.Key.Path.Concat(each.Value.IsRisk ? [] : each.Value.Package.Dependencies)
        );
        var culprits = blamed.Select(each => each.Value.Package.Name).Distinct().ToList();
        registries.LookUp(
            yarn,
            edges
                .Select(edge => new RegistryQuestion(edge.Owner.Name, WithPrereleases: false)
                {
                    Dependencies = [edge.Name],
                })
                .Concat(culprits.Select(name => new RegistryQuestion(name, WithPrereleases: false)))
        );
        registries.LookUpDetails(
            yarn,
            culprits.SelectMany(name => registries[name]?.All ?? [], (name, each) => $"{name}@{each.Version}")
        );

        return
        [
            .. ofProviders,
            .. blamed.GroupBy(each => each.Key.Move).Select(alike => BarFor(alike.Key, [.. alike])),
        ];

        Bar BarFor(Verdict move, List<KeyValuePair<Way, Fault>> faults) =>
            Bar.For(
                move.Member,
                version =>
                    version == move.Landing.Version
                    || faults.Exists(each => each.Value.ComesWith(version, each.Key, trial, registries)),
                faults
                    .Select(each => each.Value.HoldFor(each.Key))
                    .DistinctBy(hold => hold.Detail)
                    .Take(MostFaultsTold)
                    .Aggregate((first, next) => first.And(next))
            );
    }

    private void Judge(Fault fault)
    {
        var ways = trial.WaysTo(fault.Package);
        var isAccepted = fault.IsRisk && ways.Exists(way => facts.IsAccepted(way.Move.Member.Lockstep));
        if (!isAccepted && (Blame(fault) || (ways.Count == 0 && Keep(InstalledGraph.WaysTo(fault.Package)))))
            return;
        if (fault.IsRisk)
            Warnings.Add(TrialProblems.Accepted(fault, ways));
        else
            Failure ??= $"{fault.Package.Label} {fault.Text}";
    }

    private bool Mend(PeerRequest broken, PeerChanges peers)
    {
        if (Keep(new[] { broken.Provided, broken.Subject.EdgeTo(broken.Root) }.OfType<Edge>()))
            return true;
        if (peers.AgainstProvider(broken) is not { } bars)
            return Blame(peers.AgainstRequester(broken));
        ofProviders.AddRange(bars);
        return true;
    }

    /// <summary>False if no move that can be held is at fault.</summary>
    private bool Blame(Fault fault)
    {
        var ways = (fault.Ways ?? trial.WaysTo(fault.Package)).FindAll(way => !way.Move.Member.Lockstep.IsChosen);
        blamed.AddRange(ways.Select(way => KeyValuePair.Create(way, fault)));
        return ways.Count > 0;
    }

    /// <summary>False if none of these has moved to save a copy.</summary>
    private bool Keep(IEnumerable<Edge> edges)
    {
        List<string> lines = [.. edges.Select(edge => edge.Line).Where(followed.Contains)];
        KeptLines.AddRange(lines);
        return lines.Count > 0;
    }
}
