using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>
/// Compares the peer ranges before a plan and after it, as Yarn judges them. The planner has only seen those that the
/// project's own dependencies publish.
/// </summary>
internal sealed class PeerChanges(Trial trial)
{
    private readonly ILookup<string, PeerRequest> before = trial.Before.Peers.ToLookup(each => each.Key);

    /// <summary>Those that Yarn would newly warn of.</summary>
    public IEnumerable<PeerRequest> Broken =>
        trial.After.Peers.Where(each =>
            !each.IsMet
            && each.Provided?.Target is null or { Failure: null, Source: null }
            && before[each.Key].All(old => old.IsMet)
        );

    /// <summary>The moves that need each other.</summary>
    public IEnumerable<IEnumerable<Member>> Ties =>
        trial
            .After.Peers.Where(each => each is { IsMet: true, Subject.Workspace: not null })
            .Where(each => !each.Admits(WasProvided(each)) || !DidAdmit(each))
            .Select(each =>
                trial
                    .MovesTo(each.Provided?.Target)
                    .Concat(WaysTo(each).Select(way => way.Move))
                    .Select(move => move.Member)
            );

    /// <summary>
    /// Holds the provider, if it has gone past a range that no version of the requester was seen to widen. Null if it
    /// is the requester that asks for too much.
    /// </summary>
    public List<Bar>? AgainstProvider(PeerRequest broken)
    {
        List<Bar> bars = [];
        var isNarrowed = DidAdmit(broken) && WaysTo(broken).Exists(way => !way.Move.Member.Lockstep.IsChosen);
        foreach (var (member, landing, _, _) in isNarrowed ? [] : trial.MovesTo(broken.Provided?.Target))
        {
            var lower = member.Others.Select(each => each.Version).Append(member.Locked).OfType<VersionNumber>();
            if (!member.Lockstep.IsChosen && lower.Any(version => version < landing.Version! && broken.Admits(version)))
                bars.Add(Bar.For(member, version => !broken.Admits(version), Hold.Peer(Describe(broken), broken.Root)));
        }
        return bars.Count == 0 ? null : bars;
    }

    public Fault AgainstRequester(PeerRequest broken)
    {
        var provided = broken.Provided?.Target;
        var gets = provided is null ? "lacks it" : $"has {provided.Version?.Text ?? "another"}";

        // A package that does not provide for its own dependency is at fault itself.
        if (broken.Subject.Workspace is null && trial.IsNew(broken.Subject))
            return new Fault(
                broken.Subject,
                Fault.Peer,
                (provided is null ? $"lacks {broken.Name}" : $"has {provided.Label}")
                    + $", while {broken.Requester.Label} needs {broken.Name} {broken.Range}",
                each =>
                    each?.Release.Dependencies is { } ranges
                    && HasSame(ranges, broken.Root)
                    && HasSame(ranges, broken.Name)
            );
        return new Fault(
            broken.Requester,
            Fault.Peer,
            $"needs {broken.Name} {broken.Range}, and {broken.Subject.Label} {gets}",
            IsIn
        )
        {
            Ways = WaysTo(broken),
        };

        bool IsIn(PublishedVersion? version) =>
            version?.Release.Peers?.GetValueOrDefault(broken.Name) is { } range
            && (
                provided is null
                    ? version.Release.OptionalPeers?.Contains(broken.Name) != true
                    : !(broken with { Range = range }).Admits(provided.Version)
            );

        bool HasSame(Dictionary<string, string> ranges, string name) =>
            Ranges.AreSame(ranges.GetValueOrDefault(name, "none"), broken.Subject.EdgeTo(name)?.Declared ?? "none");
    }

    private static string Describe(PeerRequest request) =>
        request.Requester.Label
        + (request.Root == request.Requester.Name ? "" : $" (through {request.Root})")
        + $" needs {request.Range}";

    private VersionNumber? WasProvided(PeerRequest request) =>
        trial.Before.Find(request.Subject)?.EdgeTo(request.Name)?.Target.Version;

    /// <summary>Whether what asked before would take what is provided now.</summary>
    private bool DidAdmit(PeerRequest request) =>
        before[request.Key].All(old => old.Admits(request.Provided?.Target.Version));

    /// <summary>Other moves may bring the same requester to places that do provide for it.</summary>
    private List<Way> WaysTo(PeerRequest request)
    {
        var ways = trial.WaysTo(request.Requester);
        var atRoot = trial.MovesTo(request.Subject.EdgeTo(request.Root)?.Target).ToList();
        return ways.Exists(way => atRoot.Contains(way.Move)) ? ways.FindAll(way => atRoot.Contains(way.Move)) : ways;
    }
}
