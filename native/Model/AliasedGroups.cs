namespace Catalogs.Model;

/// <summary>
/// A group that aliases or merges another one is meant to follow it, as it would an edit by hand. Their shared entries
/// are one line of the file, so they have one location.
/// </summary>
internal static class AliasedGroups
{
    /// <summary>The entry in the group where its line is written.</summary>
    public static Entry Original(this CatalogSet catalogs, Entry entry) =>
        catalogs.CopiedBy(entry) is { } source ? catalogs.Original(source) : entry;

    /// <summary>
    /// The group that another has a package from: its parent, or one that it copies. Null for its own line.
    /// </summary>
    public static Group? SourceOf(this CatalogSet catalogs, Group group, string package)
    {
        var entry = group.Entries[package];
        if (entry.Group != group.Name)
            return group.Parent;
        return catalogs.CopiedBy(entry) is { } source ? catalogs[source.Group] : null;
    }

    /// <summary>
    /// The changes, and the same ones for each group that copies a changed group and does not override the package.
    /// </summary>
    public static List<Change> WithCopies(this CatalogSet catalogs, List<Change> changes)
    {
        List<Change> all = [.. changes];
        foreach (var group in catalogs.Groups.Where(group => group.Definition.Copies.Count > 0))
        {
            var followed = all.FindAll(change => catalogs.Follows(group, change));
            all.AddRange(followed.Select(change => change with { Group = group.Name }));
        }
        return all;
    }

    private static Entry? CopiedBy(this CatalogSet catalogs, Entry entry)
    {
        var copied = catalogs[entry.Group]!.Definition.Copies;
        var namesakes = copied.Select(name => catalogs.OwnEntry(name, entry.Package));
        return namesakes.FirstOrDefault(other => other?.Location == entry.Location);
    }

    private static bool Follows(this CatalogSet catalogs, Group group, Change change)
    {
        if (!group.Definition.Copies.Contains(change.Group))
            return false;
        var own = catalogs.OwnEntry(group.Name, change.Package);
        var changed = catalogs.OwnEntry(change.Group, change.Package);
        return own?.Location == changed?.Location;
    }

    private static Entry? OwnEntry(this CatalogSet catalogs, GroupName group, string package)
    {
        var entry = catalogs.Find(group, package);
        return entry?.Group == group ? entry : null;
    }
}
