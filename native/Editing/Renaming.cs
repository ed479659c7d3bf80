using Catalogs.Model;

namespace Catalogs.Editing;

/// <summary>A group's new name, which its descendants take the start of theirs from if groups inherit.</summary>
internal sealed record Renaming(GroupName From, GroupName To, bool Inherits)
{
    /// <summary>Null for a group that keeps its name.</summary>
    public GroupName? Of(GroupName? name)
    {
        if (name == From)
            return To;
        var isDescendant = Inherits && name?.Text.StartsWith($"{From}/", StringComparison.Ordinal) == true;
        return isDescendant ? new GroupName(To + name!.Text[From.ToString().Length..]) : null;
    }
}

/// <param name="IsFolded">Whether <paramref name="To"/> was there already, and takes the entries.</param>
internal sealed record MovedGroup(GroupName From, GroupName To, bool IsFolded);
