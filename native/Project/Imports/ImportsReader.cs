using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Imports;

/// <summary>Reads the items of <c>imports</c>, which catalogs.lock repeats.</summary>
internal static class ImportsReader
{
    public const string Key = "imports";

    public static List<Import> Imports(this ShapeReader shapes, YamlMap root)
    {
        List<Import> imports = [];
        foreach (var item in shapes.ImportItems(root))
        {
            shapes.WarnOfUnknownKeys((YamlMap)item.Resolved, "from", "file", "into", "only");
            if (shapes.Import(item) is { } import)
                imports.Add(import);
        }
        return imports;
    }

    public static List<YamlNode> ImportItems(this ShapeReader shapes, YamlMap root) =>
        shapes.Maps(root[Key], "'imports'", "a list of sources", "An import", "a map, as in '- from: expo@^54'");

    /// <summary>Null, with a problem, if it names no source that can be read.</summary>
    public static Import? Import(this ShapeReader shapes, YamlNode item)
    {
        var map = (YamlMap)item.Resolved;
        if (map["from"] is null or { IsNull: true })
            shapes.Report(ImportProblems.NoFrom(shapes.At(item)));
        if (map["only"] is YamlSequence { Items.Count: 0 } empty)
            shapes.Report(ImportProblems.EmptyOnly(shapes.At(empty)));
        var only = shapes.Texts(map["only"], "'only'", "a list of package names or globs");
        foreach (var invalid in only.Where(each => !Model.Import.IsPattern(each.Value)))
            shapes.Report(PolicyProblems.UnsupportedPackagePattern(shapes.At(invalid), invalid.Value));
        var (from, file, into) = (shapes.TextOf(map, "from"), shapes.TextOf(map, "file"), shapes.TextOf(map, "into"));
        if (from is null)
            return null;

        var import = new Import(from, file, into, only.ConvertAll(each => each.Value))
        {
            Location = shapes.At(map["from"]!),
        };
        if (Check(import, key => shapes.At(map[key]!)) is not { } problem)
            return import;
        shapes.Report(problem);
        return null;
    }

    /// <param name="at">The place of a key's value. Null for an import that was typed.</param>
    public static Diagnostic? Check(Import import, Func<string, Location>? at = null)
    {
        if (import.IsPath ? Unprintable.IsGarbled(import.From) : import.Range is null)
            return ImportProblems.InvalidSource(at?.Invoke("from"), import.From);
        if (import.File is { } file && !Model.Import.IsInside(file))
            return ImportProblems.FileOutside(at?.Invoke("file"), file);
        return import.Into is { } into && !SharedReader.IsGroupName(into)
            ? CatalogProblems.InvalidGroupName(at?.Invoke("into"), into)
            : null;
    }

    /// <summary>Null if the key is absent or empty.</summary>
    public static string? TextOf(this ShapeReader shapes, YamlMap map, string key)
    {
        if (map[key] is { } node and not YamlScalar)
            shapes.WrongType(node, $"'{key}'", "text");
        return map[key] is YamlScalar { IsNull: false } text ? text.Value : null;
    }
}
