using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>Whose an entry is.</summary>
internal enum Origin
{
    /// <summary>It is in catalogs.yml, or without one in the project's rc.</summary>
    Project,

    /// <summary>It is in the rc of a folder above the project, or at home. No command edits it.</summary>
    OtherRc,

    /// <summary>It is in catalogs.lock. A command that changes it writes an override in catalogs.yml.</summary>
    Import,
}

/// <summary>A package and its range, in the group that defines it.</summary>
/// <param name="Location">Its line, in whichever file that is.</param>
internal sealed record Entry(GroupName Group, string Package, string Range, Location? Location = null)
{
    public Origin Origin { get; init; }

    public bool IsImported => Origin == Origin.Import;

    /// <summary>The path, or the package and version, that it is imported from.</summary>
    public string? Source { get; init; }

    /// <summary>The imported entry of the same group that it takes the place of.</summary>
    public Entry? Overridden { get; init; }

    /// <summary>The YAML anchor through which other entries may have the same range.</summary>
    public Location? Anchor { get; init; }

    /// <summary>Names an entry's place, whatever its range.</summary>
    public static string KeyOf(GroupName group, string package) => $"{package} {group.Text}";

    /// <summary>These two tell entries apart, and hashing the rest would take most of a look-up's time.</summary>
    public override int GetHashCode() => Group.GetHashCode() ^ Package.GetHashCode(StringComparison.Ordinal);

    /// <summary>Null if it selects no version in a registry.</summary>
    public ParsedRange? Parse() => ParsedRange.Of(Package, Range);

    /// <summary>Whether another entry for its package says the same, however it is spelt.</summary>
    public bool HasRangeOf(Entry other) => Ranges.Plainest(Package, Range) == Ranges.Plainest(Package, other.Range);

    /// <summary>
    /// Its text for another range: a literal goes behind its own prefix, and any range into its variable. Null if the
    /// variable cannot say that.
    /// </summary>
    public string? RangeFor(string range) =>
        Ranges.IsLiteral(range) && Parse() is { IsPatched: false, Prefix.Length: > 0 } own
            ? own.With(Ranges.Plainest(Package, range))?.Text
            : VariableDefault.Meaning(Range, range);
}

/// <summary>A group as it is written or imported: its own entries only.</summary>
internal sealed record GroupDefinition(GroupName Name, IReadOnlyList<Entry> Own, Location? Location = null)
{
    /// <summary>The earlier groups whose entries it takes through a YAML alias or merge.</summary>
    public IReadOnlyList<GroupName> Copies { get; init; } = [];

    /// <summary>Yarn's directive for merging it with the same catalog of other rc files.</summary>
    public string? OnConflict { get; init; }

    /// <summary>Whether a source has it, so that it exists whatever <c>list</c> says.</summary>
    public bool IsImported { get; init; }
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
