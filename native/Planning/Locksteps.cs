using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;

namespace Catalogs.Planning;

/// <summary>Sorts the ranges that an update may touch into <see cref="Lockstep"/>s.</summary>
internal sealed class Locksteps
{
    private readonly CatalogSet catalogs;
    private readonly Policy policy;
    private readonly ILookup<string, Target> targets;
    private readonly ILookup<Family?, string> byFamily;
    private readonly HashSet<string> unpublished;
    private readonly Dictionary<string, List<string>> kin = [];
    private readonly Dictionary<string, Lockstep> byKey = [];
    private readonly Dictionary<Dependency, Lockstep> byLiteral = new(ReferenceEqualityComparer.Instance);
    private readonly Goal goal;

    /// <param name="isLocal">Whether an entry leads to a folder or a workspace, and so to no family's versions.</param>
    /// <param name="bystanders">More packages to have, though no target is about them.</param>
    public Locksteps(
        CatalogStore store,
        Installs installs,
        Func<Entry, bool> isLocal,
        Goal goal,
        IEnumerable<string> bystanders
    )
    {
        this.goal = goal;
        catalogs = store.Catalogs;
        policy = store.Policy;
        targets = goal
            .Targets.Where(target => target.Group is not null)
            .ToLookup(target => Entry.KeyOf(target.Group!, target.Package));
        var inFamilies = store.OwnEntries.Where(entry => policy.Families.Of(entry.Package) is not null).ToList();
        unpublished = [.. inFamilies.Where(isLocal).Select(entry => entry.Package)];
        byFamily = inFamilies
            .Select(entry => entry.Package)
            .Except(unpublished)
            .Order(StringComparer.Ordinal)
            .ToLookup(policy.Families.Of);

        // Sorted, so that the order in the file cannot change the plan.
        var packages = goal.Targets.Select(target => target.Package).Union(bystanders).Order(StringComparer.Ordinal);
        var groups = catalogs.Groups.OrderBy(group => group.Name.Text, StringComparer.Ordinal).ToList();
        var outside = goal.Targets.Where(target => target.Group is null).ToLookup(target => target.Package);
        foreach (var package in packages.SelectMany(package => KinOf(package).Append(package)).Distinct())
        {
            groups.ForEach(group => Build(group, KinOf(package)));
            BuildLiterals(package, installs, outside[package]);
            All.AddRange(outside[package].Where(target => target.Line is not null).Select(LineOf));
        }
    }

    public List<Lockstep> All { get; } = [];

    /// <summary>Null for an entry that the update cannot touch.</summary>
    public Lockstep? Of(GroupName group, string package) => byKey.GetValueOrDefault(Entry.KeyOf(group, package));

    /// <summary>The one that decides what a workspace gets. Null if the update cannot touch it.</summary>
    public Lockstep? Deciding(Installed installed) =>
        GroupName.UsedBy(installed.Deciding.Range) is { } group
            ? Of(group, installed.Declared.Key)
            : byLiteral.GetValueOrDefault(installed.Deciding);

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

    private Lockstep LineOf(Target target) =>
        new(
            null,
            [new Entry(GroupName.Root, target.Package, target.Line!)],
            [target],
            policy.RuleFor(null, target.Package)
        )
        {
            KeepsText = true,
        };

    private void BuildLiterals(string package, Installs installs, IEnumerable<Target> ofPackage)
    {
        Dictionary<Dependency, Target> asked = new(ReferenceEqualityComparer.Instance);
        foreach (var target in ofPackage.Where(target => target.Literal is not null))
            asked.TryAdd(target.Literal!.Dependency, target);

        var literals = installs
            .Of(package)
            .Where(each => each.IsLiteral)
            .Concat(
                installs.ResolutionsOf(package).Select(each => new Installed(each.Workspace, each.Dependency, null))
            )
            .OrderBy(each => $"{each.Declared.Range} {each.Workspace.Path}", StringComparer.Ordinal);
        foreach (var alike in literals.GroupBy(KindOf))
        {
            var (workspace, first, resolution) = alike.First();
            var lockstep = new Lockstep(
                null,
                [new Entry(GroupName.Root, package, first.Range, workspace.Locate(first))],
                asked.TryGetValue(first, out var target) ? [target] : [],
                policy.RuleFor(null, package)
            )
            {
                Literals = [.. alike.Select(each => new Declared(each.Workspace, each.Declared))],
                Overruling = resolution,
                KeepsText = KeepsText(alike.First()),
            };
            All.Add(lockstep);
            lockstep.Literals.ForEach(each => byLiteral[each.Dependency] = lockstep);
        }

        string KindOf(Installed each)
        {
            var target = asked.GetValueOrDefault(each.Declared);
            var resolution = each.Declared.IsInstalled ? each.Resolution?.Key : $"is {each.Declared.Key}";
            return $"{each.Declared.Range}\n{resolution}\n{(int?)target?.Intent} {target?.Typed} {KeepsText(each)}";
        }

        bool KeepsText(Installed each) =>
            asked.GetValueOrDefault(each.Declared) is { Intent: <= Intent.Raise }
            && installs.IsLeftAlone(new Declared(each.Workspace, each.Declared));
    }

    /// <summary>How far a rule lets a group go, for telling whether it can follow another.</summary>
    private Bump LevelOf(UpdateRule? rule) => rule?.Allow ?? (goal.IsLevelDefault ? goal.Level : Bump.Major);

    private Lockstep? Build(Group group, List<string> kindred)
    {
        var packages = kindred.FindAll(group.Entries.ContainsKey);
        if (packages.Count == 0)
            return null;
        if (Of(group.Name, packages[0]) is { } built)
            return built;

        var rule = packages
            .Select(package => policy.RuleFor(group.Name, package))
            .OfType<UpdateRule>()
            .MinBy(each => (int)each.Allow);
        var own = packages.SelectMany(package => targets[Entry.KeyOf(group.Name, package)]).ToList();
        var source = own.Count == 0 ? CommonSource(catalogs, group, packages) : null;
        var parent = source is null ? null : Build(source, kindred);
        var follows =
            parent is not null && (parent.Intent is null or Intent.Named || LevelOf(rule) >= LevelOf(parent.Rule));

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
            target.Intent == Intent.Picked ? target with { Intent = Intent.Glob, Leader = null } : target;
    }
}
