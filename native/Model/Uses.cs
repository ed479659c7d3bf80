using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A dependency that Yarn resolves for the project although no workspace declares it.</summary>
/// <param name="Owner">The rc, folder or package that has it.</param>
/// <param name="Label">What to call the owner in a message.</param>
internal sealed record OutsideDependency(string Owner, string Label, string Field, string Package, string Range);

/// <summary>A reference that another Yarn plugin gives a package or a workspace.</summary>
internal sealed record PluginUse(string Owner, string Package, string Range);

/// <summary>
/// Which references reach which entries, through whichever group. Each answer comes from an index that is built once,
/// so its cost does not grow with the number of groups.
/// </summary>
internal sealed class Uses
{
    private readonly CatalogSet catalogs;
    private readonly List<Use> all;

    public Uses(CatalogSet catalogs, IEnumerable<Workspace> workspaces, IEnumerable<OutsideDependency> outside)
    {
        this.catalogs = catalogs;
        var declared = workspaces.SelectMany(workspace =>
            workspace.Dependencies.Select(each => Use.Of(workspace.Path, each.Package, each.Range, catalogs))
        );
        var others = outside.Select(each => Use.Of(each.Owner, each.Package, each.Range, catalogs));
        all = [.. declared.Concat(others).OfType<Use>()];
    }

    private ILookup<(string Package, Location? Line), string> OwnersByLine =>
        field ??= all.Where(use => EntryOf(use) is not null)
            .ToLookup(use => (use.Package, EntryOf(use)!.Location), use => use.Owner);

    private Dictionary<(string Package, GroupName Group), int> Counts =>
        field ??= all.SelectMany(WithAncestors).Distinct().CountBy(use => (use.Package, use.Group)).ToDictionary();

    /// <summary>
    /// pnpm and Bun pass over spaces around a group's name, and take <c>default</c> for root. Yarn fails on such a
    /// reference, but its entry has to last until somebody has respelt it.
    /// </summary>
    public static GroupName Meant(GroupName written, CatalogSet catalogs)
    {
        if (catalogs[written] is not null)
            return written;
        var name = new GroupName(written.Text.Trim());
        return name == GroupName.Default && catalogs[name] is null ? GroupName.Root : name;
    }

    /// <summary>
    /// A line that groups share through a YAML alias or merge is in use for all of them if it is for one.
    /// </summary>
    public bool Reach(Entry entry) => OwnersByLine.Contains((entry.Package, entry.Location));

    /// <summary>The owners of the references that <see cref="Reach"/> it.</summary>
    public List<string> OwnersOf(Entry entry) => [.. OwnersByLine[(entry.Package, entry.Location)].Distinct()];

    /// <summary>How many owners reach an entry through a group that has it, or that group's descendants.</summary>
    public int Count(Entry entry, GroupName through) => Counts.GetValueOrDefault((entry.Package, through));

    /// <summary>
    /// The groups without these entries. A group that loses its last one goes too, unless something still names it.
    /// </summary>
    public List<GroupDefinition> Without(List<Change> removals, Policy policy)
    {
        var shrunk = removals.Select(removal => removal.Group).ToHashSet();
        var groups = catalogs.With(removals);
        var referenced = all.Select(use => use.Group).ToHashSet();
        HashSet<GroupName> needed = [];
        foreach (var group in groups)
        {
            var isEmptied = group.Own.Count == 0 && shrunk.Contains(group.Name);
            if (!isEmptied || policy.Mentions(group.Name) || referenced.Contains(group.Name))
                needed.UnionWith(catalogs.Inherits ? group.Name.Lineage() : [group.Name]);
        }
        return groups.FindAll(group => needed.Contains(group.Name));
    }

    private Entry? EntryOf(Use use) => catalogs.Find(use.Group, use.Package);

    /// <summary>A use counts for its group and for each ancestor, up to the one that defines the entry.</summary>
    private IEnumerable<Use> WithAncestors(Use use)
    {
        if (EntryOf(use) is not { } entry)
            yield break;
        yield return use;
        for (var group = catalogs[use.Group]!; group.Name != entry.Group; group = group.Parent)
            yield return new Use(use.Owner, use.Package, group.Parent!.Name);
    }

    /// <param name="Owner">The path of its workspace, or its <see cref="OutsideDependency.Owner"/>.</param>
    /// <param name="Group">The one that the reference names.</param>
    private sealed record Use(string Owner, string Package, GroupName Group)
    {
        /// <summary>Null for a range that is no reference.</summary>
        public static Use? Of(string owner, string package, string range, CatalogSet catalogs) =>
            GroupName.UsedBy(range) is { } group ? new Use(owner, package, Meant(group, catalogs)) : null;
    }
}
