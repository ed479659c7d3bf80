using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>How an entry came to be in an update, from the one that overrides the least.</summary>
internal enum Intent
{
    /// <summary>By <c>upgrade</c> or <c>outdated</c>.</summary>
    Raise,

    /// <summary>By a glob of <c>yarn up</c>.</summary>
    Glob,

    /// <summary>On Yarn's screen. That overrides the policy, but not for the groups that inherit the entry.</summary>
    Picked,

    /// <summary>By its name in <c>yarn up</c>. That overrides the policy for every group.</summary>
    Named,
}

/// <summary>An entry to update.</summary>
/// <param name="Group">Its <see cref="Locksteps.HomeOf"/>.</param>
internal sealed record Target(GroupName Group, string Package, Intent Intent)
{
    /// <summary>The range or tag that was typed or picked, with paths from the project root.</summary>
    public string? Typed { get; init; }

    /// <summary>
    /// Whether the typed range stands for its lowest version, as on the screen, and not for its highest.
    /// </summary>
    public bool MeansFloor { get; init; }

    /// <summary>What <c>-C</c>, <c>-T</c> or <c>-E</c> puts before the version. Null keeps the entry's form.</summary>
    public string? Modifier { get; init; }
}

/// <summary>What a command asks of the planner.</summary>
internal sealed record Goal(IReadOnlyList<Target> Targets)
{
    /// <summary>The level of <c>--allow</c>.</summary>
    public Bump Level { get; init; } = Bump.Major;

    /// <summary>Yarn's <c>defaultSemverRangePrefix</c>, for an entry that has no form to keep.</summary>
    public string DefaultModifier { get; init; } = "^";

    /// <summary>Set if entries are to go no further than it takes to fix advisories.</summary>
    public LowestSafe? LowestSafe { get; init; }

    /// <summary>Whether a typed tag is written as it is, by <c>--fixed</c>.</summary>
    public bool KeepsTags { get; init; }

    /// <summary>
    /// Whether a raise may move an imported entry, by writing an override. Naming an entry always may.
    /// </summary>
    public bool OverridesImports { get; init; }

    /// <summary>The entries that are to stay because moving them would do harm, by <see cref="Entry.KeyOf"/>.</summary>
    public IReadOnlyDictionary<string, Hold> Held { get; init; } = new Dictionary<string, Hold>();

    /// <summary>What Yarn's own <c>up</c> has done to the manifests in the same command.</summary>
    public IReadOnlyList<Rewrite> Literals { get; init; } = [];
}
