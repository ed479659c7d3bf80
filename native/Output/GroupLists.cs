using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Output;

/// <summary>Shows groups and their entries, the same way in every command.</summary>
internal static class GroupLists
{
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

    public static Record WithSourceOf(this Record record, Entry entry)
    {
        if (entry.Source is not null)
            record.Add("source", entry.Source);
        return record;
    }

    public static void AddApplied(this Report report, IEnumerable<Change> changes, CatalogSet catalogs, string rc)
    {
        report.AddChanges(changes, rc);
        report.Done($"Applied {Summary(catalogs)} to {rc}");
    }

    public static Record RecordOf(Group group) =>
        new("group")
        {
            { "group", group.Name.ToString() },
            { "parent", group.Parent?.Name.ToString() },
            { "entries", group.Entries.Count },
        };
}
