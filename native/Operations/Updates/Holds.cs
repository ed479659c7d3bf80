using Catalogs.Model;

namespace Catalogs.Operations.Updates;

/// <summary>Keeps a group that <c>updates</c> holds from following an entry that it inherits or copies.</summary>
internal static class Holds
{
    /// <summary>The overrides for the groups that may not make a change of their parent's.</summary>
    /// <param name="rangeWithin">The range for a group that may only move so far. Null keeps the old one.</param>
    public static List<Change> Against(
        Change change,
        CatalogSet catalogs,
        Policy policy,
        Func<Bump, string?> rangeWithin
    )
    {
        var entry = catalogs.Find(change.Group, change.Package)!;
        var ownLevel = policy.AllowedFor(change.Group, change.Package);
        var followers = catalogs.Groups.Where(group =>
            group.Name != change.Group && catalogs.Find(group.Name, change.Package)?.Location == entry.Location
        );

        Dictionary<GroupName, string> ranges = [];
        List<Change> overrides = [];
        // A parent's name is shorter than its child's, so this order meets parents first.
        foreach (var group in followers.OrderBy(group => group.Name.Text.Length))
        {
            var isInherited = group.Entries[change.Package].Group != group.Name;
            var followed = isInherited ? ranges.GetValueOrDefault(group.Parent!.Name, change.To!) : change.To!;
            var level = policy.AllowedFor(group.Name, change.Package);
            var isHeld = level < ownLevel && !Allows(level, entry, followed);
            ranges[group.Name] = isHeld ? rangeWithin(level) ?? entry.Range : followed;
            if (ranges[group.Name] != followed)
                overrides.Add(
                    new Change(group.Name, change.Package, isInherited ? null : entry.Range, ranges[group.Name])
                );
        }
        return overrides;
    }

    /// <summary>A move whose size cannot be told, as to another protocol, counts as a major one.</summary>
    public static bool Allows(Bump level, Entry entry, string range)
    {
        if (range == entry.Range)
            return true;
        var move = VersionMove.Between(
            entry.Package,
            VariableDefault.Unset(entry.Range) ?? "",
            VariableDefault.Unset(range) ?? ""
        );
        return level != Bump.None && (move?.Size ?? Bump.Major) <= level;
    }
}
