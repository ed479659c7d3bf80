using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>Reads the lists of workspace patterns and of package patterns in catalogs.yml.</summary>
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
}
