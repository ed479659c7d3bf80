using System.Runtime.InteropServices;
using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>
/// All groups of a project in file order, with inheritance resolved. Groups that live in the rc do not inherit.
/// </summary>
internal sealed class CatalogSet
{
    private readonly Dictionary<string, Group> byName = [];
    private readonly Dictionary<string, Group>.AlternateLookup<ReadOnlySpan<char>> byText;

    private CatalogSet(bool inherits)
    {
        Inherits = inherits;
        byText = byName.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public bool Inherits { get; }
    public List<Group> Groups { get; } = [];

    public Group? this[GroupName name] => byName.TryGetValue(name.Text, out var group) ? group : null;

    /// <summary>Groups that do not inherit, as the rc has them.</summary>
    public static CatalogSet Flat(IReadOnlyList<GroupDefinition> definitions) =>
        Resolve(definitions, inherits: false, out _)!;

    /// <summary>
    /// Null when inheritance multiplies the entries past a limit; <paramref name="tooLarge"/> is the group where it
    /// did.
    /// </summary>
    public static CatalogSet? Resolve(
        IReadOnlyList<GroupDefinition> definitions,
        bool inherits,
        out GroupDefinition? tooLarge
    )
    {
        var set = new CatalogSet(inherits);
        long totalEntries = 0;
        long totalCharacters = 0;
        Dictionary<string, long> charactersByGroup = [];
        // A parent's name is shorter than its child's, so this order meets parents first.
        foreach (var definition in definitions.OrderBy(definition => definition.Name.Text.Length))
        {
            var parent = set.ParentOf(definition.Name);
            var entries = parent is null ? new Dictionary<string, Entry>(definition.Own.Count) : new(parent.Entries);
            var characters = parent is null ? 0 : charactersByGroup[parent.Name.Text];
            characters += Overlay(entries, definition.Own);
            charactersByGroup[definition.Name.Text] = characters;

            if (inherits)
            {
                totalEntries += entries.Count;
                totalCharacters += characters;
            }
            if (totalEntries > Limits.Entries || totalCharacters > Limits.FileBytes)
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
    public Entry? FindOrInherit(GroupName group, string package)
    {
        if (this[group] is not null || !Inherits)
            return Find(group, package);
        return group.Parent is { } parent ? FindOrInherit(parent, package) : null;
    }

    /// <summary>The imported entry that a group would have without this one of the project's.</summary>
    public Entry? ImportBeneath(Entry own) =>
        !own.IsImported
        && (own.Overridden ?? this[own.Group]?.Parent?.Entries.GetValueOrDefault(own.Package))
            is { IsImported: true } imported
            ? imported
            : null;

    /// <summary>The entry that a range stands for, if it is a reference to one.</summary>
    public Entry? FindReferenced(string range, string package)
    {
        if (!Ranges.IsReference(range))
            return null;
        var name = range.AsSpan(GroupName.Protocol.Length);
        if (!byText.TryGetValue(name, out var group))
            return null;
        return group.Entries.TryGetValue(package, out var entry) ? entry : null;
    }

    /// <summary>The entry that a dependency is installed from, under a patch too.</summary>
    public Entry? FindUsedBy(Dependency dependency) =>
        dependency.Reference is { } reference ? FindReferenced(reference, dependency.Package) : null;

    /// <summary>The groups that would have to be created for this one to exist, from the top down.</summary>
    public IEnumerable<GroupName> Missing(GroupName name)
    {
        var needed = Inherits ? name.Lineage() : [name];
        return needed.Where(each => this[each] is null);
    }

    /// <summary>The definitions after some changes to groups' own entries.</summary>
    /// <param name="required">Groups to create, with their parents, where they are missing.</param>
    public List<GroupDefinition> With(IEnumerable<Change> changes, params IEnumerable<GroupName> required)
    {
        OrderedDictionary<GroupName, GroupDefinition> definitions = new(Groups.Count);
        foreach (var group in Groups)
            definitions.Add(group.Name, group.Definition);
        foreach (var name in required.SelectMany(Missing))
            definitions.TryAdd(name, new GroupDefinition(name, []));
        foreach (var ofGroup in changes.GroupBy(change => change.Group))
            definitions[ofGroup.Key] = Changed(definitions[ofGroup.Key], ofGroup);
        return [.. definitions.Values];
    }

    /// <summary>What differs between the flattened groups of this set and another, whatever their order.</summary>
    public List<Change> ChangesTo(CatalogSet other)
    {
        var names = other.Groups.Concat(Groups).Select(group => group.Name).Distinct();
        var rootFirst = names.OrderBy(name => !name.IsRoot);
        List<Change> changes = [];
        foreach (var name in rootFirst)
        {
            var before = this[name]?.Entries ?? [];
            var after = other[name]?.Entries ?? [];
            AddDifferences(changes, name, before, after);
        }
        return changes;
    }

    private Group? ParentOf(GroupName name) => Inherits && name.Parent is { } parent ? this[parent] : null;

    /// <summary>Puts a group's own entries over the inherited ones. Returns how many characters that adds.</summary>
    private static long Overlay(Dictionary<string, Entry> entries, IReadOnlyList<Entry> own)
    {
        long growth = 0;
        foreach (var entry in own)
        {
            ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(entries, entry.Package, out var isInherited);
            if (isInherited)
                growth += entry.Range.Length - slot!.Range.Length;
            else
                growth += entry.Package.Length + entry.Range.Length;
            slot = entry;
        }
        return growth;
    }

    private GroupDefinition Changed(GroupDefinition definition, IEnumerable<Change> changes)
    {
        var own = definition.Own.ToDictionary(entry => entry.Package);
        foreach (var change in changes)
        {
            var old = Inherits ? own.GetValueOrDefault(change.Package) : null;
            if (change.To is not null)
                own[change.Package] = new Entry(change.Group, change.Package, change.To);
            else if (old?.Overridden is { } imported)
                own[change.Package] = imported;
            else
                own.Remove(change.Package);
        }
        return definition with { Own = [.. own.Values] };
    }

    private static void AddDifferences(
        List<Change> changes,
        GroupName group,
        Dictionary<string, Entry> before,
        Dictionary<string, Entry> after
    )
    {
        // Usually they are equal and in one order, which a walk sees faster than look-ups do.
        if (before.Values.SequenceEqual(after.Values, new SameLine()))
            return;

        foreach (var entry in after.Values)
        {
            var old = before.GetValueOrDefault(entry.Package);
            if (old is null || !Ranges.AreSameButForAlias(entry.Package, old.Range, entry.Range))
                changes.Add(new Change(group, entry.Package, old?.Range, entry.Range));
        }
        foreach (var entry in before.Values)
        {
            if (!after.ContainsKey(entry.Package))
                changes.Add(new Change(group, entry.Package, entry.Range, null));
        }
    }

    /// <summary><c>EqualityComparer.Create</c> would add code to the engine for every type that is compared.</summary>
    private sealed class SameLine : IEqualityComparer<Entry>
    {
        public bool Equals(Entry? a, Entry? b) => a!.Package == b!.Package && a.Range == b.Range;

        public int GetHashCode(Entry entry) => entry.Package.GetHashCode(StringComparison.Ordinal);
    }
}
