using System.Runtime.InteropServices;

namespace Catalogs.Model;

/// <summary>A dependency that Yarn resolves for the project although no workspace declares it.</summary>
/// <param name="Owner">The rc, folder or package that has it.</param>
/// <param name="Label">What to call the owner in a message.</param>
internal sealed record OutsideDependency(string Owner, string Label, string Field, string Package, string Range);

/// <summary>A reference that another Yarn plugin gives a package or a workspace.</summary>
internal sealed record PluginUse(string Owner, string Package, string Range);

/// <summary>Which references reach which entries, through whichever group.</summary>
internal sealed class Uses
{
    /// <summary>In each list, the uses of one owner are next to each other.</summary>
    private readonly Dictionary<string, List<Use>> byPackage = [];
    private readonly ILookup<string, OutsideDependency> outsideByOwner;

    /// <summary>References come in runs, which share one of these.</summary>
    private Use? last;

    public Uses(CatalogSet catalogs, IEnumerable<Workspace> workspaces, IEnumerable<OutsideDependency> outside)
    {
        Catalogs = catalogs;
        outsideByOwner = outside.ToLookup(dependency => dependency.Owner);
        HashSet<string> paths = [];
        foreach (var workspace in workspaces)
        {
            paths.Add(workspace.Path);
            Add(workspace, only: null);
        }
        foreach (var each in outsideByOwner.Where(owned => !paths.Contains(owned.Key)).SelectMany(owned => owned))
            Add(each.Owner, each.Package, each.Range);
    }

    /// <summary>The references are kept by package, so they outlast an edit of these.</summary>
    public CatalogSet Catalogs { get; set; }

    /// <summary>
    /// A line that groups share through an alias or merge is in use for all of them if it is for one.
    /// </summary>
    public bool Reach(Entry entry) => Of(entry.Package).Exists(use => ReachesLine(use, entry));

    /// <summary>The owners of the references that <see cref="Reach"/> it.</summary>
    public List<string> OwnersOf(Entry entry) =>
        [.. Of(entry.Package).Where(use => ReachesLine(use, entry)).Select(use => use.Owner).Distinct()];

    /// <summary>How many owners reach an entry through a group that has it, or that group's descendants.</summary>
    public int Count(Entry entry, GroupName through)
    {
        var count = 0;
        string? counted = null;
        foreach (var use in Of(entry.Package))
        {
            var reaches =
                use.Group == through
                || (use.Group.IsWithin(through) && Catalogs.Find(use.Group, entry.Package) == entry);
            if (!reaches || use.Owner == counted)
                continue;
            counted = use.Owner;
            count++;
        }
        return count;
    }

    /// <summary>Takes in an edit of a manifest, which changed only what it says of these packages.</summary>
    public void Replace(Workspace edited, HashSet<string> packages)
    {
        foreach (var package in packages)
            Of(package).RemoveAll(use => use.Owner == edited.Path);
        Add(edited, packages);
    }

    /// <summary>
    /// The groups without these entries. A group that loses its last one goes too, unless something still names it.
    /// </summary>
    public List<GroupDefinition> Without(List<Change> removals, Policy policy)
    {
        var shrunk = removals.Select(removal => removal.Group).ToHashSet();
        var groups = Catalogs.With(removals);
        HashSet<string>? referenced = null;
        HashSet<GroupName> needed = [];
        foreach (var group in groups)
        {
            var isEmptied = group.Own.Count == 0 && shrunk.Contains(group.Name);
            if (!isEmptied || policy.Mentions(group.Name) || IsReferenced(group.Name))
                needed.UnionWith(Catalogs.Inherits ? group.Name.Lineage() : [group.Name]);
        }
        return groups.FindAll(group => needed.Contains(group.Name));

        bool IsReferenced(GroupName name)
        {
            referenced ??= [.. byPackage.Values.SelectMany(uses => uses).Select(use => use.Group.Text)];
            return referenced.Contains(name.Text);
        }
    }

    private List<Use> Of(string package) => byPackage.GetValueOrDefault(package) ?? [];

    private bool ReachesLine(Use use, Entry entry) =>
        use.Group == entry.Group
        || (Catalogs.Find(use.Group, entry.Package) is { } found && found.Location == entry.Location);

    private void Add(Workspace workspace, HashSet<string>? only)
    {
        foreach (var each in workspace.Dependencies)
        {
            if (only?.Contains(each.Package) != false)
                Add(workspace.Path, each.Package, each.Range);
        }
        foreach (var each in outsideByOwner[workspace.Path].Where(each => only?.Contains(each.Package) != false))
            Add(workspace.Path, each.Package, each.Range);
    }

    private void Add(string owner, string package, string range)
    {
        if (last is null || last.Owner != owner || last.Range != range)
        {
            if (GroupName.UsedBy(range) is not { } group)
                return;
            last = new Use(owner, range, group);
        }
        (CollectionsMarshal.GetValueRefOrAddDefault(byPackage, package, out _) ??= []).Add(last);
    }

    /// <summary>A reference to a group, for whichever package.</summary>
    /// <param name="Owner">The path of its workspace, or its <see cref="OutsideDependency.Owner"/>.</param>
    private sealed record Use(string Owner, string Range, GroupName Group);
}
