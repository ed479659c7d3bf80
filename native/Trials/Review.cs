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

    private readonly List<KeyValuePair<Way, Fault>> blamed = [];
    private readonly List<Bar> ofProviders = [];
    private readonly List<Way> toPeers = [];
    private readonly ICollection<string> weighed;

    /// <param name="weighed">The keys of the nested peer ranges that the planner has been told of.</param>
    public Review(Trial trial, Facts facts, IEnumerable<Fault> faults, ICollection<string> weighed)
    {
        (this.trial, this.facts, this.weighed) = (trial, facts, weighed);

        foreach (var fault in faults)
            Judge(fault);

        var (peers, isRespected) = (new PeerChanges(trial, facts), facts.Store.Policy.RespectPeers);
        var left = peers.Broken.Where(broken => !isRespected || !Mend(broken, peers));
        Warnings.AddRange(
            left.GroupBy(each => $"{each.Requester.Id} {each.Name} {each.Provided?.Target.Id}")
                .Select(alike => TrialProblems.BrokenPeer([.. alike], isRespected))
        );
    }

    public Dictionary<string, NestedPeer> Peers { get; } = [];

    /// <summary>
    /// Whether a fault lies in what some range has led to, which in another lockfile might be another version.
    /// </summary>
    public bool DependsOnLockfile =>
        Ways.Any(way => way.Path.Count > 0) || blamed.Exists(each => each.Value.Code == Fault.Peer);

    private IEnumerable<Way> Ways => blamed.Select(each => each.Key).Concat(toPeers);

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
        var ofSubjects = blamed
            .Where(each => each.Value.Code == Fault.Peer)
            .Select(each => each.Value.Package)
            .Select(node => new RegistryQuestion(node.Name, WithPrereleases: false)
            {
                Dependencies = [.. node.Dependencies.Select(edge => edge.Name)],
            });
        var culprits = blamed.Select(each => each.Value.Package.Name).Distinct().ToList();
        registries.LookUp(yarn, Ways.SelectMany(way => way.Questions).Concat(ofSubjects));
        registries.LookUpDetails(
            yarn,
            culprits.SelectMany(name => registries[name]?.All ?? [], (name, each) => $"{name}@{each.Version}")
        );

        return
        [
            .. ofProviders,
            .. blamed.GroupBy(each => each.Key.Member).Select(alike => BarFor(alike.Key, [.. alike])),
        ];

        Bar BarFor(Member member, List<KeyValuePair<Way, Fault>> faults) =>
            Bar.For(
                member,
                version =>
                    version == faults[0].Key.Version
                    || faults.Exists(each => each.Value.ComesWith(version, each.Key, trial, registries)),
                faults
                    .Where(each => !faults.Exists(other => Repeats(each.Value, each.Key, other.Value)))
                    .DistinctBy(each => $"{each.Value.Package.Id} {each.Value.Code}")
                    .Select(each => each.Value.HoldFor(each.Key))
                    .Take(MostFaultsTold)
                    .Aggregate((first, next) => first.And(next))
            );

        // A package's builds for each platform have its licence, and are no news beside it.
        static bool Repeats(Fault fault, Way way, Fault other) =>
            fault.Text == other.Text && way.Path.Exists(edge => edge.Owner == other.Package);
    }

    private void Judge(Fault fault)
    {
        var ways = trial.WaysTo(fault.Package);
        var isAccepted = fault.IsRisk && ways.Exists(way => facts.IsAccepted(way.Member.Lockstep));
        if (!isAccepted && (Blame(fault, ways) || (ways.Count == 0 && Keep(InstalledGraph.WaysTo(fault.Package)))))
            return;
        if (fault.IsRisk)
            Warnings.Add(TrialProblems.Accepted(fault, ways));
        else
            Failure ??= $"{fault.Package.Label} {fault.Text}";
    }

    /// <summary>False if nothing that can be held breaks the range.</summary>
    private bool Mend(PeerRequest broken, PeerChanges peers)
    {
        if (broken.Subject.Workspace is null)
            return Keep(new[] { broken.Provided, broken.Subject.EdgeTo(broken.Root) }.OfType<Edge>())
                || Blame(PeerChanges.AgainstSubject(broken), trial.WaysTo(broken.Subject))
                || Blame(PeerChanges.AgainstRequester(broken), trial.WaysTo(broken.Requester));

        var (way, provider) = (peers.WayTo(broken), peers.ProviderOf(broken));
        if (way is not null && provider is not null)
        {
            var (asking, providing) = (facts.Members.IndexOf(way.Member), facts.Members.IndexOf(provider));
            var key = $"{asking} {way.Version} {broken.Requester.Name} {providing} {broken.Range}";
            var peer = peers.Between(broken, way, provider);
            // Where what stays is broken, only a copy that was saved can have changed it.
            if (!weighed.Contains(key) && (way.Version != way.Member.Locked || broken.Admits(provider.Locked)))
            {
                toPeers.Add(way);
                Peers.TryAdd(key, peer);
                return true;
            }
        }
        else if (way is not null && way.Version != way.Member.Locked)
            return Blame(PeerChanges.AgainstRequester(broken), [way]);
        else if (provider is { Lockstep.IsChosen: false } && broken.Admits(provider.Locked))
        {
            ofProviders.Add(PeerChanges.AgainstProvider(broken, provider));
            return true;
        }
        return Keep(InstalledGraph.WaysTo(broken.Requester));
    }

    /// <summary>False if no move that can be held is at fault.</summary>
    private bool Blame(Fault fault, List<Way> ways)
    {
        var free = ways.FindAll(way => !way.Member.Lockstep.IsChosen);
        blamed.AddRange(free.Select(way => KeyValuePair.Create(way, fault)));
        return free.Count > 0;
    }

    /// <summary>False if none of these has moved to save a copy.</summary>
    private bool Keep(IEnumerable<Edge> edges)
    {
        List<string> lines = [.. edges.Select(edge => edge.Line).Where(trial.Followers.Contains)];
        KeptLines.AddRange(lines);
        return lines.Count > 0;
    }
}
