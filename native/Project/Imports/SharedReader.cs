using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Rc;
using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Imports;

/// <summary>
/// Reads somebody else's groups and families. A source and its copy in catalogs.lock both come through here, so both
/// are held to the same rules.
/// </summary>
/// <param name="label">What to call the source.</param>
internal sealed class SharedReader(ShapeReader shapes, Import import, string label)
{
    private Func<string, bool> Takes => field ??= import.Filter();

    /// <summary>
    /// Whether it reads the copy in catalogs.lock, to which <c>only</c> and <c>into</c> have been applied already.
    /// </summary>
    public bool IsPinned { get; init; }

    public static bool IsGroupName(string name) =>
        GroupName.IsValid(name) && !IsReserved(name) && name.AsSpan().Count('/') < Limits.Nesting;

    /// <summary>What an import takes from a source's file. Null if the file has errors.</summary>
    public static SharedCatalogs? ReadSource(SourceFile file, Import import, string label, List<Diagnostic> problems)
    {
        List<Diagnostic> found = [];
        var document = YamlReader.Read(file, YamlDialect.Strict, found);
        var catalogs = document is null
            ? null
            : new SharedReader(new ShapeReader(document, found), import, label).ReadSource(document);
        problems.AddRange(
            found.Where(problem => problem.IsError).DistinctBy(problem => (problem.Location, problem.Code))
        );
        return found.HasErrors() ? null : catalogs;
    }

    /// <summary>Reads the <c>list</c> and <c>together</c> of a map.</summary>
    public SharedCatalogs Read(YamlMap root)
    {
        List<GroupDefinition> groups = [];
        var list = shapes.Map(root["list"], "'list'", "a map of groups");
        foreach (var (name, pair) in list?.Entries ?? [])
        {
            var entries = shapes.Map(pair.Value, $"The group '{name}'", "a map of packages to ranges");
            if (!IsGroupName(name))
                shapes.Report(CatalogProblems.InvalidGroupName(shapes.At(pair.Key), name));
            else if (!IsPinned && GroupName.Parse(name).Parent?.ToString() is { } parent && list![parent] is null)
                shapes.Report(CatalogProblems.MissingParent(shapes.At(pair.Key), name, parent, null));
            else
                groups.Add(ReadGroup(GroupName.Parse(name), entries, pair.Key));
        }
        var families = shapes.Families(root["together"]).All;
        return new SharedCatalogs(groups, [.. families.Select(each => new Family(each.Packages, each.Location, true))]);
    }

    /// <summary>These keys mean something else to Yarn once they are in the rc.</summary>
    private static bool IsReserved(string key) => key is RcValue.DirectiveKey or "__proto__" or "<<";

    private SharedCatalogs? ReadSource(YamlDocument document)
    {
        if (document.Root is null or { IsNull: true })
            shapes.Report(ImportProblems.EmptySource(document.File.At(0)));
        var root = shapes.Map(document.Root, "A source", "a catalogs.yml, or a map of packages to ranges");
        if (root is null)
            return null;
        if (root[ImportsReader.Key] is YamlMap or YamlSequence { Items.Count: > 0 })
        {
            shapes.Report(ImportProblems.Nested(shapes.At(root.Entries[ImportsReader.Key].Key), label));
            return null;
        }

        // "list" is a package's name too.
        var isPlain = root["list"] is null or YamlScalar { IsNull: false };
        return Taken(isPlain ? new SharedCatalogs([ReadGroup(GroupName.Root, root, root)], []) : Read(root));
    }

    /// <summary>
    /// Without the groups and families that <c>only</c> has emptied, and with one group for each name.
    /// </summary>
    private SharedCatalogs Taken(SharedCatalogs all)
    {
        var filled = all.Groups.Where(group => group.Own.Count > 0).Select(group => group.Name).ToHashSet();
        var groups = all
            .Groups.Where(group => import.Only.Count == 0 || group.Name.Lineage().Any(filled.Contains))
            .GroupBy(group => group.Name.Text)
            .Select(alike =>
                alike.First() with
                {
                    Own = [.. alike.SelectMany(group => group.Own).DistinctBy(entry => entry.Package)],
                }
            );
        var claimed = new Families(all.Families);
        var families =
            import.Only.Count == 0 ? all.Families : all.Entries.SelectMany(entry => claimed.Claiming(entry.Package));
        return new SharedCatalogs([.. groups], [.. all.Families.Intersect(families)]);
    }

    private GroupDefinition ReadGroup(GroupName written, YamlMap? map, YamlNode key)
    {
        var name = IsPinned ? written : import.Place(written);
        List<Entry> entries = new(map?.Entries.Count ?? 0);
        foreach (var (package, pair) in map?.Entries ?? [])
        {
            if (!IsPinned && (package is RcValue.DirectiveKey or "$schema" || !Takes(package)))
                continue;
            var at = shapes.At(pair.Key);
            if (!PackageName.IsValid(package) || IsReserved(package))
                shapes.Report(CatalogProblems.InvalidPackageName(at, package));
            else if (pair.Value.Resolved is not YamlScalar { IsNull: false } range)
                shapes.WrongType(pair.Value, $"The range of '{package}'", "text");
            else if (!SharedRanges.Allow(package, range.Value))
                shapes.Report(ImportProblems.UnsafeRange(at, label, package, range.Value, IsPinned));
            else
                entries.Add(new Entry(name, package, range.Value, at) { Origin = Origin.Import, Source = label });
        }
        return new GroupDefinition(name, entries, shapes.At(key));
    }
}
