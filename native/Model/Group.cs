using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A package and its range, in the group that defines it.</summary>
internal sealed record Entry(GroupName Group, string Package, string Range, Location? Location = null);

/// <summary>A group as it is written: its own entries only.</summary>
internal sealed record GroupDefinition(GroupName Name, IReadOnlyList<Entry> Own, Location? Location = null)
{
    /// <summary>The earlier groups whose entries it takes through a YAML alias or merge.</summary>
    public IReadOnlyList<GroupName> Copies { get; init; } = [];

    /// <summary>Yarn's directive for merging it with the same catalog of other rc files.</summary>
    public string? OnConflict { get; init; }
}

/// <param name="Entries">Its own entries on top of the inherited ones, by package.</param>
internal sealed record Group(GroupDefinition Definition, Group? Parent, Dictionary<string, Entry> Entries)
{
    public GroupName Name => Definition.Name;
    public IReadOnlyList<Entry> Own => Definition.Own;
}

/// <summary>An entry that is added (no <see cref="From"/>), changed, or removed (no <see cref="To"/>).</summary>
internal sealed record Change(GroupName Group, string Package, string? From, string? To)
{
    public static Change Removing(Entry entry) => new(entry.Group, entry.Package, entry.Range, null);
}
