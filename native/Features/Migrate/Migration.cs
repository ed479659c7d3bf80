using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;

namespace Catalogs.Features.Migrate;

/// <summary>Decides, package by package, which literals <c>migrate</c> moves and which it leaves.</summary>
/// <param name="named">The group of <c>--catalog</c>; without one, <c>placement</c> decides.</param>
internal sealed class Migration(LoadedProject project, MigrateOptions options, GroupName? named)
{
    private readonly CatalogSet catalogs = project.Store.Catalogs;

    private readonly HashSet<string?> workspaceNames = [.. project.Workspaces.Select(workspace => workspace.Name)];
    private readonly Resolutions resolutions = new(project.Workspaces);

    /// <summary>The packages of the workspaces that may use references.</summary>
    public IEnumerable<string> Packages => Dependencies.Select(each => each.Key);

    public List<Change> Changes { get; } = [];
    public List<Rewrite> Rewrites { get; } = [];
    public List<Skipped> Stayed { get; } = [];
    public List<Unification> Unified { get; } = [];

    /// <summary>Whether literals that differ move too, as with <c>--unify</c>.</summary>
    public bool Unifies { get; init; }

    /// <summary>Whether there is a Yarn to give a range another version in the lockfile.</summary>
    public bool CanLock { get; init; }

    /// <inheritdoc cref="WorkspacePolicy.PublishesThroughNpm"/>
    public bool PublishesThroughNpm { get; init; }

    /// <summary>The packages that must not move, each with the reason.</summary>
    public IReadOnlyDictionary<string, string> LeftOut { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// Whether a package got no entry because <c>strict</c> would refuse the literals that differ from it.
    /// </summary>
    public bool NeedsOneRange { get; private set; }

    /// <summary>The literals that stay because they are published.</summary>
    public List<Declared> Published { get; } = [];

    private Dictionary<string, WorkspacePolicy> Rules =>
        field ??= project.Workspaces.ToDictionary(
            workspace => workspace.Path,
            workspace =>
                project.Store.Policy.For(workspace, catalogs) with
                {
                    PublishesThroughNpm = PublishesThroughNpm,
                }
        );

    private Unifier Unifier => field ??= new(project, resolutions, CanLock);

    private ILookup<string, Declared> Dependencies =>
        field ??= Declared
            .In(project.Workspaces.Where(workspace => Rules[workspace.Path].TakesReferences))
            .Where(each => IsMovable(each.Dependency, project.Store.Policy))
            .ToLookup(each => each.Dependency.Key);

    private bool IsNamed => options.Packages.Length > 0;

    public void Consider(string package)
    {
        var literals = Dependencies[package].Where(each => Ranges.IsLiteral(each.Range) && !IsExcepted(each)).ToList();
        if (literals.Count == 0)
            return;
        var group = named ?? GroupFor(package, literals);
        if (!IsWanted(package, group))
            return;

        Published.AddRange(literals.Where(IsPublished));
        literals.RemoveAll(IsPublished);
        if (LeftOut.TryGetValue(package, out var why))
        {
            Stayed.AddRange(Skipped.Of(literals, why));
            var differ = literals.Exists(each => !Ranges.AreSame(package, each.Range, literals[0].Range));
            NeedsOneRange |=
                differ && catalogs.Find(group, package) is null && project.Store.Policy.LevelOf(group) == Level.Strict;
        }
        else if (literals.Count > 0)
        {
            Move(package, literals, group);
        }
    }

    /// <summary>Where a family has several groups, a new member joins the one that is on its major.</summary>
    private GroupName GroupFor(string package, List<Declared> literals)
    {
        var policy = project.Store.Policy;
        var usual = policy.GroupFor(package, catalogs);
        if (policy.PlacementOf(package) is not null || catalogs.Find(usual, package) is not null)
            return usual;
        return policy.GroupsOfFamily(package, catalogs).FirstOrDefault(IsOnItsMajor)?.Name ?? usual;

        bool IsOnItsMajor(Group group)
        {
            var floor = ParsedRange.Of(package, MostUsed(package, Deciding(literals)))?.Floor;
            var siblings = policy.Families.SiblingsIn(group, package);
            return siblings.Any(entry => VersionMove.Between(entry.Parse()?.Floor, floor) is { Size: not Bump.Major });
        }
    }

    private void Move(string package, List<Declared> literals, GroupName group)
    {
        var existing = catalogs.FindOrInherit(group, package);
        var owner = existing is null ? OtherOwner(package) : null;
        if (owner is not null)
        {
            var taken = $"'{owner.Name}' has {owner.Entries[package].Range}, so pick a group with --catalog";
            Stayed.AddRange(Skipped.Of(literals, taken));
            return;
        }

        var unified = Unifies ? Unify(package, literals, existing, group) : null;
        var range = unified?.Range ?? existing?.Range ?? MostUsed(package, Deciding(literals));
        var byAgreement = literals.ToLookup(each =>
            Ranges.AreSame(package, each.Range, range) || (unified?.Range is not null && each.Dependency.IsInstalled)
        );
        var moves = Skipped.KeepSafe(byAgreement[true].Select(each => each.To(group.Reference)), resolutions, Stayed);
        if (existing is null && moves.Count > 0)
            Changes.Add(new Change(group, package, null, range));
        else if (existing is not null && range != existing.Range)
            Changes.Add(new Change(existing.Group, package, existing.Range, range));
        Rewrites.AddRange(moves);
        if (unified?.Range is not null)
            Unified.Add(unified);

        // A peer's range is often wider on purpose, so one that differs is not worth a word.
        var reason = existing is null && moves.Count == 0 ? $"most use {range}" : $"the entry is {range}";
        if (unified?.Obstacle is { } obstacle)
            reason += $", and {obstacle}";
        var differing = Skipped.Of(byAgreement[false].Where(each => each.Dependency.IsInstalled), reason);
        Stayed.AddRange(differing.Select(skipped => skipped with { DiffersFromEntry = unified is null }));
    }

    /// <summary>Null if the literals that may move, and the entry, have one range already.</summary>
    private Unification? Unify(string package, List<Declared> literals, Entry? existing, GroupName group)
    {
        var free = literals.FindAll(each =>
            each.Dependency.IsInstalled && resolutions.SwitchedBy(each.To(group.Reference)) is null
        );
        var usual = existing?.Range ?? MostUsed(package, Deciding(literals));
        var agree = free.TrueForAll(each => Ranges.AreSame(package, each.Range, usual));
        return agree ? null : Unifier.Unify(package, free, existing);
    }

    /// <summary>Peers have a say in an entry's range only when nothing else uses the package.</summary>
    private static List<Declared> Deciding(List<Declared> literals)
    {
        var installed = literals.FindAll(each => each.Dependency.IsInstalled);
        return installed.Count > 0 ? installed : literals;
    }

    /// <summary>"*" is what Yarn writes for a peer when nobody chose a range.</summary>
    private static bool IsMovable(Dependency dependency, Policy policy)
    {
        var isChosenPeer = dependency is { Field: Field.PeerDependencies, Range: not "*" };
        return PackageName.IsValid(dependency.Key)
            && (dependency.IsInstalled || (isChosenPeer && policy.PeerReferences));
    }

    private static int WorkspaceCount(IEnumerable<Declared> users) =>
        users.DistinctBy(each => each.Workspace.Path).Count();

    /// <summary>The higher version wins a tie.</summary>
    private static string MostUsed(string package, List<Declared> literals)
    {
        var bySelector = literals.GroupBy(each => Ranges.Plainest(package, each.Range)).ToList();
        var most = bySelector.Max(WorkspaceCount);
        var tied = bySelector.Where(alike => WorkspaceCount(alike) == most);
        return tied.MaxBy(alike => ParsedRange.Of(package, alike.Key)!.Floor)!.First().Range;
    }

    private bool IsPublished(Declared literal) =>
        Rules[literal.Workspace.Path].NeedsLiteralsIn(literal.Dependency.Field);

    private bool IsExcepted(Declared literal) => Rules[literal.Workspace.Path].Excepts(literal.Dependency.Key);

    private bool IsWanted(string package, GroupName group)
    {
        if (IsNamed)
            return true;
        // Release tools keep the ranges between workspaces current, and do not know about entries.
        if (workspaceNames.Contains(package))
            return false;
        var users = Dependencies[package].Where(each => each.Range == group.Reference || Ranges.IsLiteral(each.Range));
        return options.All || project.Store.Policy.Require == Requirement.All || WorkspaceCount(users) >= 2;
    }

    /// <summary>A second entry would split the package between groups, which takes a decision.</summary>
    private Group? OtherOwner(string package)
    {
        var isDecided = IsNamed || options.All || options.Catalog is not null;
        return isDecided ? null : catalogs.Groups.Find(each => each.Entries.ContainsKey(package));
    }
}
