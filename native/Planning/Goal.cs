using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>How a range came to be in an update, from the one that overrides the least.</summary>
internal enum Intent
{
    /// <summary>Nobody asked for it. It moves only if another cannot without it, and as little as it can.</summary>
    Along,

    /// <summary>By <c>upgrade</c>, <c>outdated</c> or <c>audit</c>.</summary>
    Raise,

    /// <summary>By a glob of <c>yarn up</c>.</summary>
    Glob,

    /// <summary>On Yarn's screen. That overrides the policy, but not for the groups that inherit the entry.</summary>
    Picked,

    /// <summary>By its name in <c>yarn up</c>. That overrides the policy for every group.</summary>
    Named,
}

/// <summary>An entry, a literal or a line of the lockfile to update.</summary>
/// <param name="Group">For an entry, its <see cref="Locksteps.HomeOf"/>.</param>
internal sealed record Target(GroupName? Group, string Package, Intent Intent)
{
    /// <summary>A workspace's dependency, or a resolution.</summary>
    public Declared? Literal { get; init; }

    /// <summary>A range that packages ask for, and that can only move in the lockfile.</summary>
    public string? Line { get; init; }

    /// <summary>The range or tag that was typed or picked. For an entry, its paths are from the project root.</summary>
    public string? Typed { get; init; }

    /// <summary>
    /// Whether the typed range stands for its lowest version, as on the screen, and not for its highest.
    /// </summary>
    public bool MeansFloor { get; init; }

    /// <summary>What <c>-C</c>, <c>-T</c> or <c>-E</c> puts before the version. Null keeps the range's form.</summary>
    public string? Modifier { get; init; }

    /// <summary>Set if it is here because the user chose another of its family.</summary>
    public Leader? Leader { get; init; }

    public static Target Of(Declared literal, Intent intent) =>
        new(null, literal.Dependency.Package, intent) { Literal = literal };
}

/// <summary>The member of a family that the user chose, and the version that it takes.</summary>
internal sealed record Leader(string Package, VersionNumber Version);

/// <summary>What a command asks of the planner.</summary>
internal sealed record Goal(IReadOnlyList<Target> Targets)
{
    /// <summary>The level of <c>--allow</c>.</summary>
    public Bump Level { get; init; } = Bump.Major;

    /// <summary>Whether that level is only a default, which a rule with <c>allow: major</c> goes past.</summary>
    public bool IsLevelDefault { get; init; }

    /// <summary>Whether what must move with the targets does so. If not, it holds them.</summary>
    public bool BringsAlong { get; init; }

    /// <summary>The packages that the user has left out, and that are never brought along.</summary>
    public IReadOnlySet<string> Excluded { get; init; } = new HashSet<string>();

    /// <summary>Whether the user named a group, which may then leave a major that others have left already.</summary>
    public bool NamesGroup { get; init; }

    /// <summary>Yarn's <c>defaultSemverRangePrefix</c>, for a range that has no form to keep.</summary>
    public string DefaultModifier { get; init; } = "^";

    /// <summary>Set if ranges are to go no further than it takes to fix advisories.</summary>
    public LowestSafe? LowestSafe { get; init; }

    /// <summary>Whether a typed tag is written as it is, by <c>--fixed</c>.</summary>
    public bool KeepsTags { get; init; }

    /// <summary>The level that is asked for where a rule applies, or none.</summary>
    public Bump LevelUnder(UpdateRule? rule) => IsLevelDefault && rule?.Allow == Bump.Major ? Bump.Major : Level;
}

/// <summary>A peer range that only a trial has shown, as that of a nested package or of an extension.</summary>
/// <param name="Owner">The package that has it.</param>
/// <param name="RangeAt">For a version of the requester, or null for its present one. Null where unknown.</param>
internal sealed record NestedPeer(
    Member Requester,
    Member Provider,
    string Owner,
    Func<VersionNumber?, string?> RangeAt
);

/// <summary>Keeps a member from versions that have turned out to do harm, which no look-up could have told.</summary>
/// <param name="Covers">Null to keep it where it is.</param>
internal sealed record Bar(Lockstep Lockstep, string Package, Func<VersionNumber, bool>? Covers, Hold Hold)
{
    public static Bar For(Member member, Func<VersionNumber, bool>? covers, Hold hold) =>
        new(member.Lockstep, member.Package, covers, hold);
}
