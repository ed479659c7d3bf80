using Catalogs.Features.List;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Output;

/// <summary>Shows groups and their entries, the same way in every command.</summary>
internal static class GroupLists
{
    public static string Branch(bool isLast) => isLast ? "└─ " : "├─ ";

    /// <summary>What goes in front of the lines below a branch.</summary>
    public static string Trunk(bool isLast) => isLast ? "   " : "│  ";

    /// <summary>Counts the groups that the rc gets, so not the empty ones.</summary>
    public static string Summary(CatalogSet catalogs)
    {
        var hasRoot = catalogs[GroupName.Root] is { Entries.Count: > 0 };
        var count = catalogs.Groups.Count(group => !group.Name.IsRoot && group.Entries.Count > 0);
        if (count == 0)
            return hasRoot ? "1 root catalog" : "no catalogs";
        var named = Phrases.Count(count, "named catalog group");
        return hasRoot ? $"1 root catalog and {named}" : named;
    }

    public static string Origin(ListedEntry listed)
    {
        var inGroups = OriginInGroups(listed);
        return listed.Entry.Source is { } source
            ? $"{inGroups}{(inGroups == "" ? "" : ", ")}imported from {source}"
            : inGroups;
    }

    public static Record RecordOf(Group group) =>
        new("group")
        {
            { "group", group.Name.ToString() },
            { "parent", group.Parent?.Name.ToString() },
            { "entries", group.Entries.Count },
        };

    public static Record RecordOf(ListedEntry listed)
    {
        var record = new Record("entry")
        {
            { "group", listed.Group.Name.ToString() },
            { "package", listed.Entry.Package },
            { "range", listed.Entry.Range },
            { "definedIn", listed.Entry.Group.ToString() },
            { "file", listed.Entry.Location?.File.Name },
            { "line", listed.Entry.Location?.Line },
            { "uses", listed.Uses },
        };
        if (listed.IsRedundant)
            record.Add("redundant", true);
        return record.WithSourceOf(listed.Entry);
    }

    public static Record WithSourceOf(this Record record, Entry entry)
    {
        if (entry.Source is not null)
            record.Add("source", entry.Source);
        return record;
    }

    private static string OriginInGroups(ListedEntry listed)
    {
        if (listed.IsInherited)
            return $"from {listed.Entry.Group}";
        var beneath = listed.Entry.Overridden?.Source ?? listed.Overridden?.Group.ToString();
        return beneath is null ? "" : $"{(listed.IsRedundant ? "same as" : "overrides")} {beneath}";
    }
}
