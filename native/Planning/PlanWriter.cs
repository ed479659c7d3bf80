using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Installed;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>Turns the locksteps' choices into the lines, the locks and the words of a <see cref="Plan"/>.</summary>
internal sealed class PlanWriter(Facts facts, Dictionary<Lockstep, Choices> choices, Solution solution)
{
    private CatalogSet Catalogs => facts.Store.Catalogs;

    public Plan Write(List<PeerLink> links)
    {
        var members = choices.Values.SelectMany(each => each.Members).ToList();
        var places = Catalogs
            .Groups.Select((group, index) => KeyValuePair.Create(group.Name.Text, index))
            .ToDictionary();
        var inFileOrder = members
            .OrderBy(member => places[member.Lockstep.Group.Text])
            .ThenBy(member => member.Entry.Location?.Offset ?? 0)
            .ToList();
        var verdicts = inFileOrder
            .Where(member => member.Lockstep.Intent is not null)
            .Select((member, index) => VerdictOf(member) with { Position = index })
            .ToList();
        List<PeerNeed> needs = [.. links.SelectMany(NeedsOf).Distinct()];
        var setOf = SetsOfPackages(needs);
        var ofSets = verdicts.ToLookup(verdict => setOf[verdict.Entry.Package]);
        var sets = inFileOrder
            .GroupBy(member => setOf[member.Package])
            .Select(set => new IndependentSet([.. ofSets[set.Key]])
            {
                Lines = [.. set.SelectMany(member => member.Lockstep.Groups, LineOf).OfType<Change>()],
                Overrides = [.. set.Select(OverrideOf).OfType<Change>()],
                Locks = LocksOf(set),
            });
        return new Plan([.. sets])
        {
            PeerNeeds = needs,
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
                .. choices.Values.SelectMany(FailuresOf).Distinct().OrderBy(failure => failure.Location?.Offset ?? 0),
            ],
            IsLockfileStale = members.Exists(member => member.LacksLock),
        };
    }

    /// <summary>A typed version that a family cannot follow is a failure, where otherwise it would only stay.</summary>
    private static IEnumerable<Diagnostic> FailuresOf(Choices lockstep)
    {
        var typed = lockstep.Lockstep.Targets.Find(target => target is { Intent: Intent.Named, Typed: not null });
        return
            typed is not null
            && lockstep is { Lockstep.IsFamily: true, Best.Version: null, Held: { } held, Failures.Count: 0 }
            ? [PlanProblems.CannotMove(typed.Package, $"{held.Package} stays: {lockstep.Hold!.Detail}")]
            : lockstep.Failures;
    }

    /// <summary>For each package, one that stands for all those with which it has to move.</summary>
    private Dictionary<string, string> SetsOfPackages(List<PeerNeed> needs)
    {
        var pairs = choices
            .Keys.SelectMany(each => each.Entries, (each, entry) => (A: each.Entries[0].Package, B: entry.Package))
            .Concat(needs.Select(need => (A: need.Lockstep.Entries[0].Package, B: need.Other.Entries[0].Package)));
        var neighbours = pairs
            .SelectMany(pair => new[] { pair, (A: pair.B, B: pair.A) })
            .ToLookup(pair => pair.A, pair => pair.B);

        Dictionary<string, string> sets = [];
        foreach (var first in neighbours.Select(each => each.Key))
        {
            Stack<string> waiting = new([first]);
            while (waiting.TryPop(out var package))
            {
                foreach (var next in sets.TryAdd(package, first) ? neighbours[package] : [])
                    waiting.Push(next);
            }
        }
        return sets;
    }

    private Landing LandingOf(Member member) => LandingIn(member.Lockstep, member.Package);

    private Landing LandingIn(Lockstep lockstep, string package) =>
        solution[choices[lockstep]].Landings[lockstep.Entries.FindIndex(entry => entry.Package == package)];

    /// <summary>
    /// What a group would have if it followed its parent, or the group that it copies. Null for its own line.
    /// </summary>
    private string? FollowedBy(GroupName group, string package) =>
        Catalogs.SourceOf(Catalogs[group]!, package) is { } source
            ? LandingIn(facts.Locksteps.Of(source.Name, package)!, package).Range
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
        var (group, landing) = (member.Lockstep.Group, LandingOf(member));
        var isHeld = member.Lockstep.Parent is not null || !member.IsMovedBy(landing);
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
    private List<LockedVersion> LocksOf(IEnumerable<Member> members)
    {
        List<LockedVersion> locks = [];
        var landed = members.Where(member =>
            member.IsUsed && (member.Locked is not null || solution[choices[member.Lockstep]].Version is not null)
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
        return [.. locks.DistinctBy(each => LockedVersions.KeyOf(each.Package, each.Range))];
    }

    private Verdict VerdictOf(Member member)
    {
        var lockstep = choices[member.Lockstep];
        var landing = LandingOf(member);
        var own =
            lockstep.Held is null || lockstep.Held == member
                ? lockstep.Hold
                : lockstep.Hold!.Through(lockstep.Held.Package);
        var hold = solution.HoldOf(lockstep) ?? own;
        var newest = NewestFor(member);
        var isHeld =
            newest is not null
            && !(member.IsMovedBy(landing) && (landing.Version is null || landing.Version >= newest));
        // 'upgrade' mentions a tag, a variable or a git URL only if a newer version is known.
        var isNews =
            member.Lockstep.Intent != Intent.Raise || member is { Range.IsSemver: true, IsDecidedByVariable: false };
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
        if (link is not { Requester.Lockstep: { } requester, Provider.Lockstep: { } provider })
            yield break;
        if (!link.Holds(solution[requester], solution[provider]))
            yield break;
        if (!link.Holds(solution[requester], provider.Stay))
            yield return new PeerNeed(requester.Lockstep, provider.Lockstep);
        if (!link.Holds(requester.Stay, solution[provider]))
            yield return new PeerNeed(provider.Lockstep, requester.Lockstep);
    }

    private Diagnostic? WarningOf(PeerLink link)
    {
        var (requester, provider) = (ChoiceOf(link.Requester), ChoiceOf(link.Provider));
        if (link.Holds(requester, provider))
            return null;
        return PlanProblems.BrokenPeer(
            link.Requester.Describe(requester),
            link.Provider.Name,
            link.RangeAt(requester)!,
            link.Provider.At(provider).Version!,
            link.Workspaces,
            facts.Store.Policy.RespectPeers
        );

        Choice? ChoiceOf(Party party) => party.Lockstep is null ? null : solution[party.Lockstep];
    }
}
