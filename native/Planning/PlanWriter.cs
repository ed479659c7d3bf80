using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>Turns the locksteps' choices into the lines, the locks and the words of a <see cref="Plan"/>.</summary>
internal sealed class PlanWriter(Facts facts, Dictionary<Lockstep, Choices> choices, Solution solution)
{
    private CatalogSet Catalogs => facts.Store.Catalogs;

    /// <param name="ties">The constraints between different packages.</param>
    public Plan Write(List<Constraint> ties)
    {
        var places = Catalogs
            .Groups.Select((group, index) => KeyValuePair.Create(group.Name.Text, index))
            .ToDictionary();
        var inFileOrder = facts
            .Members.OrderBy(member => member.Lockstep.Group is { } group ? places[group.Text] : places.Count)
            .ThenBy(member => member.IsEntry ? member.Entry.Location?.Offset ?? 0 : 0)
            .ToList();
        List<Need> needs = [.. ties.SelectMany(NeedsOf).Distinct()];
        var reasons = needs.ToLookup(need => need.Other, need => need.Reason);
        var verdicts = inFileOrder
            .Where(member => member.Lockstep.Intent > Intent.Along || member.IsMovedBy(LandingOf(member)))
            .Select(
                (member, index) => VerdictOf(member) with { Position = index, Because = ReasonFor(member, reasons) }
            )
            .ToList();

        var together = choices
            .Keys.Select(each => each.Entries.Select(entry => entry.Package))
            .Concat(needs.Select(need => new[] { need.Lockstep.Entries[0].Package, need.Other.Entries[0].Package }));
        var (members, ofPackages) = (
            inFileOrder.ToLookup(each => each.Package),
            verdicts.ToLookup(each => each.Entry.Package)
        );
        var sets = Partition
            .Of([.. members.Select(alike => alike.Key)], together)
            .ConvertAll(packages =>
                SetOf(
                    [.. packages.SelectMany(each => members[each])],
                    [.. packages.SelectMany(each => ofPackages[each])]
                )
            );

        return new Plan(sets)
        {
            Needs = needs,
            PassedSkips = [.. verdicts.Where(verdict => verdict.Moves).SelectMany(SkipsPassedBy).Distinct()],
            Warnings = [.. verdicts.Where(verdict => verdict.Moves).SelectMany(WarningsOf).Distinct()],
            Failures =
            [
                .. choices.Values.SelectMany(FailuresOf).Distinct().OrderBy(failure => failure.Location?.Offset ?? 0),
            ],
            IsLockfileStale = facts.Members.Exists(member => member.LacksLock),
        };
    }

    /// <summary>A typed version that a family cannot follow is a failure, where otherwise it would only stay.</summary>
    private static IEnumerable<Diagnostic> FailuresOf(Choices lockstep)
    {
        if (lockstep is { Lockstep.Leader: { } leader, Best.Version: null, Hold.Detail: { } why, Failures.Count: 0 })
            return
            [
                PlanProblems.CannotMove(
                    leader.Package,
                    $"{(lockstep.Held ?? lockstep.Members[0]).Package} stays: {why}"
                ),
            ];
        var typed = lockstep.Lockstep.Targets.Find(target => target is { Intent: Intent.Named, Typed: not null });
        return
            typed is not null
            && lockstep is { Lockstep.IsFamily: true, Best.Version: null, Held: { } held, Failures.Count: 0 }
            ? [PlanProblems.CannotMove(typed.Package, $"{held.Package} stays: {lockstep.Hold!.Detail}")]
            : lockstep.Failures;
    }

    private IndependentSet SetOf(List<Member> members, List<Verdict> verdicts) =>
        new(verdicts)
        {
            Lines = [.. members.SelectMany(member => member.Lockstep.Groups, LineOf).OfType<Change>()],
            Overrides = [.. members.Where(member => member.IsEntry).Select(OverrideOf).OfType<Change>()],
            Rewrites = [.. verdicts.SelectMany(verdict => verdict.Rewrites)],
            Locks = [.. LocksOf(members), .. verdicts.Where(verdict => verdict.Moves).SelectMany(LocksBeneath)],
        };

    /// <summary>Left to itself, Yarn would take the highest version of a fix's new ranges, safe or not.</summary>
    private IEnumerable<LockedVersion> LocksBeneath(Verdict verdict) =>
        (facts.Goal.LowestSafe?.Locks(verdict.Member, verdict.Landing.Version!) ?? []).OrderByDescending(each =>
            VersionNumber.Parse(each.Version)
        );

    private string? ReasonFor(Member member, ILookup<Lockstep, string> reasons)
    {
        var lockstep = member.Lockstep;
        if (lockstep.Leader is { } leader)
            return $"{(facts.Siblings.AreListed(lockstep) ? "" : "released ")}together with {leader.Package}";
        if (choices[lockstep].Follows)
            return reasons[lockstep].FirstOrDefault() ?? "so that there is no second copy";
        var asked = lockstep
            .Targets.Where(target => target.Intent > Intent.Along)
            .Select(target => target.Package)
            .ToList();
        return asked.Contains(member.Package) ? null : $"together with {Phrases.List(asked, 3)}";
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
        var (group, landing) = (member.Lockstep.Group!, LandingOf(member));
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
                && !facts.Locked.LeadsToWorkspace(member.Package, text)
            )
                locks.Add(LockedVersion.Of(member.Package, range, version));
        }
        return [.. locks.DistinctBy(each => each.Line())];
    }

    private Verdict VerdictOf(Member member)
    {
        var lockstep = choices[member.Lockstep];
        var landing = LandingOf(member);
        var own =
            lockstep.Held is null || lockstep.Held == member
                ? lockstep.Hold
                : lockstep.Hold!.Through(lockstep.Held.Package);
        var tied = solution.HoldOf(lockstep);
        var hold = tied is not null && own is not null && own == lockstep.Objection ? own.And(tied) : tied ?? own;
        var newest = member.Lockstep.IsAlong ? null : NewestFor(member, lockstep.Reach);
        var isHeld =
            newest is not null
            && !(member.IsMovedBy(landing) && (landing.Version is null || landing.Version >= newest));
        // 'upgrade' mentions a tag, a variable or a git URL only if a newer version is known.
        var isNews = !member.Lockstep.IsRaised || member is { Range.IsSemver: true, IsDecidedByVariable: false };
        return new Verdict(member, landing, newest, isHeld || (hold is { IsNotice: true } && isNews) ? hold : null)
        {
            Cause = hold,
        };
    }

    private static VersionNumber? NewestFor(Member member, Bump reach)
    {
        if (member.Lockstep.Leader is { } leader)
            return leader.Version;
        if (member.IsTyped)
            return member.AskedText == member.Entry.Range ? null : member.Asked?.Floor;
        if (
            member is not { Published: { } published, Current: { } current, Range: { } range }
            || member.IsDecidedByVariable
        )
            return null;
        var newest = member.AskedTag is not (null or Published.LatestTag)
            ? published.Tagged(member.AskedTag)
            : published.From(current, range.IsTag ? Bump.Major : reach).FirstOrDefault();
        if (newest is null)
            return null;

        var landing = member.At(newest);
        if (landing is null)
            return newest > current ? newest : null;
        if (landing.Range == range.Text || (range.IsPatched && newest == range.Floor))
            return member.IsMovedBy(landing) && !range.IsPatched && !member.LeavesLock ? newest : null;
        // Only the range is behind, and by more than was asked about.
        return newest == member.Locked && range.Floor?.StepTo(newest) > reach ? null : newest;
    }

    private IEnumerable<Diagnostic> WarningsOf(Verdict verdict)
    {
        var (member, landing, _, _) = verdict;
        foreach (var resolution in member.Overruling)
            yield return PlanProblems.ResolutionOverrules(resolution, facts.Installs.Locate(resolution));

        if (
            member.Lockstep.IsChosen
            && landing.Version is { } version
            && version != member.Current
            && new Objections(member, facts, []).Overridable(version) is { } hold
        )
            yield return PlanProblems.Overridden(member.Package, hold);

        var workspaces = member.PublishedAsPeer;
        var (from, to) = (AsPeer(member.Entry.Range), AsPeer(landing.Range));
        if (workspaces.Count > 0 && from != to)
            yield return PlanProblems.PeerRangeRaised(member.Package, from, to, workspaces);

        string AsPeer(string range) => Ranges.ForPeer(member.Package, facts.Store.Filled(range)) ?? "*";
    }

    private IEnumerable<Need> NeedsOf(Constraint tie)
    {
        var (first, second) = (tie.First, tie.Second);
        if (first == second || !tie.Holds(solution[first], solution[second]))
            yield break;
        if (!tie.Holds(solution[first], second.Stay))
            yield return new Need(first.Lockstep, second.Lockstep, tie.ReasonFor(second));
        if (!tie.Holds(first.Stay, solution[second]))
            yield return new Need(second.Lockstep, first.Lockstep, tie.ReasonFor(first));
    }

    /// <summary>The lines that no range of the package can come to any more.</summary>
    private IEnumerable<Skip> SkipsPassedBy(Verdict verdict)
    {
        var (package, skips) = (verdict.Entry.Package, facts.Store.Policy.Skips);
        var versions = facts
            .Namesakes[package]
            .Select(each => LandingOf(each).Version ?? each.Current)
            .OfType<VersionNumber>();
        return skips[package]
            .Union(skips[verdict.Member.Name ?? package])
            .Where(skip => versions.Any() && versions.All(skip.Versions.AreBelow));
    }
}
