using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Add;

/// <summary>Whether <c>add</c> writes a peer dependency, and whether it writes nothing else.</summary>
internal enum PeerMode
{
    None,
    Also,
    Only,
}

/// <summary>The flags of <c>yarn add</c> that bear on catalogs.</summary>
/// <param name="Group">The value of <c>--catalog</c>.</param>
/// <param name="Modifier">What <c>-C</c>, <c>-T</c> or <c>-E</c> asks for: <c>^</c>, <c>~</c> or nothing.</param>
internal sealed record AddFlags(string? Group, bool NoCatalog, PeerMode Peer, string? Modifier)
{
    /// <summary>Whether <c>--catalog</c> named no group, so that <c>placement</c> picks one for each package.</summary>
    public bool IsPlaced { get; init; }

    public bool UpdatesLockfileOnly { get; init; }
}

/// <summary>
/// Decides from what was typed alone, with no look-up, whether a package comes from a group that has it.
/// </summary>
/// <param name="Rules">The policy for the workspace as it is on disk, before Yarn changes it.</param>
/// <param name="Target">The group of <c>--catalog</c>.</param>
internal sealed record AddChoice(WorkspacePolicy Rules, GroupName? Target, AddFlags Flags)
{
    /// <summary>See <see cref="Catalogs.Rules.InstallCheck.OnlyWarns"/>. No bot passes <c>--catalog</c>.</summary>
    public bool OnlyWarns => Flags.UpdatesLockfileOnly && Target is null;

    public static Outcome<AddChoice> Of(LoadedWorkspace loaded, AddFlags flags)
    {
        var rules = loaded.Store.Policy.For(loaded.Current, loaded.Store.Catalogs);
        if (flags.Group is null)
            return new AddChoice(rules, null, flags);

        var target = Arguments.TargetGroup(flags.Group);
        if (target.IsRefused)
            return target.Refusal;
        return new AddChoice(rules, target.Value, flags);
    }

    /// <param name="typed">The range after the package's name, if any.</param>
    public GroupName? For(string package, string? typed)
    {
        if (!PackageName.IsValid(package))
            return null;
        if (typed is not null && Ranges.IsReference(typed))
            return GroupName.OfReference(typed);
        if (TargetFor(package) is { } target)
            return Supplies(target, package, typed) ? target : null;
        if (Flags.NoCatalog)
            return null;

        var existing = typed is null ? ExistingReference(package) : null;
        if (existing is not null || (Flags.Peer == PeerMode.Only && !Rules.Policy.PeerReferences))
            return existing;
        var byDefault = Rules.DefaultsWith(package).Find(group => Agrees(group.Entries[package], typed));
        if (byDefault is not null)
            return byDefault.Name;
        return RequiredFor(package) is { } required && Supplies(required, package, typed) ? required : null;
    }

    /// <summary>The group that <c>--catalog</c> saves a package to. Null without the flag.</summary>
    public GroupName? TargetFor(string package) =>
        Flags.IsPlaced && Target is not null ? Rules.Policy.GroupFor(package, Rules.Catalogs) : Target;

    /// <summary>The group that <c>require: all</c> saves a package's literal to, with no flag.</summary>
    public GroupName? RequiredFor(string package)
    {
        var isRequired =
            Rules.Policy.Require == Requirement.All && Rules.TakesReferences && Rules.Rule != Usage.Optional;
        if (!isRequired || Flags.NoCatalog || Flags.Peer == PeerMode.Only || Rules.Excepts(package))
            return null;
        return Rules.Policy.GroupFor(package, Rules.Catalogs);
    }

    /// <summary>
    /// Whether a flag asks for another kind of range than the entry's. With a typed range, Yarn ignores it.
    /// </summary>
    public bool DefiesFlag(Entry entry, string? typed)
    {
        if (Flags.Modifier is null || typed is not null)
            return false;
        return entry.Parse() is not { IsPatched: false } range || range.Form?.Flag != Flags.Modifier;
    }

    /// <summary>Whether a peer dependency gets a group's reference, rather than its range.</summary>
    public bool RefersAsPeer(string package, GroupName group) =>
        Rules.Policy.PeerReferences || ReferenceIn(package, each => each.Field == Field.PeerDependencies) == group;

    private static bool Agrees(Entry entry, string? typed) =>
        typed is null || Ranges.AreSame(entry.Package, typed, entry.Range);

    private bool Supplies(GroupName group, string package, string? typed)
    {
        var entry = Rules.Catalogs.FindOrInherit(group, package);
        return entry is not null && Agrees(entry, typed) && !DefiesFlag(entry, typed);
    }

    private GroupName? ExistingReference(string package)
    {
        var installed = Flags.Peer == PeerMode.Only ? null : ReferenceIn(package, each => each.IsInstalled);
        var peer =
            Flags.Peer == PeerMode.None ? null : ReferenceIn(package, each => each.Field == Field.PeerDependencies);
        return installed ?? peer;
    }

    private GroupName? ReferenceIn(string package, Func<Dependency, bool> isInField)
    {
        var listed = Rules.Workspace.Dependencies.Where(each => each.Key == package && isInField(each));
        return listed.Select(each => GroupName.OfReference(each.Range)).LastOrDefault(group => group is not null);
    }
}
