using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>
/// The versions that all the members of a lockstep could take. None is lower than a member's, unless it was typed.
/// </summary>
/// <param name="reach">The largest step that is asked for.</param>
internal sealed class Candidates(Facts facts, List<Member> members, Bump reach)
{
    private Lockstep Lockstep => members[0].Lockstep;

    /// <summary>The member whose typed range or tag decides for the rest.</summary>
    private Member? Leader { get; } =
        members.Find(member => member.IsTyped || member.AskedTag is not (null or Published.LatestTag));

    /// <summary>
    /// For a typed range that selects no known version. It is written as it is, for Yarn to resolve or refuse.
    /// </summary>
    public Landing? Whole =>
        members is [{ IsTyped: true } member]
        && (member.Published is null || !Of(member, Bump.Major).Any())
        && WhyNotHigherThan(null) is null
            ? new Landing(member.AskedText!, null)
            : null;

    /// <summary>The error for a typed version that the rest of a family cannot follow.</summary>
    public Diagnostic? Refusal
    {
        get
        {
            if (Lockstep.Leader is { } leader)
                return PlanProblems.NoCommonVersion(leader.Package, leader.Version.Text, Lacking(leader.Version));
            if (Leader is not { Target: { Intent: Intent.Named, Typed: { } typed } } || !Lockstep.IsFamily)
                return null;
            var lacking = Lacking(Of(Leader, Bump.Major).FirstOrDefault());
            return lacking.Contains(Leader.Package)
                ? PlanProblems.LookupFailed(Leader.Entry.Location, Leader.Package, $"no version matches {typed}")
                : PlanProblems.NoCommonVersion(Leader.Package, typed, lacking);
        }
    }

    /// <summary>The highest first, or for a security fix the lowest.</summary>
    public IEnumerable<VersionNumber> Within(Bump level)
    {
        var common = Of(members[0], level);
        foreach (var member in members.Skip(1))
            common = common.Intersect(Of(member, level));
        if (facts.Goal.LowestSafe is { } lowest)
            return Lockstep.IsAlong ? common.ToList() : lowest.Rank(members, common);
        return members.Count == 1 ? common : common.ToList();
    }

    /// <summary>Why a member has to do without a version that it could take alone, or that was picked for it.</summary>
    public Hold? WhyNotHigherThan(VersionNumber? common)
    {
        if (facts.Goal.LowestSafe is not null || Lockstep.Leader is not null)
            return null;
        if (Leader is { Target.MeansFloor: true, Asked.Floor: { } picked, Locked: { } locked } && picked < locked)
            return Hold.BelowInstalled(locked);
        if (!Lockstep.IsFamily)
            return
                Leader is null
                && Lockstep.Intent == Intent.Glob
                && LowerLatest(members[0]) is { } latest
                && common is null
                ? Hold.Lower(latest)
                : null;

        var deciding = Leader is null ? members : [Leader];
        var highest = VersionNumber.Highest(deciding.Select(member => Of(member, reach).FirstOrDefault()));
        if (highest is null || highest == common)
            return null;
        var ahead = common is null && Leader is null ? members.Find(member => member.Current == highest) : null;
        return ahead is null ? Hold.Family(Lacking(highest), highest) : Hold.AheadOfFamily(ahead.Package, highest);
    }

    /// <summary>Null if the registry gave what a member needs, or Yarn will report that it did not.</summary>
    public Diagnostic? FailureOf(Member member)
    {
        if ((member.IsTyped && !Lockstep.IsFamily) || Lockstep.IsAlong)
            return null;
        if (member.Name is not { } name)
            return member.IsTyped
                ? PlanProblems.CannotMove(member.Package, $"{member.AskedText} has no version for them to take")
                : null;

        var tag = member.AskedTag
            ?? (member is { IsTyped: false, Target.Intent: Intent.Named } ? Published.LatestTag : null);
        var reason = member.Published switch
        {
            null => facts.Registries.FailureOf(name),
            var published when tag is not null && published.Tagged(tag) is null => $"it has no tag '{tag}'",
            var published when tag == Published.LatestTag && published.All.TrueForAll(each => each.Release.IsGated) =>
                "the age gate hides every version",
            var published when Lockstep.Intent == Intent.Raise && IsDeadEnd(member, published) =>
                $"no version matches {member.Range!.Selector}",
            _ => null,
        };
        return reason is null ? null : PlanProblems.LookupFailed(member.Entry.Location, name, reason);
    }

    /// <summary>Whether an entry can neither be installed, nor be raised to something that can.</summary>
    private static bool IsDeadEnd(Member member, Published published) =>
        member.Locked is null
        && !published.All.Exists(each => member.Admits(each.Version))
        && (member.Current is null || !published.From(member.Current, Bump.Major).Any());

    /// <summary>The <c>latest</c> tag's version, if a range starts above it.</summary>
    private static VersionNumber? LowerLatest(Member member) =>
        member.Published?.Tagged(Published.LatestTag) is { } latest
        && member.Range?.HighestFloor is { } floor
        && latest < floor
            ? latest
            : null;

    private List<string> Lacking(VersionNumber? version) =>
        [
            .. members
                .Where(member => version is null || !Of(member, reach).Contains(version))
                .Select(member => member.Package),
        ];

    private IEnumerable<VersionNumber> Of(Member member, Bump level)
    {
        if (member.Published is not { } published)
            return [];
        if (facts.Goal.LowestSafe is { } lowest)
            return lowest.Within(member, level);
        if (Lockstep.Leader is { } leader)
            return Following(member, published).Where(version => version == leader.Version);
        if (Leader is null)
            return Unasked(member, published, level);

        var versions = member.IsTyped || member == Leader ? Asked(member, published) : Following(member, published);
        var mayLower =
            Leader.Target!.Intent != Intent.Picked
            && (Lockstep.IsChosen || !Lockstep.IsFamily)
            && Lockstep.Parent is null;
        return versions.Where(version =>
            member.Current is not { } current || (current.StepTo(version) <= level && (mayLower || version >= current))
        );
    }

    private IEnumerable<VersionNumber> Unasked(Member member, Published published, Bump level)
    {
        // As in Yarn, a name alone asks for the latest version, even if the range starts above it.
        if (Lockstep is { Intent: Intent.Named, IsFamily: false })
            return published.UpToLatest(LowerLatest(member) is null && !member.Range!.IsTag ? member.Current : null);
        if (member.Current is not { } current)
            return [];

        var versions = published.From(current, level);
        // A member's own version stays a candidate even under the age gate, so that its family can catch up.
        return Lockstep.IsFamily && published.Find(current) is { } own
            ? versions.Where(version => version != current).Append(own.Version)
            : versions;
    }

    private IEnumerable<VersionNumber> Asked(Member member, Published published)
    {
        var asked = member.Asked!;
        if (asked.IsTag)
            return new[] { published.Best(asked) }.OfType<VersionNumber>();
        if (member.Target!.MeansFloor)
        {
            // The screen shows one version. A family goes as near to it as all can.
            var near = Lockstep.IsFamily
                ? Unasked(member, published, Bump.Major).Where(version => version < asked.Floor!)
                : [];
            return near.Prepend(published.Find(asked.Floor)?.Version).OfType<VersionNumber>();
        }

        // What is installed for either range is not given up for a lower version, even if it is past the age gate.
        var shared = facts.Locked.VersionOf(member.Package, facts.Store.Filled(asked.Text));
        var least = VersionNumber.Highest(
            new[] { member.Locked, shared }.Where(version => version is not null && asked.Admits(version))
        );
        // As in Yarn, a literal that is given a range of the lockfile shares the version there.
        if (!member.IsEntry && shared is not null && asked.Text != member.Entry.Range && least is not null)
            return [least];
        var versions = published.In(asked);
        return least is null ? versions : versions.Where(version => version > least).Append(least);
    }

    /// <summary>The rest of a family takes what was typed, as long as Yarn would install it.</summary>
    private static IEnumerable<VersionNumber> Following(Member member, Published published) =>
        published
            .All.Where(each => !each.Release.IsGated || each.Version == member.Locked)
            .Select(each => each.Version);
}
