using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Yaml;

namespace Catalogs.Project.Shapes;

/// <summary>Reads lists of workspace patterns and of package patterns, in catalogs.yml or an import.</summary>
internal static class PatternReader
{
    public static List<WorkspacePattern> WorkspacePatterns(this ShapeReader shapes, YamlNode? node, string what)
    {
        List<WorkspacePattern> patterns = [];
        foreach (var scalar in shapes.Texts(node, what, "a list of workspace patterns"))
        {
            if (Glob.Parse(scalar.Value) is { } glob)
                patterns.Add(new WorkspacePattern(scalar.Value, glob, shapes.At(scalar)));
            else
                shapes.Report(CatalogProblems.UnsupportedPattern(shapes.At(scalar), scalar.Value));
        }
        return patterns;
    }

    public static List<PackagePattern> PackagePatterns(this ShapeReader shapes, YamlNode? node, string what)
    {
        List<PackagePattern> patterns = [];
        foreach (var scalar in shapes.Texts(node, what, "a list of package names or globs"))
        {
            var pattern = new PackagePattern(scalar.Value);
            if (pattern.IsValid)
                patterns.Add(pattern);
            else
                shapes.Report(PolicyProblems.UnsupportedPackagePattern(shapes.At(scalar), scalar.Value));
        }
        return patterns;
    }

    /// <summary>Reads <c>together</c>.</summary>
    public static Families Families(this ShapeReader shapes, YamlNode? node)
    {
        if (node is { IsNull: false } and not YamlSequence)
            shapes.WrongType(node, "'together'", "a list of families, as in [[react, react-dom]]");
        List<Family> families = [];
        foreach (var item in (node as YamlSequence)?.Items ?? [])
        {
            // One name is no family: it is a list that lacks its inner brackets. A glob can be one.
            if (item.IsNull || (item.Resolved is YamlScalar name && PackageName.IsValid(name.Value)))
                shapes.WrongType(item, "A family", "a list of packages, as in '- [react, react-dom]'");
            else
                families.Add(new Family(shapes.PackagePatterns(item, "A family"), shapes.At(item)));
        }
        return new Families(families);
    }
}
