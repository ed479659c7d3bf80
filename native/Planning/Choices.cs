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

    private readonly List<Choice> known = [];
    private IEnumerable<Choice> open = [];
    private IEnumerator<Choice>? lower;

    public Choices(Lockstep lockstep, Facts facts)
    {
        this.facts = facts;

        Lockstep = lockstep;
        Members = lockstep.Entries.ConvertAll(entry => new Member(lockstep, entry, facts));
        Stay = new Choice(Members.ConvertAll(member => member.Staying), null);
        if (lockstep.Intent is not null)
            Consider();
        Best = Moves.FirstOrDefault() ?? Stay;
        known.Add(Best);
    }

    public Lockstep Lockstep { get; }
    public List<Member> Members { get; }
    public Choice Stay { get; }

    /// <summary>The highest choice, which is <see cref="Stay"/> if there is no other.</summary>
    public Choice Best { get; }

    /// <summary>The last of <see cref="All"/>.</summary>
    public Choice Last => Lockstep.IsChosen ? Best : Stay;

    /// <summary>From the highest down to staying. One that somebody chose has no other choice.</summary>
    public IEnumerable<Choice> All => From(0);

    /// <summary>What keeps <see cref="Best"/> below the newest version, if anything does.</summary>
    public Hold? Hold { get; private set; }

    /// <summary>The member that <see cref="Hold"/> is about, if it is about one.</summary>
    public Member? Held { get; private set; }

    /// <summary>Look-ups that failed, and typed versions that cannot be had.</summary>
    public List<Diagnostic> Failures { get; } = [];

    /// <summary>The choices above staying. Any below it would be a downgrade.</summary>
    private IEnumerable<Choice> Moves => open.TakeWhile(Differs);

    private Bump Level => Lockstep.IsChosen ? Bump.Major : Levels.Lower(Lockstep.Level, facts.Goal.Level);

    /// <summary>One of <see cref="All"/>, or null past the last.</summary>
    /// <remarks>
    /// Most locksteps take one of their highest choices, so each is worked out when it is first asked for.
    /// </remarks>
    public Choice? At(int index)
    {
        while (index >= known.Count && known[^1] != Last)
        {
            lower ??= Moves.Skip(1).GetEnumerator();
            known.Add(lower.MoveNext() ? lower.Current : Stay);
        }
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
        var obstacles = new Obstacles(facts);
        Held = Members.Find(member => obstacles.Of(member) is not null);
        Hold = Held is null ? null : obstacles.Of(Held);
        var isFrozen = Level == Bump.None;
        if (Hold is { IsNotice: false } || (isFrozen && Members.TrueForAll(member => member.Target?.Typed is null)))
        {
            Hold ??= Lockstep.Rule is { Allow: Bump.None } rule ? Hold.Rule(rule) : null;
            return;
        }

        var candidates = new Candidates(facts, Members);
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
        var asked = candidates.Within(facts.Goal.Level);
        var unlimited = asked.FirstOrDefault();
        Hold = candidates.WhyNotHigherThan(unlimited);
        if (unlimited is null && candidates.Refusal is { } refusal && Lockstep.IsChosen)
            Failures.Add(refusal);

        var versions =
            Level == Bump.None ? []
            : Level == facts.Goal.Level ? asked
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
            Keep(TakenByWorkspace);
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
    /// If somebody else has the new range at a higher version, the entry would get that one, or lower theirs. Entries
    /// that this update moves too are for the search to settle.
    /// </summary>
    private Hold? SharedRange(Member member, Landing landing)
    {
        if (!member.IsUsed || !facts.Locked.HasAbove(member.Package, landing.Version!))
            return null;
        var range = facts.Store.Filled(landing.Range);
        var locked = facts.Locked.Find(member.Package, range);
        if (VersionNumber.Parse(locked?.Version) is not { } version || version <= landing.Version!)
            return null;
        var holder = locked!.Dependent ?? facts.Installs.HolderOf(member.Package, range, IsInPlay);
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
