using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>What becomes of one member.</summary>
/// <param name="Newest">What it could take alone, if no rule held it. Null if it is not behind.</param>
/// <param name="Hold">Why it ends up below that.</param>
internal sealed record Verdict(Member Member, Landing Landing, VersionNumber? Newest, Hold? Hold)
{
    /// <summary>What stood in its way, whether or not it is behind.</summary>
    public Hold? Cause { get; init; }

    /// <summary>Its place among all verdicts, which follows the file's.</summary>
    public int Position { get; init; }

    /// <summary>Why it moves, if nobody asked for that: "together with react".</summary>
    public string? Because { get; init; }

    /// <summary>Null unless it is an entry.</summary>
    public GroupName? Group => Member.Lockstep.Group;

    public bool IsInLockfileAlone => Landing.Range == Entry.Range;
    public Entry Entry => Member.Entry;
    public bool Moves => Member.IsMovedBy(Landing);

    /// <summary>A workspace that lists a package twice with one range goes on doing so.</summary>
    public IEnumerable<Rewrite> Rewrites =>
        (IsInLockfileAlone ? [] : Member.Lockstep.Literals).SelectMany(
            literal =>
                literal.Workspace.Dependencies.Where(each =>
                    each.Key == literal.Dependency.Key
                    && each.Range == literal.Range
                    && (each.IsInstalled ? literal.Dependency.IsInstalled : each.Field == literal.Dependency.Field)
                ),
            (literal, each) => new Rewrite(literal.Workspace, each, Landing.Range)
        );

    /// <summary>The version that it would take if nothing held it. Null if that is not known.</summary>
    public VersionNumber? Latest =>
        VersionNumber.Highest(
            Member.Current is null ? null : Member.Published?.From(Member.Current, Bump.Major).FirstOrDefault(),
            Newest,
            Moves ? Landing.Version : null
        );

    /// <summary>The size of the step from the version that it had.</summary>
    public Bump Step =>
        Landing.Version is { } version && Member.Current is { } current ? current.StepTo(version) : Bump.None;

    /// <summary>From where its range starts or, if that stays, from the version that was locked.</summary>
    public VersionMove? Move =>
        Landing.Range == Entry.Range
            ? VersionMove.Between(Member.Locked, Landing.Version)
            : VersionMove.Between(
                Member.Range?.HighestFloor ?? Member.Locked,
                Landing.Version ?? ParsedRange.Of(Entry.Package, Landing.Range)?.Floor
            );
}

internal static class Verdicts
{
    /// <summary>
    /// Plugins, types and siblings are mostly named after the package that they are for, and so are longer.
    /// </summary>
    public static IEnumerable<Verdict> MainFirst(this IEnumerable<Verdict> verdicts) =>
        verdicts.OrderBy(each => each.Entry.Package.Length).ThenBy(each => each.Entry.Package, StringComparer.Ordinal);
}

/// <summary>A move that would break a peer range, split a family or pass a typed package without another.</summary>
/// <param name="Reason">Why the other moves, if nobody asked for it.</param>
internal sealed record Need(Lockstep Lockstep, Lockstep Other, string Reason);

/// <summary>
/// The part of a plan about some packages. It can be applied with or without any other set: it has whole families, all
/// the groups of each package, and whatever a peer range needs to move too.
/// </summary>
/// <param name="Verdicts">For the ranges that the command is about, and those that move with them.</param>
internal sealed record IndependentSet(List<Verdict> Verdicts)
{
    /// <summary>Each line of each group that has to change, whether it follows another or not.</summary>
    public List<Change> Lines { get; init; } = [];

    /// <summary>The new entries that keep groups from following their parents.</summary>
    public List<Change> Overrides { get; init; } = [];

    public List<Rewrite> Rewrites { get; init; } = [];

    public List<LockedVersion> Locks { get; init; } = [];

    public bool Moves => Verdicts.Exists(verdict => verdict.Moves);
}

/// <summary>What the planner decided. Its lists are those of all its sets.</summary>
internal sealed record Plan(List<IndependentSet> Sets)
{
    public List<Need> Needs { get; init; } = [];

    /// <summary>The lines of <c>skip</c> that the moves leave behind.</summary>
    public List<Skip> PassedSkips { get; init; } = [];

    /// <summary>The lines to add to <c>skip</c>, each with its reason, and with null those that they replace.</summary>
    public Dictionary<string, string?> NewSkips { get; init; } = [];

    /// <summary>Warnings about what the moves do.</summary>
    public List<Diagnostic> Warnings { get; init; } = [];

    /// <summary>What could not be found out, or had. A command that edits is refused if there is any.</summary>
    public List<Diagnostic> Failures { get; init; } = [];

    /// <summary>Whether the lockfile lacks an entry that a workspace installs.</summary>
    public bool IsLockfileStale { get; init; }

    public List<Verdict> Verdicts => [.. Sets.SelectMany(set => set.Verdicts).OrderBy(verdict => verdict.Position)];
    public List<Change> Lines => [.. Sets.SelectMany(set => set.Lines)];
    public List<Change> Overrides => [.. Sets.SelectMany(set => set.Overrides)];
    public List<Rewrite> Rewrites => [.. Sets.SelectMany(set => set.Rewrites)];

    public List<LockedVersion> Locks => [.. Sets.SelectMany(set => set.Locks).DistinctBy(each => each.Line())];

    /// <summary>The first line of <c>skip</c> that covers a version, of those that this plan leaves.</summary>
    public Skip? SkipFor(Policy policy, string package, VersionNumber version) =>
        policy.Skips[package].FirstOrDefault(skip => skip.Versions.Include(version) && !PassedSkips.Contains(skip));

    /// <summary>
    /// Of the members that are asked for, whether it takes one to a higher version than another plan does, and none
    /// to a lower one.
    /// </summary>
    public bool GoesFurtherThan(Plan other)
    {
        var (ours, theirs) = (Moves(this), Moves(other));
        return theirs.All(move => ours.GetValueOrDefault(move.Key) is { } version && version >= move.Value)
            && ours.Any(move => theirs.GetValueOrDefault(move.Key) != move.Value);

        static Dictionary<Member, VersionNumber> Moves(Plan plan) =>
            plan
                .Verdicts.Where(each =>
                    each
                        is {
                            Moves: true,
                            Landing.Version: not null,
                            Member: { LeavesLock: false, Lockstep.IsAlong: false }
                        }
                )
                .ToDictionary(each => each.Member, each => each.Landing.Version!);
    }

    public Plan Keeping(Predicate<Verdict> isKept) =>
        this with
        {
            Sets = Sets.ConvertAll(set => set with { Verdicts = set.Verdicts.FindAll(isKept) }),
        };

    /// <summary>For a command that tells in its own words what stays.</summary>
    public Plan WithoutHolds() => WithHolds(_ => null);

    public Plan WithHolds(Func<Verdict, Hold?> holdOf) =>
        this with
        {
            Sets = Sets.ConvertAll(set =>
                set with
                {
                    Verdicts = set.Verdicts.ConvertAll(each => each with { Hold = holdOf(each) }),
                }
            ),
        };

    /// <summary>With the sets of some members made one.</summary>
    public Plan Joining(IEnumerable<IEnumerable<Member>> ties)
    {
        var setOf = Sets.SelectMany(set => set.Verdicts, KeyValuePair.Create)
            .ToDictionary(pair => pair.Value.Member, pair => pair.Key);
        var parts = Partition.Of(Sets, ties.Select(tie => tie.Select(member => setOf[member])));
        return this with { Sets = parts.ConvertAll(Joined) };

        static IndependentSet Joined(List<IndependentSet> sets) =>
            new([.. sets.SelectMany(set => set.Verdicts)])
            {
                Lines = [.. sets.SelectMany(set => set.Lines)],
                Overrides = [.. sets.SelectMany(set => set.Overrides)],
                Rewrites = [.. sets.SelectMany(set => set.Rewrites)],
                Locks = [.. sets.SelectMany(set => set.Locks)],
            };
    }
}
