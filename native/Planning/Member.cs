using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>The range that a member ends up with, and the version that is installed for it.</summary>
/// <param name="Version">Null if that is left to Yarn.</param>
internal sealed record Landing(string Range, VersionNumber? Version);

/// <summary>One range of a lockstep: where it stands, and how it would be written for another version.</summary>
internal sealed class Member
{
    private readonly Facts facts;

    public Member(Lockstep lockstep, Entry entry, Facts facts)
    {
        this.facts = facts;
        Lockstep = lockstep;
        Entry = entry;
        Target = lockstep.Targets.Find(target => target.Package == entry.Package);
        Range = entry.Parse();
        Overruling = IsEntry
            ? [.. facts.Installs.Overruling(entry.Package, lockstep.Groups)]
            : [.. new[] { lockstep.Overruling }.OfType<Dependency>()];
        IsUsed = IsEntry ? facts.Installs.IsUsed(entry.Package, lockstep.Groups) : Overruling.Count == 0;
        Locked = IsUsed ? LockedFor(facts.Store.Filled(entry.Range)) : null;
        AskedText = IsEntry && Target?.Typed is { } typed ? entry.RangeFor(typed) : Target?.Typed;
        Asked = ParsedRange.Of(Package, AskedText) is { IsPatched: false } asked ? asked : null;
    }

    public Lockstep Lockstep { get; }
    public Entry Entry { get; }
    public string Package => Entry.Package;

    public bool IsEntry => Lockstep.Group is not null;

    /// <summary>The dependencies of workspaces whose version it decides.</summary>
    public List<Installed> Users { get; } = [];

    /// <summary>The groups and the workspaces that have it.</summary>
    public IEnumerable<string> Places =>
        Lockstep.Groups.Select(group => group.Reference).Concat(Users.Select(each => each.Workspace.Path));

    /// <summary>Null for one that only goes along with its family, or stays.</summary>
    public Target? Target { get; }

    public ParsedRange? Range { get; }

    /// <summary>The entry's text for what was typed. Null if nothing was, or its variable cannot say it.</summary>
    public string? AskedText { get; }

    /// <summary>The same, if it selects versions in a registry.</summary>
    public ParsedRange? Asked { get; }

    /// <summary>The tag that was typed, if it is to give way to its version.</summary>
    public string? AskedTag =>
        Asked is { IsTag: true }
        && !facts.Goal.KeepsTags
        && (IsEntry || !Lockstep.IsChosen)
        && Ranges.IsLiteral(Ranges.Unaliased(Package, Target!.Typed!))
            ? Asked.Selector
            : null;

    /// <summary>Whether it gets the very range that was typed.</summary>
    public bool IsTyped => Target?.Typed is not null && AskedTag is null;

    public bool IsUsed { get; }

    /// <summary>Null for an entry that nothing uses, even if another package has its range.</summary>
    public VersionNumber? Locked { get; }

    public List<Dependency> Overruling { get; }

    /// <summary>The published workspaces whose peer range is a reference to it.</summary>
    public List<string> PublishedAsPeer => field ??= facts.Installs.PublishingAsPeer(Package, Lockstep.Groups);

    /// <summary>What the lockfile has for it, or for the resolution that takes its place.</summary>
    public VersionNumber? Installed =>
        facts.Locked.VersionOf(
            Package,
            facts.Installs.RangeOf(Package, Overruling.FirstOrDefault()?.Range ?? facts.Store.Filled(Entry.Range))
        );

    /// <summary>The package to look up. Null if there is none.</summary>
    public string? Name => (Target?.Typed is null ? Range : Asked)?.Name;

    public Published? Published => facts.Registries[Name];

    /// <summary>The version that Yarn would take for its range afresh.</summary>
    public VersionNumber? Wanted => field ??= Range is null ? null : facts.Registries[Range.Name]?.Best(Range);

    /// <summary>The version that it may not go below.</summary>
    public VersionNumber? Current =>
        field ??= (IsSecurityFix ? Installed : null) ?? VersionNumber.Highest(Range?.HighestFloor, Locked) ?? Wanted;

    public Landing Staying => field ??= new Landing(Entry.Range, Locked ?? (IsUsed ? Wanted : null));

    /// <summary>The published versions that it could come to have in place of its own, whatever holds it.</summary>
    public IEnumerable<PublishedVersion> Others =>
        (Published?.All ?? []).Where(each =>
            Current is not null
            && (each.Version > Current ? Current.IsPrerelease || !each.Version.IsPrerelease : MayGoDownTo(each.Version))
        );

    public bool IsDecidedByVariable => facts.Store.IsDecidedByVariable(Entry);

    /// <summary>Whether the lockfile should have it, and does not.</summary>
    public bool LacksLock =>
        !facts.Locked.IsEmpty
        && Locked is null
        && Range is { IsPatched: false }
        && !facts.Locked.LeadsToWorkspace(Package, Entry.Range)
        && !IsDecidedByVariable
        && Users.Count > 0;

    /// <summary>
    /// Whether <c>upgrade</c> leaves its locked version alone, as for <c>*</c>, which names no version.
    /// </summary>
    public bool LeavesLock => IsOpen && Lockstep is { Intent: Intent.Raise, IsFamily: false } && !IsSecurityFix;

    private bool IsSecurityFix => facts.Goal.LowestSafe is not null;

    private bool IsOpen => Range?.Form is null or { IsAny: true };

    /// <summary>Whether a landing differs from staying, in the range or in the lockfile.</summary>
    public bool IsMovedBy(Landing landing) =>
        landing.Range != Entry.Range
        || (Locked is not null && landing.Version is not null && landing.Version != Locked);

    /// <summary>Yarn lets <c>*</c> have a prerelease where a package has nothing else.</summary>
    public bool Admits(VersionNumber version) =>
        Range!.IsTag
            ? Published?.Tagged(Range.Selector) == version
            : Range.Admits(version) || (Range.Form?.IsAny == true && Current?.IsPrerelease != false);

    /// <inheritdoc cref="Advised.CommandFor(VersionNumber)"/>
    public string? CommandFor(VersionNumber version) => new Advised(this, facts).CommandFor(version);

    /// <summary>Null if its form cannot say that version.</summary>
    public Landing? At(VersionNumber version)
    {
        var range =
            IsTyped ? AsTyped(version)
            : Lockstep.IsRaised ? Raised(version)
            : AsUpWrites(version);
        return range is null ? null : new Landing(range.Text, version);
    }

    /// <summary>The peer ranges that it has after a landing.</summary>
    public Dictionary<string, string>? PeersAt(Landing landing)
    {
        var locked =
            landing.Version == Locked && landing.Range == Entry.Range
                ? facts.Locked.Find(Package, facts.Store.Filled(Entry.Range))
                : null;
        return locked is null ? Published?.Find(landing.Version)?.Release.Peers : locked.Peers;
    }

    /// <summary>Yarn's own <c>up</c> has forgotten the version of a range that it is to resolve again.</summary>
    private VersionNumber? LockedFor(string range) =>
        facts.Locked.VersionOf(Package, range)
        ?? (
            Lockstep.IsChosen && !IsEntry && facts.Project.Locked.IsReadable
                ? facts.Project.Locked.Of(Package, range)
                : null
        );

    private bool MayGoDownTo(VersionNumber version) =>
        version != Current
        && (Asked?.Admits(version) == true || (IsSecurityFix && version.BumpTo(Current!) == Bump.Patch));

    /// <summary>A family's members all start at its version, so there the typed range is raised to it.</summary>
    private ParsedRange? AsTyped(VersionNumber version) =>
        Lockstep.IsFamily && Asked!.Form?.Numbers == 3 ? Asked.For(version) : Asked;

    private ParsedRange? Raised(VersionNumber version)
    {
        if (Lockstep.KeepsText || (IsSecurityFix && version < Current!))
            return Admits(version) ? Range : null;
        var stays = IsOpen || Range!.Form!.IsMajorOnly || (IsSecurityFix && (!IsEntry || MayNotStartAt(version)));
        return stays && Admits(version) ? Range : Range!.For(version);
    }

    /// <summary>
    /// Whether a rule forbids raising the range to a version, which may still be locked.
    /// </summary>
    private bool MayNotStartAt(VersionNumber version) =>
        Range!.Floor?.StepTo(version) > Levels.Lower(Lockstep.Level, facts.Goal.Level)
        || (facts.Store.Policy.RespectPeers && PublishedAsPeer.Count > 0);

    /// <summary>A flag decides, else the entry's form if it leads to the version, else Yarn's own way.</summary>
    private ParsedRange? AsUpWrites(VersionNumber version)
    {
        var range = Range!;
        var flag = (Target ?? Lockstep.Targets[0]).Modifier;
        var isForLatest = AskedTag is null or Published.LatestTag;
        if (flag is null && range.Selector == Published.LatestTag && isForLatest)
            return range;

        var modifier = flag ?? range.Form?.Modifier ?? facts.Goal.DefaultModifier;
        var yarns = range.With(modifier + version);
        var keepsForm = flag is null && (isForLatest || Lockstep.IsFamily || range.Form?.IsExact == true);
        var kept = keepsForm ? range.For(version) : null;
        var hasModifier = modifier != "" && (kept is null || range.Form?.Modifier is not null);
        return hasModifier && yarns is not null && Overshoots(yarns, version)
            ? range.With(version.Text)
            : kept ?? yarns;
    }

    /// <summary>Yarn drops a <c>^</c> or <c>~</c> that would install a higher version than the tagged one.</summary>
    private bool Overshoots(ParsedRange range, VersionNumber version) =>
        !Lockstep.IsFamily
        && Lockstep.Leader is null
        && version == Published!.Tagged(AskedTag ?? Published.LatestTag)
        && VersionNumber.Highest(
            Published.Best(range),
            facts.Locked.VersionOf(Package, facts.Store.Filled(range.Text)),
            version
        )! > version;
}
