using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>
/// A reference to a group. <see cref="Workspace"/> is null for one in the rc's <c>packageExtensions</c>.
/// </summary>
internal sealed record Use(Workspace? Workspace, GroupName Group, string Package);

/// <summary>Which references reach which entries, through whichever group.</summary>
internal sealed class Uses
{
    private readonly CatalogSet catalogs;
    private readonly ILookup<Entry?, Use> byEntry;
    private readonly HashSet<GroupName> referencedGroups;
    private readonly HashSet<Location?> reachedLines;

    public Uses(
        CatalogSet catalogs,
        IEnumerable<Workspace> workspaces,
        IEnumerable<(string Package, string Range)> extensions
    )
    {
        var references = FindAll(workspaces, extensions);
        this.catalogs = catalogs;
        byEntry = references.ToLookup(use => catalogs.Find(use.Group, use.Package));
        reachedLines = [.. byEntry.Select(uses => uses.Key).OfType<Entry>().Select(entry => entry.Location)];
        referencedGroups = [.. references.Select(use => use.Group)];
    }

    /// <summary>
    /// A line that groups share through an alias or merge is in use for all of them if it is for one.
    /// </summary>
    public bool Reach(Entry entry) => reachedLines.Contains(entry.Location);

    /// <summary>The workspaces that reach an entry through a group or its descendants. The rc counts as one.</summary>
    public int Count(Entry entry, GroupName through) =>
        byEntry[entry]
            .Where(use => through == entry.Group || use.Group.Lineage().Contains(through))
            .DistinctBy(use => use.Workspace?.Path)
            .Count();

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

    private static List<Use> FindAll(
        IEnumerable<Workspace> workspaces,
        IEnumerable<(string Package, string Range)> extensions
    )
    {
        List<Use> uses = [];
        foreach (var workspace in workspaces)
        {
            foreach (var dependency in workspace.Dependencies)
            {
                if (GroupName.OfReference(dependency.Range) is { } group)
                    uses.Add(new Use(workspace, group, dependency.Package));
            }
        }
        foreach (var (package, range) in extensions)
        {
            if (GroupName.OfReference(range) is { } group)
                uses.Add(new Use(null, group, package));
        }
        return uses;
    }
}
