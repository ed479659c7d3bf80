using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;

namespace Catalogs.Planning;

/// <summary>
/// Entries that take one version: a package's, or a family's, in a group and in the groups that follow it.
/// </summary>
/// <param name="rule">The strictest of its members' rules.</param>
internal sealed class Lockstep(GroupName group, List<Entry> entries, List<Target> targets, UpdateRule? rule)
{
    public GroupName Group { get; } = group;

    /// <summary>In the order of their packages.</summary>
    public List<Entry> Entries { get; } = entries;

    /// <summary>Empty if the command is not about it, and it is only there to stay as it is.</summary>
    public List<Target> Targets { get; } = targets;

    public UpdateRule? Rule { get; } = rule;

    /// <summary>Its own group, and those that inherit or copy its entries and may go as far.</summary>
    public List<GroupName> Groups { get; } = [group];

    /// <summary>The one that it would follow, if its rule were not stricter.</summary>
    public Lockstep? Parent { get; init; }

    public Intent? Intent { get; } = targets.MaxBy(target => target.Intent)?.Intent;

    /// <summary>Whether somebody chose it, which overrides the policy and the peer ranges.</summary>
    public bool IsChosen => Intent >= Planning.Intent.Picked;

    public bool IsFamily => Entries.Count > 1;

    public Bump Level => Rule?.Allow ?? Bump.Major;
}

/// <summary>Sorts the entries that an update may touch into <see cref="Lockstep"/>s.</summary>
internal sealed class Locksteps
{
    private readonly CatalogSet catalogs;
    private readonly Policy policy;
    private readonly ILookup<string, Target> targets;
    private readonly ILookup<Family?, string> byFamily;
    private readonly HashSet<string> unpublished;
    private readonly Dictionary<string, List<string>> kin = [];
    private readonly Dictionary<string, Lockstep> byKey = [];

    /// <param name="isLocal">Whether an entry leads to a folder or a workspace, and so to no family's versions.</param>
    public Locksteps(CatalogStore store, Func<Entry, bool> isLocal, IReadOnlyList<Target> targets)
    {
        catalogs = store.Catalogs;
        policy = store.Policy;
        this.targets = targets.ToLookup(target => Entry.KeyOf(target.Group, target.Package));
        var inFamilies = store.OwnEntries.Where(entry => policy.Families.Of(entry.Package) is not null).ToList();
        unpublished = [.. inFamilies.Where(isLocal).Select(entry => entry.Package)];
        byFamily = inFamilies
            .Select(entry => entry.Package)
            .Except(unpublished)
            .Order(StringComparer.Ordinal)
            .ToLookup(policy.Families.Of);

        // Sorted, so that the order in the file cannot change the plan.
        var packages = targets.Select(target => KinOf(target.Package)[0]).Distinct().Order(StringComparer.Ordinal);
        var groups = catalogs.Groups.OrderBy(group => group.Name.Text, StringComparer.Ordinal).ToList();
        foreach (var package in packages)
            groups.ForEach(group => Build(group, KinOf(package)));
    }

    public List<Lockstep> All { get; } = [];

    /// <summary>Null for an entry that the update cannot touch.</summary>
    public Lockstep? Of(GroupName group, string package) => byKey.GetValueOrDefault(Entry.KeyOf(group, package));

    /// <summary>
    /// The group in which to update a package that a group has: the nearest, up the way that the entry came, that has
    /// a line of its own for it or for one of its family.
    /// </summary>
    public static GroupName HomeOf(CatalogStore store, GroupName name, string package)
    {
        var group = store.Catalogs[name]!;
        var siblings = store.Policy.Families.SiblingsIn(group, package).Select(entry => entry.Package);
        var source = CommonSource(store.Catalogs, group, [package, .. siblings]);
        return source is null ? name : HomeOf(store, source.Name, package);
    }

    private static Group? CommonSource(CatalogSet catalogs, Group group, List<string> packages)
    {
        var source = catalogs.SourceOf(group, packages[0]);
        return packages.TrueForAll(package => ReferenceEquals(catalogs.SourceOf(group, package), source))
            ? source
            : null;
    }

    private List<string> KinOf(string package)
    {
        if (kin.TryGetValue(package, out var known))
            return known;
        var family = unpublished.Contains(package) ? null : policy.Families.Of(package);
        return kin[package] = family is null ? [package] : [.. byFamily[family]];
    }

    private Lockstep? Build(Group group, List<string> kindred)
    {
        var packages = kindred.FindAll(group.Entries.ContainsKey);
        if (packages.Count == 0)
            return null;
        if (Of(group.Name, packages[0]) is { } built)
            return built;

        var rule = packages
            .Select(package => policy.RuleFor(group.Name, package))
            .MinBy(each => (int)(each?.Allow ?? Bump.Major));
        var own = packages.SelectMany(package => targets[Entry.KeyOf(group.Name, package)]).ToList();
        var source = own.Count == 0 ? CommonSource(catalogs, group, packages) : null;
        var parent = source is null ? null : Build(source, kindred);
        var follows =
            parent is not null
            && (parent.Intent is null or Intent.Named || (rule?.Allow ?? Bump.Major) >= parent.Level);

        var lockstep = follows
            ? parent!
            : new Lockstep(
                group.Name,
                packages.ConvertAll(package => group.Entries[package]),
                parent?.Targets.ConvertAll(Inherited) ?? own,
                rule
            )
            {
                Parent = parent,
            };
        if (follows)
            lockstep.Groups.Add(group.Name);
        else
            All.Add(lockstep);
        packages.ForEach(package => byKey[Entry.KeyOf(group.Name, package)] = lockstep);
        return lockstep;

        // A pick is for its own group alone, so another that cannot follow it is left to its policy.
        static Target Inherited(Target target) =>
            target.Intent == Intent.Picked ? target with { Intent = Intent.Glob } : target;
    }
}
