namespace Catalogs.Model;

/// <summary>
/// A group that aliases or merges another one is meant to follow it, as it would an edit by hand. Their shared entries are
/// one line of the file, so they have one location.
/// </summary>
internal static class Sharing
{
    /// <summary>The entry in the group where its line is written.</summary>
    public static Entry Original(this CatalogSet catalogs, Entry entry) =>
        catalogs[entry.Group]!
            .Definition.Copies.Select(name => catalogs.OwnEntry(name, entry.Package))
            .FirstOrDefault(other => other?.Location == entry.Location)
            is { } source
            ? catalogs.Original(source)
            : entry;

    /// <summary>The changes, and the same ones for each group that copies a changed group and does not override the package.</summary>
    public static List<Change> WithCopies(this CatalogSet catalogs, List<Change> changes)
    {
        List<Change> all = [.. changes];
        foreach (var group in catalogs.Groups.Where(group => group.Definition.Copies.Count > 0))
        {
            all.AddRange(
                all.FindAll(change =>
                        group.Definition.Copies.Contains(change.Group)
                        && catalogs.OwnEntry(group.Name, change.Package)?.Location
                            == catalogs.OwnEntry(change.Group, change.Package)?.Location
                    )
                    .ConvertAll(change => change with { Group = group.Name })
            );
        }
        return all;
    }

    private static Entry? OwnEntry(this CatalogSet catalogs, GroupName group, string package) =>
        catalogs.Find(group, package) is { } entry && entry.Group == group ? entry : null;
}
