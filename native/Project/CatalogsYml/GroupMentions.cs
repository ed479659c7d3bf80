using Catalogs.Model;
using Catalogs.Project.Rc;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>The places in catalogs.yml and the rc that name a group.</summary>
internal static class GroupMentions
{
    /// <summary>Whether the keys of this map of catalogs.yml are groups.</summary>
    public static bool AreKeysOf(string[] path) => path is ["list"] or ["options", "validation" or "placement"];

    /// <summary>Whether this value of catalogs.yml is a group, or a list of them.</summary>
    public static bool AreValuesOf(string[] path) =>
        path is ["options", "default"] or ["updates", "groups"] or ["imports", "into"];

    /// <summary>The group that a text of catalogs.yml names. That of a placement need not exist.</summary>
    public static GroupName? InSource(PlacedText placed, CatalogsFile source)
    {
        var isMention = placed.IsKey ? AreKeysOf(placed.Path) : AreValuesOf(placed.Path);
        var isMax = placed.Path is ["options", "default"] && source.Policy.DefaultsToMostUsed;
        if (!isMention || isMax)
            return null;

        var name = GroupName.Parse(placed.Text);
        if (source.Catalogs[name] is not null || placed.Path is ["options", "placement"])
            return name;
        var alike = source.Catalogs.Groups.Find(group =>
            placed.Text.Equals(group.Name.ToString(), StringComparison.OrdinalIgnoreCase)
        );
        return alike?.Name;
    }

    /// <summary>The group whose block a key of the rc starts.</summary>
    public static GroupName? BlockInRc(PlacedText placed, RcFile rc)
    {
        var group = placed.IsKey ? rc.Catalogs[new GroupName(placed.Text)] : null;
        return group?.Definition.Location?.Offset == placed.Scalar.Start ? group.Name : null;
    }

    /// <summary>The group that a range in the rc's <c>packageExtensions</c> refers to.</summary>
    public static GroupName? ReferenceInRc(PlacedText placed) =>
        !placed.IsKey && placed.Path.Contains("packageExtensions") ? GroupName.UsedBy(placed.Text) : null;
}
