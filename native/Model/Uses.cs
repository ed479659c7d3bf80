using Catalogs.Text;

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
    private readonly CatalogSet catalogs;

    /// <summary>In each list, the uses of one owner are next to each other.</summary>
    private readonly Dictionary<Entry, List<Use>> byEntry = [];
    private readonly HashSet<GroupName> referencedGroups = [];

    public Uses(CatalogSet catalogs, IEnumerable<Workspace> workspaces, IEnumerable<OutsideDependency> outside)
    {
        this.catalogs = catalogs;
        var byOwner = outside.ToLookup(dependency => dependency.Owner);
        HashSet<string> paths = [];
        Use? last = null;
        foreach (var workspace in workspaces)
        {
            paths.Add(workspace.Path);
            foreach (var dependency in workspace.Dependencies)
                Add(workspace.Path, dependency.Package, dependency.Range);
            foreach (var dependency in byOwner[workspace.Path])
                Add(workspace.Path, dependency.Package, dependency.Range);
        }
        foreach (var dependency in byOwner.Where(owned => !paths.Contains(owned.Key)).SelectMany(owned => owned))
            Add(dependency.Owner, dependency.Package, dependency.Range);

        void Add(string owner, string package, string range)
        {
            if (last is null || last.Owner != owner || last.Range != range)
            {
                if (GroupName.UsedBy(range) is not { } group)
                    return;
                last = new Use(owner, range, group);
                referencedGroups.Add(group);
            }
            if (catalogs.Find(last.Group, package) is not { } entry)
                return;
            if (byEntry.TryGetValue(entry, out var uses))
                uses.Add(last);
            else
                byEntry[entry] = [last];
        }
    }

    private HashSet<Location?> ReachedLines => field ??= [.. byEntry.Keys.Select(entry => entry.Location)];

    /// <summary>
    /// A line that groups share through an alias or merge is in use for all of them if it is for one.
    /// </summary>
    public bool Reach(Entry entry) => ReachedLines.Contains(entry.Location);

    /// <summary>The workspaces and other owners that reach an entry through a group or its descendants.</summary>
    public int Count(Entry entry, GroupName through)
    {
        var count = 0;
        string? counted = null;
        foreach (var use in Of(entry))
        {
            if (use.Owner == counted || (through != entry.Group && !use.Group.IsWithin(through)))
                continue;
            counted = use.Owner;
            count++;
        }
        return count;
    }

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

    private List<Use> Of(Entry entry) => byEntry.GetValueOrDefault(entry) ?? [];

    /// <summary>A reference to a group, for whichever package.</summary>
    /// <param name="Owner">The path of its workspace, or its <see cref="OutsideDependency.Owner"/>.</param>
    private sealed record Use(string Owner, string Range, GroupName Group);
}
