using System.Runtime.InteropServices;
using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A package and its range, in the group that defines it.</summary>
internal sealed record Entry(GroupName Group, string Package, string Range, Location? Location = null);

/// <summary>A group as it is written: its own entries only.</summary>
internal sealed record GroupDefinition(GroupName Name, IReadOnlyList<Entry> Own, Location? Location = null)
{
    /// <summary>The earlier groups whose entries it takes through a YAML alias or merge.</summary>
    public IReadOnlyList<GroupName> Copies { get; init; } = [];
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

/// <summary>All groups of a project in file order, with inheritance resolved. Groups that live in the rc do not inherit.</summary>
internal sealed class CatalogSet
{
    private static readonly EqualityComparer<Entry> SameLine = EqualityComparer<Entry>.Create(
        (a, b) => a!.Package == b!.Package && a.Range == b.Range
    );

    private readonly Dictionary<string, Group> byName = [];
    private readonly Dictionary<string, Group>.AlternateLookup<ReadOnlySpan<char>> byText;

    private CatalogSet(bool inherits) =>
        (Inherits, byText) = (inherits, byName.GetAlternateLookup<ReadOnlySpan<char>>());

    public bool Inherits { get; }
    public List<Group> Groups { get; } = [];

    public Group? this[GroupName name] => byName.TryGetValue(name.Text, out var group) ? group : null;

    /// <summary>Groups that do not inherit, as the rc has them.</summary>
    public static CatalogSet Flat(IReadOnlyList<GroupDefinition> definitions) =>
        Resolve(definitions, inherits: false, out _)!;

    /// <summary>Null when inheritance multiplies the entries past a limit; <paramref name="tooLarge"/> is the group where it did.</summary>
    public static CatalogSet? Resolve(
        IReadOnlyList<GroupDefinition> definitions,
        bool inherits,
        out GroupDefinition? tooLarge
    )
    {
        var set = new CatalogSet(inherits);
        long count = 0,
            characters = 0;
        Dictionary<string, long> lengths = [];
        // A parent's name is shorter than its child's, so this order meets parents first.
        foreach (var definition in definitions.OrderBy(definition => definition.Name.Text.Length))
        {
            var parent = inherits && definition.Name.Parent is { } name ? set[name] : null;
            var entries = parent is null ? new Dictionary<string, Entry>(definition.Own.Count) : new(parent.Entries);
            var length = parent is null ? 0 : lengths[parent.Name.Text];
            foreach (var entry in definition.Own)
            {
                ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    entries,
                    entry.Package,
                    out var isInherited
                );
                length += entry.Range.Length + (isInherited ? -slot!.Range.Length : entry.Package.Length);
                slot = entry;
            }

            lengths[definition.Name.Text] = length;
            if (inherits)
                (count, characters) = (count + entries.Count, characters + length);
            if (count > Limits.Entries || characters > Limits.FileBytes)
            {
                tooLarge = definition;
                return null;
            }
            set.byName[definition.Name.Text] = new Group(definition, parent, entries);
        }
        set.Groups.AddRange(definitions.Select(definition => set.byName[definition.Name.Text]));
        tooLarge = null;
        return set;
    }

    public Entry? Find(GroupName group, string package) => this[group]?.Entries.GetValueOrDefault(package);

    /// <summary>The entry that a group has or, if the group is yet to be created, will inherit.</summary>
    public Entry? FindOrInherit(GroupName group, string package) =>
        this[group] is null && Inherits && group.Parent is { } parent
            ? FindOrInherit(parent, package)
            : Find(group, package);

    /// <summary>The entry that a range stands for, if it is a reference to one.</summary>
    public Entry? FindReferenced(string range, string package) =>
        Ranges.IsReference(range)
        && byText.TryGetValue(range.AsSpan(GroupName.Protocol.Length), out var group)
        && group.Entries.TryGetValue(package, out var entry)
            ? entry
            : null;

    /// <summary>The groups that would have to be created for this one to exist, from the top down.</summary>
    public IEnumerable<GroupName> Missing(GroupName name) =>
        (Inherits ? name.Lineage() : [name]).Where(each => this[each] is null);

    /// <summary>The definitions after some changes to groups' own entries.</summary>
    /// <param name="required">Groups to create, with their parents, where they are missing.</param>
    public List<GroupDefinition> With(IEnumerable<Change> changes, params IEnumerable<GroupName> required)
    {
        var definitions = new OrderedDictionary<GroupName, GroupDefinition>(
            Groups.Select(group => KeyValuePair.Create(group.Name, group.Definition))
        );
        foreach (var name in required.SelectMany(Missing))
            definitions.TryAdd(name, new GroupDefinition(name, []));
        foreach (var ofGroup in changes.GroupBy(change => change.Group))
        {
            var own = definitions[ofGroup.Key].Own.ToDictionary(entry => entry.Package);
            foreach (var change in ofGroup)
            {
                if (change.To is null)
                    own.Remove(change.Package);
                else
                    own[change.Package] = new Entry(change.Group, change.Package, change.To);
            }
            definitions[ofGroup.Key] = definitions[ofGroup.Key] with { Own = [.. own.Values] };
        }
        return [.. definitions.Values];
    }

    /// <summary>What differs between the flattened groups of this set and another, whatever their order.</summary>
    public List<Change> ChangesTo(CatalogSet other)
    {
        List<Change> changes = [];
        foreach (
            var name in other.Groups.Concat(Groups).Select(group => group.Name).Distinct().OrderBy(name => !name.IsRoot)
        )
        {
            var (before, after) = (this[name]?.Entries ?? [], other[name]?.Entries ?? []);
            // Usually they are equal and in one order, which a walk sees faster than look-ups do.
            if (before.Values.SequenceEqual(after.Values, SameLine))
                continue;

            foreach (var entry in after.Values)
            {
                var old = before.GetValueOrDefault(entry.Package);
                if (old?.Range != entry.Range)
                    changes.Add(new Change(name, entry.Package, old?.Range, entry.Range));
            }
            changes.AddRange(
                before
                    .Values.Where(entry => !after.ContainsKey(entry.Package))
                    .Select(entry => new Change(name, entry.Package, entry.Range, null))
            );
        }
        return changes;
    }
}
