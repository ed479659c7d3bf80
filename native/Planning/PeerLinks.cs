using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>A version of a package, or a workspace, with its peer ranges.</summary>
internal sealed record PeerState(VersionNumber? Version, Dictionary<string, string>? Peers);

/// <summary>One side of a peer range: an entry, a literal or a workspace.</summary>
/// <param name="lockstep">The one whose choice it depends on, if any.</param>
/// <param name="stateAt">For a choice of that lockstep.</param>
internal sealed class Party(string name, Choices? lockstep, Func<Choice?, PeerState> stateAt)
{
    public string Name { get; } = name;
    public Choices? Lockstep { get; } = lockstep;
    public PeerState Before => At(Lockstep?.Stay);

    /// <summary>The packages that it may have a peer range for.</summary>
    public required List<string> PeerNames { get; init; }

    /// <summary>The dependency of it that has the range.</summary>
    public string? Through { get; init; }

    public bool MayChange => Lockstep is not null && (Lockstep.Best != Lockstep.Stay || Lockstep.At(1) is not null);

    public PeerState At(Choice? choice) => stateAt(choice);

    public string Describe(Choice? choice) =>
        $"{Name} {At(choice).Version}".TrimEnd() + (Through is null ? "" : $" (through {Through})");
}

/// <summary>A package's peer range for another, where workspaces depend on both.</summary>
internal sealed class PeerLink(Party requester, Party provider)
{
    private readonly Dictionary<string, ParsedRange?> ranges = [];

    public Party Requester { get; } = requester;
    public Party Provider { get; } = provider;

    public bool HeldBefore => Fits(Requester.Before, Provider.Before);

    public string? RangeAt(Choice? ofRequester) => Requester.At(ofRequester).Peers?.GetValueOrDefault(Provider.Name);

    public bool Holds(Choice? ofRequester, Choice? ofProvider) =>
        Fits(Requester.At(ofRequester), Provider.At(ofProvider));

    private bool Fits(PeerState declared, PeerState provided)
    {
        if (provided.Version is null || declared.Peers?.GetValueOrDefault(Provider.Name) is not { } text)
            return true;
        if (!ranges.TryGetValue(text, out var range))
            range = ranges[text] = ParsedRange.Of(Provider.Name, text);
        return range is not { IsSemver: true } || range.AdmitsAsPeer(provided.Version);
    }
}

/// <summary>
/// Finds the peer ranges that an update could break: those that hold now, and have a side that may change.
/// </summary>
internal sealed class PeerLinks(Facts facts, Func<Lockstep, Choices> choicesOf)
{
    private readonly Dictionary<string, Party> parties = [];
    private readonly Dictionary<string, List<Party>> ofWorkspaces = [];
    private readonly Dictionary<Party, Dictionary<Party, PeerLink>> links = [];
    private readonly Dictionary<Member, Party> ofMembers = [];

    public List<PeerLink> Find()
    {
        var workspaces = facts.Project.Workspaces;
        var byName = workspaces
            .Where(each => each.Name is not null)
            .DistinctBy(each => each.Name)
            .ToDictionary(each => each.Name!);
        foreach (
            var (workspace, installed) in workspaces
                .Zip(facts.Installs.ByWorkspace)
                .OrderBy(each => each.First.Path, StringComparer.Ordinal)
        )
        {
            var providers = installed.ToDictionary(each => each.Declared.Key, PartyOf);
            var siblings = installed
                .Where(IsWorkspace)
                .Select(each => byName.GetValueOrDefault(each.Declared.Key))
                .OfType<Workspace>();
            foreach (var requester in providers.Values.Concat(siblings.Append(workspace).SelectMany(PartiesOf)))
            {
                foreach (var provider in requester.PeerNames.Select(providers.GetValueOrDefault).OfType<Party>())
                    Link(requester, provider);
            }
        }
        var all = links.Values.SelectMany(byProvider => byProvider.Values).Where(link => link.HeldBefore);
        return [.. all.OrderBy(link => $"{link.Provider.Name} {link.Requester.Name}", StringComparer.Ordinal)];
    }

    public PeerLink Of(NestedPeer peer)
    {
        var (requester, name) = (PartyOf(peer.Requester), peer.Provider.Package);
        Dictionary<Choice, PeerState> states = [];
        var party = new Party(requester.Name, requester.Lockstep, choice =>
            states.GetValueOrDefault(choice!) ?? (states[choice!] = StateAt(choice!))
        )
        {
            PeerNames = [name],
            Through = peer.Owner == peer.Requester.Name ? null : peer.Owner,
        };
        return new PeerLink(party, PartyOf(peer.Provider));

        PeerState StateAt(Choice choice) =>
            new(
                requester.At(choice).Version,
                peer.RangeAt(choice.Version) is { } range ? new() { [name] = range } : null
            );
    }

    private Party PartyOf(Member member) =>
        ofMembers.TryGetValue(member, out var party) ? party : ofMembers[member] = Moving(member);

    private void Link(Party requester, Party provider)
    {
        if (requester == provider || !(requester.MayChange || provider.MayChange))
            return;
        if (!links.TryGetValue(requester, out var byProvider))
            byProvider = links[requester] = [];
        if (!byProvider.ContainsKey(provider))
            byProvider[provider] = new PeerLink(requester, provider);
    }

    private bool IsWorkspace(Installed installed)
    {
        var range = facts.Installs.RangeOf(installed.Declared.Key, installed.Deciding.Range);
        return range.StartsWith("workspace:", StringComparison.Ordinal)
            || facts.Locked.LeadsToWorkspace(installed.Declared.Key, range);
    }

    private Party PartyOf(Installed installed)
    {
        if (facts.Deciding(installed) is { } member)
            return PartyOf(member);

        var (package, written) = (installed.Declared.Key, installed.Deciding.Range);
        var key = $"{package} {written}";
        if (parties.TryGetValue(key, out var known))
            return known;
        var locked = facts.Locked.Find(package, facts.Installs.RangeOf(package, written));
        var state = new PeerState(VersionNumber.Parse(locked?.Version), locked?.Peers);
        return parties[key] = new Party(package, null, _ => state)
        {
            PeerNames = [.. state.Peers?.Keys ?? Enumerable.Empty<string>()],
        };
    }

    private Party Moving(Member member)
    {
        var choices = choicesOf(member.Lockstep);
        var index = choices.Members.IndexOf(member);
        Dictionary<Choice, PeerState> states = [];
        var ahead = (member.Published?.All ?? []).Where(each =>
            member.Lockstep.IsChosen
            || facts.Goal.LowestSafe is not null
            || member.Current is null
            || each.Version >= member.Current
        );
        var declared = ahead
            .Select(each => each.Release.Peers)
            .Append(At(choices.Stay).Peers)
            .OfType<Dictionary<string, string>>();
        return new Party(member.Package, choices, At)
        {
            PeerNames = [.. declared.SelectMany(peers => peers.Keys).Distinct()],
        };

        PeerState At(Choice? choice) =>
            states.TryGetValue(choice!, out var state)
                ? state
                : states[choice!] = new PeerState(
                    choice!.Landings[index].Version,
                    member.PeersAt(choice.Landings[index])
                );
    }

    /// <summary>One for each of a workspace's peer ranges, since each may follow another entry.</summary>
    private List<Party> PartiesOf(Workspace workspace)
    {
        if (!ofWorkspaces.TryGetValue(workspace.Path, out var known))
            known = ofWorkspaces[workspace.Path] = [
                .. workspace.Dependencies.Where(each => each.Field == Field.PeerDependencies).Select(PartyOf),
            ];
        return known;

        Party PartyOf(Dependency peer)
        {
            var before = Declaring(facts.Installs.RangeOf(peer.Key, peer.Range));
            var member = GroupName.UsedBy(peer.Range) is { } group
                ? facts.MemberOf(facts.Locksteps.Of(group, peer.Key), peer.Key)
                : null;
            var choices = member is null ? null : choicesOf(member.Lockstep);
            return new Party(workspace.Label, choices, At) { PeerNames = [peer.Key] };

            PeerState At(Choice? choice) =>
                choices is null
                    ? before
                    : Declaring(facts.Store.Filled(choice!.Landings[choices.Members.IndexOf(member!)].Range));

            PeerState Declaring(string range) => new(null, new() { [peer.Key] = range });
        }
    }
}
