using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>
/// A group's name. <see cref="Text"/> is what follows <c>catalog:</c> in a reference, so it is empty for root.
/// </summary>
internal sealed record GroupName(string Text)
{
    public const string Protocol = "catalog:";

    public static GroupName Root { get; } = new("");

    /// <summary>Root's second name in pnpm, Bun and Renovate. To Yarn it is a group like any other.</summary>
    public static GroupName Default { get; } = new("default");

    public bool IsRoot => Text.Length == 0;
    public string Reference => Protocol + Text;
    public string LastSegment => ToString()[(Text.LastIndexOf('/') + 1)..];

    /// <summary>The group that this one inherits from in catalogs.yml.</summary>
    public GroupName? Parent
    {
        get
        {
            var slash = Text.LastIndexOf('/');
            return slash > 0 ? Parse(Text[..slash]) : null;
        }
    }

    /// <summary>A name as people write it, where the unnamed group is <c>root</c>.</summary>
    public static GroupName Parse(string name) => name == "root" ? Root : new(name);

    /// <summary>The group that a range refers to, if it is a reference.</summary>
    public static GroupName? OfReference(string range) =>
        range.StartsWith(Protocol, StringComparison.Ordinal) ? new(range[Protocol.Length..]) : null;

    /// <summary>The same, or under a patch, where Yarn resolves a reference too.</summary>
    public static GroupName? UsedBy(string range) => OfReference(Ranges.Unpatched(range));

    public static bool IsValid(string name)
    {
        if (name.Length == 0 || name[0] is '/' or ' ' || name[^1] is '/' or ' ')
            return false;
        return !name.Contains("//") && !Unprintable.IsGarbled(name);
    }

    /// <summary>Its ancestors from the top down, then itself.</summary>
    public IEnumerable<GroupName> Lineage()
    {
        Stack<GroupName> lineage = [];
        for (GroupName? name = this; name is not null; name = name.Parent)
            lineage.Push(name);
        return lineage;
    }

    public override string ToString() => IsRoot ? "root" : Text;
}
