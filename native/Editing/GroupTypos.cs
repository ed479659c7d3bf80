using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Editing;

/// <summary>Finds the new groups whose names look like those of others, mistyped.</summary>
internal static class GroupTypos
{
    public static List<Diagnostic> Among(IEnumerable<GroupName> created, CatalogSet catalogs) =>
        [.. created.Select(name => CheckSpelling(name, catalogs)).OfType<Diagnostic>()];

    private static Diagnostic? CheckSpelling(GroupName name, CatalogSet catalogs)
    {
        if (name.IsRoot)
            return null;
        if (GroupName.OfReference(name.Text) is { } referenced)
            return EditProblems.GroupLooksLikeTypo(name.ToString(), referenced.ToString());
        // react17 and react18, or 0.73 and 0.74, are meant to be different groups.
        var siblings = catalogs
            .Groups.Select(group => group.Name)
            .Where(other => other.Parent == name.Parent && WithoutDigits(other) != WithoutDigits(name))
            .ToList();
        var nearest = Spelling.Nearest(name.LastSegment, siblings.Select(other => other.LastSegment));
        if (nearest is null)
            return null;
        var meant = siblings.First(other => other.LastSegment == nearest);
        return EditProblems.GroupLooksLikeTypo(name.ToString(), meant.ToString());
    }

    private static string WithoutDigits(GroupName name) =>
        string.Concat(name.LastSegment.Where(c => !char.IsAsciiDigit(c)));
}
