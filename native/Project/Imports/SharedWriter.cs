using Catalogs.Model;
using Catalogs.Yaml;

namespace Catalogs.Project.Imports;

/// <summary>
/// Writes groups and families for catalogs.lock and for an export: sorted, so that equal ones read alike.
/// </summary>
internal static class SharedWriter
{
    public static IEnumerable<string> Lines(SharedCatalogs catalogs)
    {
        if (catalogs.Families.Count > 0)
            yield return "together:";
        foreach (var family in catalogs.Families)
            yield return $"  - {List(family.Packages.Select(pattern => pattern.Text))}";

        yield return catalogs.Groups.Count == 0 ? "list: {}" : "list:";
        foreach (var group in catalogs.Groups.OrderBy(SortKey, StringComparer.Ordinal))
        {
            yield return $"  {Scalar(group.Name.ToString())}:";
            foreach (var entry in group.Own.OrderBy(entry => entry.Package, StringComparer.Ordinal))
                yield return $"    {Scalar(entry.Package)}: {Scalar(entry.Range)}";
        }
    }

    public static string Scalar(string text) => YamlScalars.Write(text, Quoting.Plain, Quoting.Double, inFlow: false);

    public static string List(IEnumerable<string> patterns) => $"[{string.Join(", ", patterns.Select(Item))}]";

    private static string Item(string text) => YamlScalars.Write(text, Quoting.Plain, Quoting.Double, inFlow: true);

    /// <summary>Root and its children come first.</summary>
    private static string SortKey(GroupDefinition group) =>
        group.Name.Text.StartsWith("root/", StringComparison.Ordinal)
            ? group.Name.Text["root".Length..]
            : group.Name.Text;
}
