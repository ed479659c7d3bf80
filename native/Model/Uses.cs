using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A dependency that Yarn resolves for the project although no workspace declares it.</summary>
/// <param name="Owner">The rc, folder or package that has it.</param>
/// <param name="Label">What to call the owner in a message.</param>
internal sealed record OutsideDependency(string Owner, string Label, string Field, string Package, string Range);

/// <summary>A reference that another Yarn plugin gives a package or a workspace.</summary>
internal sealed record PluginUse(string Owner, string Package, string Range);

/// <summary>
/// Which references reach which entries, through whichever group. A package is indexed when it is first asked about,
/// so no answer goes through all its references, however many groups have it.
/// </summary>
internal sealed class Uses
{
    private readonly CatalogSet catalogs;
    private readonly ILookup<string, Use> byPackage;
    private readonly Dictionary<string, ILookup<Location?, string>> ownersByLine = [];
    private readonly Dictionary<string, Dictionary<GroupName, int>> countsByGroup = [];

    public Uses(CatalogSet catalogs, IEnumerable<Workspace> workspaces, IEnumerable<OutsideDependency> outside)
    {
        this.catalogs = catalogs;
        var declared = workspaces.SelectMany(workspace =>
            workspace.Dependencies.Select(each => Use.Of(workspace.Path, each.Package, each.Range))
        );
        var others = outside.Select(each => Use.Of(each.Owner, each.Package, each.Range));
        byPackage = declared.Concat(others).OfType<Use>().ToLookup(use => use.Package);
    }

    /// <summary>
    /// A line that groups share through a YAML alias or merge is in use for all of them if it is for one.
    /// </summary>
    public bool Reach(Entry entry) => OwnersByLine(entry.Package).Contains(entry.Location);

    /// <summary>The owners of the references that <see cref="Reach"/> it.</summary>
    public List<string> OwnersOf(Entry entry) => [.. OwnersByLine(entry.Package)[entry.Location].Distinct()];

    /// <summary>How many owners reach an entry through a group that has it, or that group's descendants.</summary>
    public int Count(Entry entry, GroupName through)
    {
        if (!countsByGroup.TryGetValue(entry.Package, out var counts))
            countsByGroup[entry.Package] = counts = byPackage[entry.Package]
                .SelectMany(WithAncestors)
                .Distinct()
                .CountBy(use => use.Group)
                .ToDictionary();
        return counts.GetValueOrDefault(through);
    }

    /// <summary>
    /// The groups without these entries. A group that loses its last one goes too, unless something still names it.
    /// </summary>
    public List<GroupDefinition> Without(List<Change> removals, Policy policy)
    {
        var shrunk = removals.Select(removal => removal.Group).ToHashSet();
        var groups = catalogs.With(removals);
        var referenced = byPackage.SelectMany(uses => uses).Select(use => use.Group).ToHashSet();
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

    private ILookup<Location?, string> OwnersByLine(string package)
    {
        if (!ownersByLine.TryGetValue(package, out var owners))
            ownersByLine[package] = owners = byPackage[package]
                .Where(use => EntryOf(use) is not null)
                .ToLookup(use => EntryOf(use)!.Location, use => use.Owner);
        return owners;
    }

    /// <summary>A use counts for its group and for each ancestor, up to the one that defines the entry.</summary>
    private IEnumerable<Use> WithAncestors(Use use)
    {
        if (EntryOf(use) is not { } entry)
            yield break;
        foreach (var ancestor in use.Group.Lineage().SkipWhile(group => group != entry.Group))
            yield return use with
            {
                Group = ancestor,
            };
    }

    /// <param name="Owner">The path of its workspace, or its <see cref="OutsideDependency.Owner"/>.</param>
    /// <param name="Group">The one that the reference names.</param>
    private sealed record Use(string Owner, string Package, GroupName Group)
    {
        /// <summary>Null for a range that is no reference.</summary>
        public static Use? Of(string owner, string package, string range) =>
            GroupName.UsedBy(range) is { } group ? new Use(owner, package, group) : null;
    }
}
