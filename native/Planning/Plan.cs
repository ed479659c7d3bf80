using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>What becomes of one entry.</summary>
/// <param name="Newest">What it could take alone, if no rule held it. Null if it is not behind.</param>
/// <param name="Hold">Why it ends up below that.</param>
internal sealed record Verdict(Member Member, Landing Landing, VersionNumber? Newest, Hold? Hold)
{
    /// <summary>What stood in its way, whether or not it is behind.</summary>
    public Hold? Cause { get; init; }

    /// <summary>Its place among all verdicts, which follows the file's.</summary>
    public int Position { get; init; }

    public GroupName Group => Member.Lockstep.Group;
    public Entry Entry => Member.Entry;
    public bool Moves => Member.IsMovedBy(Landing);

    /// <summary>The version that it would take if nothing held it. Null if that is not known.</summary>
    public VersionNumber? Latest =>
        VersionNumber.Highest(
            Member.Current is null ? null : Member.Published?.From(Member.Current, Bump.Major).FirstOrDefault(),
            Newest,
            Moves ? Landing.Version : null
        );

    /// <summary>From where its range starts or, if that stays, from the version that was locked.</summary>
    public VersionMove? Move =>
        Landing.Range == Entry.Range
            ? VersionMove.Between(Member.Locked, Landing.Version)
            : VersionMove.Between(
                Member.Range?.HighestFloor ?? Member.Locked,
                Landing.Version ?? ParsedRange.Of(Entry.Package, Landing.Range)?.Floor
            );
}

/// <summary>A move that would break a peer range unless another were made too.</summary>
internal sealed record PeerNeed(Lockstep Lockstep, Lockstep Other);

/// <summary>
/// The part of a plan about some packages. It can be applied with or without any other set: it has whole families, all
/// the groups of each package, and whatever a peer range needs to move too.
/// </summary>
/// <param name="Verdicts">For the entries that the command is about.</param>
internal sealed record IndependentSet(List<Verdict> Verdicts)
{
    /// <summary>Each line of each group that has to change, whether it follows another or not.</summary>
    public List<Change> Lines { get; init; } = [];

    /// <summary>The new entries that keep groups from following their parents.</summary>
    public List<Change> Overrides { get; init; } = [];

    public List<LockedVersion> Locks { get; init; } = [];

    public bool Moves => Verdicts.Exists(verdict => verdict.Moves);
}

/// <summary>What the planner decided. Its lists are those of all its sets.</summary>
internal sealed record Plan(List<IndependentSet> Sets)
{
    public List<PeerNeed> PeerNeeds { get; init; } = [];

    /// <summary>Warnings about what the moves do.</summary>
    public List<Diagnostic> Warnings { get; init; } = [];

    /// <summary>What could not be found out, or had. A command that edits is refused if there is any.</summary>
    public List<Diagnostic> Failures { get; init; } = [];

    /// <summary>Whether the lockfile lacks an entry that a workspace installs.</summary>
    public bool IsLockfileStale { get; init; }

    public List<Verdict> Verdicts => [.. Sets.SelectMany(set => set.Verdicts).OrderBy(verdict => verdict.Position)];
    public List<Change> Lines => [.. Sets.SelectMany(set => set.Lines)];
    public List<Change> Overrides => [.. Sets.SelectMany(set => set.Overrides)];
    public List<LockedVersion> Locks => [.. Sets.SelectMany(set => set.Locks)];
}
