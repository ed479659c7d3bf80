using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>
/// Compares the peer ranges before a plan and after it, as Yarn judges them. The planner has only seen those that the
/// project's own dependencies publish.
/// </summary>
internal sealed class PeerChanges(Trial trial, Facts facts)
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
            .Where(each =>
                !each.Admits(WasProvided(each))
                || !before[each.Key].All(old => old.Admits(each.Provided?.Target.Version))
            )
            .Select(each =>
                trial
                    .MovesTo(each.Provided?.Target)
                    .Concat(trial.MovesTo(each.Subject.EdgeTo(each.Root)?.Target))
                    .Select(move => move.Member)
            );

    /// <summary>The member that gives a workspace the package. Null if the update is not about it.</summary>
    public Member? ProviderOf(PeerRequest request) => MemberOf(request.Provided);

    /// <summary>From the last dependency of a workspace above the requester. Null if the update leaves it.</summary>
    public Way? WayTo(PeerRequest request)
    {
        if (request.Subject.EdgeTo(request.Root) is not { } root)
            return null;
        Dictionary<Node, List<Edge>> paths = new() { [root.Target] = [root] };
        Queue<Node> waiting = new([root.Target]);
        while (!paths.ContainsKey(request.Requester) && waiting.TryDequeue(out var node))
        {
            foreach (var edge in node.Dependencies.Where(edge => paths.TryAdd(edge.Target, [.. paths[node], edge])))
                waiting.Enqueue(edge.Target);
        }

        var path = paths.GetValueOrDefault(request.Requester, []);
        var last = path.FindLastIndex(edge => edge.Owner.Workspace is not null);
        return last >= 0 && MemberOf(path[last]) is { } member
            ? new Way(member, path[last].Target.Version, path[(last + 1)..])
            : null;
    }

    /// <summary>For the planner to weigh, where both sides can move.</summary>
    public NestedPeer Between(PeerRequest broken, Way way, Member provider)
    {
        var (name, owner) = (broken.Name, broken.Requester);
        var was = before[broken.Key].FirstOrDefault(old => old.Requester.Name == owner.Name)?.Range;
        return new NestedPeer(way.Member, provider, owner.Name, RangeAt);

        string? RangeAt(VersionNumber? version) =>
            (version ?? way.Member.Locked) == way.Version ? broken.Range
            : version is null || version == way.Member.Locked ? was
            : way.EndWith(version, trial, facts.Registries) is not { } end ? null
            : end.IsSame || IsFromExtension(broken) ? broken.Range
            : end.Version?.Release.Peers?.GetValueOrDefault(name);
    }

    public static Bar AgainstProvider(PeerRequest broken, Member provider)
    {
        var who =
            broken.Root == broken.Requester.Name
                ? broken.Requester.Label
                : $"{broken.Root} (through {broken.Requester.Label})";
        var hold = Hold.Peer($"{who} needs {broken.Range}", broken.Root);
        return Bar.For(provider, version => !broken.Admits(version), hold);
    }

    public static Fault AgainstRequester(PeerRequest broken)
    {
        var provided = broken.Provided?.Target;
        var gets = provided is null ? "lacks it" : $"has {provided.Version?.Text ?? "another"}";
        return new Fault(
            broken.Requester,
            Fault.Peer,
            $"needs {broken.Name} {broken.Range}, and {broken.Subject.Label} {gets}",
            IsIn
        );

        bool IsIn(PublishedVersion? version) =>
            version?.Release.Peers?.GetValueOrDefault(broken.Name) is { } range
            && (
                provided is null
                    ? version.Release.OptionalPeers?.Contains(broken.Name) != true
                    : !(broken with { Range = range }).Admits(provided.Version)
            );
    }

    /// <summary>For a package that does not provide for its own dependency.</summary>
    public static Fault AgainstSubject(PeerRequest broken)
    {
        var has = broken.Provided is { } provided ? $"has {provided.Target.Label}" : $"lacks {broken.Name}";
        return new Fault(
            broken.Subject,
            Fault.Peer,
            $"{has}, while its dependency {broken.Requester.Label} needs {broken.Name} {broken.Range}",
            each =>
                each?.Release.Dependencies is { } ranges && HasSame(ranges, broken.Root) && HasSame(ranges, broken.Name)
        );

        bool HasSame(Dictionary<string, string> ranges, string name) =>
            Ranges.AreSame(ranges.GetValueOrDefault(name, "none"), broken.Subject.EdgeTo(name)?.Declared ?? "none");
    }

    private bool IsFromExtension(PeerRequest request) =>
        facts
            .Registries[request.Requester.Name]
            ?.Find(request.Requester.Version)
            ?.Release.Peers?.GetValueOrDefault(request.Name) != request.Range;

    private Member? MemberOf(Edge? edge) =>
        edge?.Owner.Workspace is { } workspace
        && facts.Installs.Of(edge.Name).FirstOrDefault(each => each.Workspace.Path == workspace.Path) is { } installed
        && facts.Deciding(installed) is { Lockstep.Intent: not null } member
            ? member
            : null;

    private VersionNumber? WasProvided(PeerRequest request) =>
        trial.Before.Find(request.Subject)?.EdgeTo(request.Name)?.Target.Version;
}
