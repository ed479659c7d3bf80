using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>Turns the movers' choices into the lines, the locks and the words of a <see cref="Plan"/>.</summary>
internal sealed class PlanWriter(Facts facts, Movers movers, Dictionary<Mover, Options> options, Settlement settlement)
{
    private CatalogSet Catalogs => facts.Store.Catalogs;

    public Plan Write(List<PeerLink> links)
    {
        var members = options.Values.SelectMany(each => each.Members).ToList();
        var places = Catalogs
            .Groups.Select((group, index) => KeyValuePair.Create(group.Name.Text, index))
            .ToDictionary();
        var inFileOrder = members
            .OrderBy(member => places[member.Mover.Group.Text])
            .ThenBy(member => member.Entry.Location?.Offset ?? 0)
            .ToList();
        var verdicts = inFileOrder.Where(member => member.Mover.Intent is not null).Select(VerdictOf).ToList();
        return new Plan(verdicts)
        {
            Lines = [.. inFileOrder.SelectMany(member => member.Mover.Groups, LineOf).OfType<Change>()],
            Overrides = [.. inFileOrder.Select(OverrideOf).OfType<Change>()],
            Locks = LocksOf(members),
            PeerNeeds = [.. links.SelectMany(NeedsOf).Distinct()],
            Warnings =
            [
                .. verdicts
                    .Where(verdict => verdict.Moves)
                    .SelectMany(WarningsOf)
                    .Concat(links.Select(WarningOf).OfType<Diagnostic>())
                    .Distinct(),
            ],
            Failures =
            [
                .. options.Values.SelectMany(FailuresOf).Distinct().OrderBy(failure => failure.Location?.Offset ?? 0),
            ],
            IsLockfileStale = members.Exists(member => member.LacksLock),
        };
    }

    /// <summary>A typed version that a family cannot follow is a failure, where otherwise it would only stay.</summary>
    private static IEnumerable<Diagnostic> FailuresOf(Options mover)
    {
        var typed = mover.Mover.Targets.Find(target => target is { Intent: Intent.Named, Typed: not null });
        return
            typed is not null
            && mover is { Mover.IsFamily: true, Best.Version: null, Held: { } held, Failures.Count: 0 }
            ? [PlanProblems.CannotMove(typed.Package, $"{held.Package} stays: {mover.Hold!.Detail}")]
            : mover.Failures;
    }

    private Landing LandingOf(Member member) => LandingIn(member.Mover, member.Package);

    private Landing LandingIn(Mover mover, string package) =>
        settlement[options[mover]].Landings[mover.Entries.FindIndex(entry => entry.Package == package)];

    /// <summary>
    /// What a group would have if it followed its parent, or the group that it copies. Null for its own line.
    /// </summary>
    private string? FollowedBy(GroupName group, string package) =>
        Catalogs.SourceOf(Catalogs[group]!, package) is { } source
            ? LandingIn(movers.Of(source.Name, package)!, package).Range
            : null;

    private Change? LineOf(Member member, GroupName group)
    {
        var range = LandingOf(member).Range;
        var entry = Catalogs.Find(group, member.Package)!;
        if (entry.Group == group)
            return range == entry.Range ? null : new Change(group, member.Package, entry.Range, range);
        return range == FollowedBy(group, member.Package) ? null : new Change(group, member.Package, null, range);
    }

    private Change? OverrideOf(Member member)
    {
        var (group, landing) = (member.Mover.Group, LandingOf(member));
        var isHeld = member.Mover.Parent is not null || !member.IsMovedBy(landing);
        if (!isHeld || FollowedBy(group, member.Package) is not { } followed || followed == landing.Range)
            return null;
        return new Change(
            group,
            member.Package,
            member.Entry.Group == group ? member.Entry.Range : null,
            landing.Range
        );
    }

    /// <summary>Those that stay are locked too, or Yarn's own part of an <c>up</c> could move them.</summary>
    private List<LockedVersion> LocksOf(List<Member> members)
    {
        List<LockedVersion> locks = [];
        var landed = members.Where(member =>
            member.IsUsed && (member.Locked is not null || settlement[options[member.Mover]].Version is not null)
        );
        foreach (var member in landed.OrderByDescending(member => LandingOf(member).Version))
        {
            var (text, version) = LandingOf(member);
            var range = ParsedRange.Of(member.Package, facts.Store.Filled(text));
            if (
                version is not null
                && range is { IsPatched: false }
                && !facts.Locked.LeadsToWorkspace(member.Package, member.Entry.Range)
            )
                locks.Add(new LockedVersion(member.Package, range.Text, version.Text, range.Prefix + version));
        }
        return [.. locks.DistinctBy(each => LockedRanges.KeyOf(each.Package, each.Range))];
    }

    private Verdict VerdictOf(Member member)
    {
        var mover = options[member.Mover];
        var landing = LandingOf(member);
        var own = mover.Held is null || mover.Held == member ? mover.Hold : mover.Hold!.Through(mover.Held.Package);
        var hold = settlement.HoldOf(mover) ?? own;
        var newest = NewestFor(member);
        var isHeld =
            newest is not null
            && !(member.IsMovedBy(landing) && (landing.Version is null || landing.Version >= newest));
        // To 'upgrade', a tag, a variable or a git URL is only worth a word where a newer version is known.
        var isNews =
            member.Mover.Intent != Intent.Raise || member is { Range.IsSemver: true, IsDecidedByVariable: false };
        return new Verdict(member, landing, newest, isHeld || (hold is { IsNotice: true } && isNews) ? hold : null)
        {
            Cause = hold,
        };
    }

    private VersionNumber? NewestFor(Member member)
    {
        if (member.IsTyped)
            return member.AskedText == member.Entry.Range ? null : member.Asked?.Floor;
        if (
            member is not { Published: { } published, Current: { } current, Range: { } range }
            || member.IsDecidedByVariable
        )
            return null;
        var newest = member.AskedTag is not (null or Published.LatestTag)
            ? published.Tagged(member.AskedTag)
            : published.From(current, facts.Goal.Level).FirstOrDefault();
        if (newest is null)
            return null;

        var landing = member.At(newest);
        if (landing is null)
            return newest > current ? newest : null;
        if (landing.Range == range.Text || (range.IsPatched && newest == range.Floor))
            return member.IsMovedBy(landing) && !range.IsPatched && !member.LeavesLock ? newest : null;
        // Only the range is behind, and by more than was asked about.
        return newest == member.Locked && range.Floor?.StepTo(newest) > facts.Goal.Level ? null : newest;
    }

    private IEnumerable<Diagnostic> WarningsOf(Verdict verdict)
    {
        var (member, landing, _, _) = verdict;
        foreach (var resolution in member.Overruling)
            yield return PlanProblems.ResolutionOverrules(resolution, facts.Installs.Locate(resolution));

        var workspaces = member.PublishedAsPeer;
        var (from, to) = (AsPeer(member.Entry.Range), AsPeer(landing.Range));
        if (workspaces.Count > 0 && from != to)
            yield return PlanProblems.PeerRangeRaised(member.Package, from, to, workspaces);

        string AsPeer(string range) => Ranges.ForPeer(member.Package, facts.Store.Filled(range)) ?? "*";
    }

    private IEnumerable<PeerNeed> NeedsOf(PeerLink link)
    {
        if (link is not { Declarer.Mover: { } declarer, Host.Mover: { } host })
            yield break;
        if (!link.Holds(settlement[declarer], settlement[host]))
            yield break;
        if (!link.Holds(settlement[declarer], host.Stay))
            yield return new PeerNeed(declarer.Mover, host.Mover);
        if (!link.Holds(declarer.Stay, settlement[host]))
            yield return new PeerNeed(host.Mover, declarer.Mover);
    }

    private Diagnostic? WarningOf(PeerLink link)
    {
        var (declarer, host) = (ChoiceOf(link.Declarer), ChoiceOf(link.Host));
        if (link.Holds(declarer, host))
            return null;
        return PlanProblems.BrokenPeer(
            link.Declarer.Describe(declarer),
            link.Host.Name,
            link.RangeAt(declarer)!,
            link.Host.At(host).Version!,
            link.Workspaces,
            facts.Store.Policy.RespectPeers
        );

        Choice? ChoiceOf(Party party) => party.Mover is null ? null : settlement[party.Mover];
    }
}
