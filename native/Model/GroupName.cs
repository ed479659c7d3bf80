using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A group's name. <see cref="Text"/> is what follows <c>catalog:</c> in a reference, so it is empty for root.</summary>
internal readonly record struct GroupName(string Text)
{
    public const string Protocol = "catalog:";

    public static GroupName Root { get; } = new("");

    public bool IsRoot => Text.Length == 0;
    public string Reference => Protocol + Text;
    public string LastSegment => ToString()[(Text.LastIndexOf('/') + 1)..];

    /// <summary>The group that this one inherits from in catalogs.yml.</summary>
    public GroupName? Parent => Text.LastIndexOf('/') is > 0 and var slash ? Parse(Text[..slash]) : null;

    /// <summary>A name as people write it, where the unnamed group is <c>root</c>.</summary>
    public static GroupName Parse(string name) => name == "root" ? Root : new(name);

    /// <summary>The group that a range refers to, if it is a reference.</summary>
    public static GroupName? OfReference(string range) =>
        range.StartsWith(Protocol, StringComparison.Ordinal) ? new(range[Protocol.Length..]) : null;

    public static bool IsValid(string name) =>
        name is [not ('/' or ' '), ..] and [.., not ('/' or ' ')]
        && !name.Contains("//")
        && !TextEncodings.HasUnprintable(name);

    /// <summary>Its ancestors from the top down, then itself.</summary>
    public IEnumerable<GroupName> Lineage()
    {
        Stack<GroupName> lineage = [];
        for (GroupName? name = this; name is { } current; name = current.Parent)
            lineage.Push(current);
        return lineage;
    }

    public override string ToString() => IsRoot ? "root" : Text;
}
