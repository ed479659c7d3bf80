using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A dependency that Yarn resolves for the project although no workspace declares it.</summary>
/// <param name="Owner">The rc, folder or package that has it.</param>
/// <param name="Label">What to call the owner in a message.</param>
internal sealed record OutsideDependency(string Owner, string Label, string Field, string Package, string Range);

/// <summary>A reference that another Yarn plugin gives a package or a workspace.</summary>
internal sealed record PluginUse(string Owner, string Package, string Range);

/// <summary>A reference to a group.</summary>
/// <param name="Owner">The path of its workspace, or its <see cref="OutsideDependency.Owner"/>.</param>
internal sealed record Use(string Owner, GroupName Group, string Package);

/// <summary>Which references reach which entries, through whichever group.</summary>
internal sealed class Uses
{
    private readonly CatalogSet catalogs;
    private readonly ILookup<Entry?, Use> byEntry;
    private readonly HashSet<GroupName> referencedGroups;
    private readonly HashSet<Location?> reachedLines;

    public Uses(CatalogSet catalogs, IEnumerable<Workspace> workspaces, IEnumerable<OutsideDependency> outside)
    {
        var references = FindAll(workspaces, outside);
        this.catalogs = catalogs;
        byEntry = references.ToLookup(use => catalogs.Find(use.Group, use.Package));
        reachedLines = [.. byEntry.Select(uses => uses.Key).OfType<Entry>().Select(entry => entry.Location)];
        referencedGroups = [.. references.Select(use => use.Group)];
    }

    /// <summary>
    /// A line that groups share through an alias or merge is in use for all of them if it is for one.
    /// </summary>
    public bool Reach(Entry entry) => reachedLines.Contains(entry.Location);

    /// <summary>The workspaces and other owners that reach an entry through a group or its descendants.</summary>
    public int Count(Entry entry, GroupName through) =>
        byEntry[entry]
            .Where(use => through == entry.Group || use.Group.Lineage().Contains(through))
            .DistinctBy(use => use.Owner)
            .Count();

    /// <summary>Those that reach any of these entries.</summary>
    public int Count(IEnumerable<Entry> entries) =>
        entries.SelectMany(entry => byEntry[entry]).DistinctBy(use => use.Owner).Count();

    /// <summary>
    /// The groups without these entries. A group that loses its last one goes too, unless something still names it.
    /// </summary>
    public List<GroupDefinition> Without(List<Change> removals, Policy policy)
    {
        var shrunk = removals.Select(removal => removal.Group).ToHashSet();
        var groups = catalogs.With(removals);
        HashSet<GroupName> needed = [];
        foreach (var group in groups)
        {
            var isEmptied = group.Own.Count == 0 && shrunk.Contains(group.Name);
            var isNamed = policy.Mentions(group.Name) || referencedGroups.Contains(group.Name);
            if (!isEmptied || isNamed)
                needed.UnionWith(catalogs.Inherits ? group.Name.Lineage() : [group.Name]);
        }
        return groups.FindAll(group => needed.Contains(group.Name));
    }

    public static List<Use> FindAll(IEnumerable<Workspace> workspaces, IEnumerable<OutsideDependency> outside)
    {
        List<Use> uses = [];
        foreach (var workspace in workspaces)
        {
            foreach (var dependency in workspace.Dependencies)
            {
                if (GroupName.UsedBy(dependency.Range) is { } group)
                    uses.Add(new Use(workspace.Path, group, dependency.Package));
            }
        }
        foreach (var dependency in outside)
        {
            if (GroupName.UsedBy(dependency.Range) is { } group)
                uses.Add(new Use(dependency.Owner, group, dependency.Package));
        }
        return uses;
    }
}
