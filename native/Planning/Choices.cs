using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Planning;

/// <summary>One way for a lockstep to end up: a landing for each member.</summary>
internal sealed class Choice(List<Landing> landings, VersionNumber? version)
{
    public List<Landing> Landings { get; } = landings;

    /// <summary>Null for staying, and for a range that is no registry's.</summary>
    public VersionNumber? Version { get; } = version;
}

/// <summary>
/// The choices that a lockstep has by itself, before any other lockstep is considered. Each rule narrows them, and the
/// last that takes the highest one away is what holds the lockstep back.
/// </summary>
internal sealed class Choices
{
    private readonly Facts facts;

    private readonly List<Bar> bars;
    private readonly List<Choice> known = [];
    private IEnumerable<Choice> open = [];
    private IEnumerator<Choice>? lower;

    public Choices(Lockstep lockstep, Facts facts, List<Bar> bars)
    {
        (this.facts, this.bars, Lockstep) = (facts, bars, lockstep);
        Members = facts.MembersOf(lockstep);
        Follows = lockstep.IsAlong || Members.TrueForAll(member => member.LeavesLock);
        Reach = facts.Goal.IsLevelDefault
            ? (Bump)facts.Siblings.With(lockstep).Max(each => (int)facts.Goal.LevelUnder(each.Rule))
            : facts.Goal.Level;
        Stay = new Choice(Members.ConvertAll(member => member.Staying), null);
        if (lockstep.Intent is not null)
            Consider();
        Best = Follows ? Stay : Moves.FirstOrDefault() ?? Stay;
        known.Add(Best);
    }

    public Lockstep Lockstep { get; }
    public List<Member> Members { get; }
    public Choice Stay { get; }

    /// <summary>Whether it would rather stay, and otherwise move as little as it can.</summary>
    public bool Follows { get; }

    /// <summary>
    /// The largest step that is asked for. A rule that allows one member a major asks for its family too.
    /// </summary>
    public Bump Reach { get; }

    /// <summary>The first of <see cref="All"/>.</summary>
    public Choice Best { get; }

    /// <summary>The one that it can always have.</summary>
    public Choice Last => Lockstep.IsChosen ? Best : Stay;

    /// <summary>
    /// From the highest down to staying, or for one that follows from staying up. One that somebody chose has no other
    /// choice.
    /// </summary>
    public IEnumerable<Choice> All => From(0);

    /// <summary>
    /// The part of <see cref="Hold"/> that is about single versions, and is worth telling whatever else holds.
    /// </summary>
    public Hold? Objection { get; private set; }

    /// <summary>What keeps <see cref="Best"/> below the newest version, if anything does.</summary>
    public Hold? Hold { get; private set; }

    /// <summary>The member that <see cref="Hold"/> is about, if it is about one.</summary>
    public Member? Held { get; private set; }

    /// <summary>Look-ups that failed, and typed versions that cannot be had.</summary>
    public List<Diagnostic> Failures { get; } = [];

    /// <summary>The choices above staying. Any below it would be a downgrade.</summary>
    private IEnumerable<Choice> Moves => open.TakeWhile(Differs);

    private Bump Level => Lockstep.IsChosen ? Bump.Major : Levels.Lower(Lockstep.Level, Reach);

    private IEnumerable<Choice> AfterBest =>
        Follows
            ? open.Where(choice => choice.Version is not null && Members.Exists(each => each.Current != choice.Version))
                .OrderBy(choice => choice.Version! < Members[0].Current! ? 1 : 0)
                .ThenBy(choice => choice.Version)
        : Best == Last ? []
        : Moves.Skip(1).Append(Stay);

    /// <summary>One of <see cref="All"/>, or null past the last.</summary>
    /// <remarks>
    /// Most locksteps take one of their highest choices, so each is worked out when it is first asked for.
    /// </remarks>
    public Choice? At(int index)
    {
        while (index >= known.Count && (lower ??= AfterBest.GetEnumerator()).MoveNext())
            known.Add(lower.Current);
        return index < known.Count ? known[index] : null;
    }

    /// <summary><see cref="All"/> without some of the highest.</summary>
    public IEnumerable<Choice> From(int index)
    {
        while (At(index++) is { } choice)
            yield return choice;
    }

    /// <summary>An entry that is not locked yet is given a version, so that it too keeps to the policy.</summary>
    private static bool Differs(Member member, Landing landing) =>
        landing.Range != member.Entry.Range
        || (!member.LeavesLock && member.IsUsed && landing.Version != member.Locked);

    private bool Differs(Choice choice) => Members.Zip(choice.Landings, Differs).Contains(true);

    private void Consider()
    {
        var obstacles = new Obstacles(facts, bars);
        Held = Members.Find(member => obstacles.Of(member) is not null);
        Hold = Held is null ? null : obstacles.Of(Held);
        var isFrozen = Level == Bump.None;
        if (Hold is { IsNotice: false } || (isFrozen && Members.TrueForAll(member => member.Target?.Typed is null)))
        {
            Hold ??= Lockstep.Rule is { Allow: Bump.None } rule ? Hold.Rule(rule) : null;
            return;
        }

        var candidates = new Candidates(facts, Members, Reach);
        Failures.AddRange(Members.Where(member => member != Held).Select(candidates.FailureOf).OfType<Diagnostic>());
        if (Held is not null || Failures.Count > 0)
            return;
        if (candidates.Whole is { } whole)
            TakeWhole(whole);
        else
            Narrow(candidates);
    }

    /// <summary>A move whose size cannot be told, as to another protocol, counts as a major one.</summary>
    private void TakeWhole(Landing whole)
    {
        var size = VersionMove.Between(Members[0].Package, Members[0].Entry.Range, whole.Range)?.Size ?? Bump.Major;
        if (size <= Level && Level != Bump.None)
            open = [new Choice([whole], null)];
        else
            Hold = Hold.Rule(Lockstep.Rule!);
    }

    private void Narrow(Candidates candidates)
    {
        var asked = candidates.Within(Reach);
        var unlimited = asked.FirstOrDefault();
        Hold = candidates.WhyNotHigherThan(unlimited);
        if (unlimited is null && candidates.Refusal is { } refusal && Lockstep.IsChosen)
            Failures.Add(refusal);

        var versions =
            Level == Bump.None ? []
            : Level == Reach ? asked
            : candidates.Within(Level);
        var highest = versions.FirstOrDefault();
        if (highest != unlimited)
            Hold = Hold.Rule(Lockstep.Rule!);

        open = versions.Select(ChoiceAt).OfType<Choice>();
        if (open.FirstOrDefault()?.Version != highest)
        {
            Held = Members.Find(member => member.At(highest!) is null);
            Hold = Hold.Form(highest!);
        }

        Keep(CountedFromStart);
        if (!Lockstep.IsChosen)
        {
            Keep(TakenByWorkspace);
            KeepUnobjectionable();
        }
        // It stays, rather than take a lower version that depends on somebody else's range.
        if (Keep(SharedRange) && facts.Goal.LowestSafe is null)
            open = [];
        if (
            facts.Store.Policy.RespectPeers
            && !Lockstep.IsChosen
            && Members.Exists(each => each.PublishedAsPeer.Count > 0)
        )
            Keep(PublishedAsPeer);
    }

    private Choice? ChoiceAt(VersionNumber version)
    {
        List<Landing> landings = new(Members.Count);
        foreach (var member in Members)
        {
            if (member.At(version) is not { } landing)
                return null;
            landings.Add(landing);
        }
        return new Choice(landings, version);
    }

    /// <summary>Keeps the choices that a rule has nothing against. Returns whether it took the highest away.</summary>
    private bool Keep(Func<Member, Landing, Hold?> rule)
    {
        var highest = open.FirstOrDefault();
        open = open.Where(choice => Objector(choice) < 0);
        var index = highest is null ? -1 : Objector(highest);
        if (index >= 0)
            (Held, Hold) = (Members[index], rule(Members[index], highest!.Landings[index]));
        return index >= 0;

        int Objector(Choice choice) => Members.Zip(choice.Landings, rule).ToList().FindIndex(hold => hold is not null);
    }

    /// <summary>
    /// Each kind of objection to the versions that are passed over is told, for the highest that has it.
    /// </summary>
    private void KeepUnobjectionable()
    {
        var objections = Members.ToDictionary(member => member, member => new Objections(member, facts, bars));
        var passed = open.Select(choice => Members.Zip(choice.Landings, Rule).OfType<Hold>().FirstOrDefault())
            .TakeWhile(hold => hold is not null)
            .DistinctBy(hold => hold!.Cause)
            .ToList();
        if (Keep(Rule))
            Hold = Objection = passed.Aggregate((first, next) => first!.And(next!));

        Hold? Rule(Member member, Landing landing) => objections[member].To(landing);
    }

    /// <summary>A range may move no further than the level either, wherever in it the installed version is.</summary>
    private Hold? CountedFromStart(Member member, Landing landing)
    {
        var isTooFar =
            Level != Bump.Major
            && landing.Range != member.Entry.Range
            && member.Range?.Floor?.StepTo(landing.Version!) > Level;
        return isTooFar ? Hold.Start(Level, member.Range!) : null;
    }

    /// <summary>
    /// If somebody else has the new range at a higher version, this would get that one, or lower theirs. The
    /// project's own ranges are for the search to settle.
    /// </summary>
    private Hold? SharedRange(Member member, Landing landing)
    {
        var goesBack = facts.Goal.LowestSafe is not null && landing.Range == member.Entry.Range;
        if (!member.IsUsed || goesBack || !facts.Locked.HasAbove(member.Package, landing.Version!))
            return null;
        var range = facts.Store.Filled(landing.Range);
        var locked = facts.Locked.Find(member.Package, range);
        if (VersionNumber.Parse(locked?.Version) is not { } version || version <= landing.Version!)
            return null;
        // The search drops a constraint that the user's own choice breaks.
        var other = (Lockstep.IsChosen ? facts.Namesakes[member.Package] : []).FirstOrDefault(each =>
            !each.Lockstep.IsChosen
            && each.Locked == version
            && Ranges.AreSame(facts.Store.Filled(each.Entry.Range), range)
        );
        var holder = locked!.Dependent
            ?? other?.Lockstep.Label
            ?? facts.Installs.HolderOf(member.Package, range, IsInPlay);
        return holder is null ? null : Hold.SharedRange(range, version, holder);

        bool IsInPlay(GroupName group) =>
            Lockstep.IsChosen ? Lockstep.Groups.Contains(group) : facts.Locksteps.Of(group, member.Package) is not null;
    }

    private Hold? TakenByWorkspace(Member member, Landing landing) =>
        facts.Locked.LeadsToWorkspace(member.Package, landing.Range)
        && !facts.Locked.LeadsToWorkspace(member.Package, member.Entry.Range)
            ? Hold.Workspace(landing.Range)
            : null;

    private static Hold? PublishedAsPeer(Member member, Landing landing) =>
        landing.Range == member.Entry.Range || member.PublishedAsPeer.Count == 0
            ? null
            : Hold.PeerRange(member.PublishedAsPeer);
}
