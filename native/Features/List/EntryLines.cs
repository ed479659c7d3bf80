using Catalogs.Output;

namespace Catalogs.Features.List;

/// <summary>Shows entries in a tree of groups, for <c>list</c> and <c>why</c>.</summary>
internal static class EntryLines
{
    public static string Branch(bool isLast) => isLast ? "└─ " : "├─ ";

    /// <summary>What goes in front of the lines below a branch.</summary>
    public static string Trunk(bool isLast) => isLast ? "   " : "│  ";

    public static string Origin(ListedEntry listed)
    {
        var inGroups = OriginInGroups(listed);
        return listed.Entry.Source is { } source
            ? $"{inGroups}{(inGroups == "" ? "" : ", ")}imported from {source}"
            : inGroups;
    }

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

    private static string OriginInGroups(ListedEntry listed)
    {
        if (listed.IsInherited)
            return $"from {listed.Entry.Group}";
        var beneath = listed.Entry.Overridden?.Source ?? listed.Overridden?.Group.ToString();
        return beneath is null ? "" : $"{(listed.IsRedundant ? "same as" : "overrides")} {beneath}";
    }
}
