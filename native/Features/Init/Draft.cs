using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Init;

/// <summary>A comment, and whether a blank line sets it off from what comes before.</summary>
internal sealed record Comment(string Text, bool FollowsBlank);

/// <summary>A line of the catalogs.yml to be, with the comments that it had where it came from.</summary>
internal abstract class DraftLine
{
    /// <summary>Where it stands in its source, or -1 if it has no place of its own there.</summary>
    public int Offset { get; init; } = -1;
    public bool FollowsBlank { get; set; }
    public List<Comment> Above { get; } = [];
    public string? Beside { get; set; }
    public List<Comment> Below { get; } = [];

    public IEnumerable<Comment> Comments =>
        Beside is null ? [.. Above, .. Below] : [.. Above, new(Beside, false), .. Below];
}

/// <param name="pair">The pair as written, if it came from YAML, so that its quotes and anchors can stay.</param>
internal sealed class DraftEntry(string package, string range, Location location, YamlPair? pair = null) : DraftLine
{
    public string Package { get; } = package;
    public string Range { get; } = range;
    public Location Location { get; } = location;
    public YamlPair? Pair { get; } = pair;
}

internal sealed class DraftGroup(GroupName name, Location? location = null) : DraftLine
{
    public GroupName Name { get; set; } = name;
    public List<DraftEntry> Entries { get; } = [];

    public GroupDefinition ToDefinition() =>
        new(Name, Entries.ConvertAll(entry => new Entry(Name, entry.Package, entry.Range, entry.Location)), location);
}

/// <summary>The top-level keys that come before <c>list</c>.</summary>
internal sealed class DraftSettings(MapValue value) : DraftLine
{
    public MapValue Value { get; } = value;
}

/// <summary>The catalogs found in one file.</summary>
internal sealed class Draft(SourceFile source)
{
    public SourceFile Source { get; } = source;
    public List<DraftGroup> Groups { get; } = [];
    public DraftSettings? Settings { get; set; }

    /// <summary>Whether <c>default</c> is written as a second name for root.</summary>
    public bool AliasesDefault { get; set; }

    public bool HasEntries => Groups.Exists(group => group.Entries.Count > 0);

    public bool HasComments =>
        Groups.SelectMany(group => group.Entries.Prepend<DraftLine>(group)).Any(line => line.Comments.Any());

    public DraftGroup? this[GroupName name] => Groups.Find(group => group.Name == name);

    /// <summary>Removes a group that has no entries, and hands its comments to another.</summary>
    public void Drop(DraftGroup empty, DraftGroup heir)
    {
        Groups.Remove(empty);
        heir.Above.InsertRange(0, empty.Comments);
    }
}
