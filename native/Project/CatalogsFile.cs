using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project;

/// <summary>A catalogs.yml that has no errors.</summary>
internal sealed record CatalogsFile(YamlDocument Document, CatalogSet Catalogs, Policy Policy)
{
    public const string UsualName = "catalogs.yml";
    public const string OtherName = "catalogs.yaml";

    public string Name => Document.File.Name;

    /// <summary>Adds all of the file's problems, in file order. Null if one is an error.</summary>
    public static CatalogsFile? Read(SourceFile file, List<Diagnostic> problems)
    {
        List<Diagnostic> found = [];
        var result = YamlReader.Read(file, YamlDialect.Strict, found) is { } document ? Read(document, found) : null;
        // An entry that several groups share through an anchor is checked for each of them.
        problems.AddRange(
            found.DistinctBy(problem => (problem.Location, problem.Code)).OrderBy(problem => problem.Location?.Offset)
        );
        return found.HasErrors() ? null : result;
    }

    /// <summary>The text with these groups under <c>list</c>. Null, with a problem, if that cannot be written safely.</summary>
    public SourceFile? With(IEnumerable<GroupDefinition> groups, List<Diagnostic> problems)
    {
        var list = new MapValue(groups.Select(group => (group.Name.ToString(), EntryMaps.ToValue(group.Own))));
        return YamlEditor.Edit(Document, ((MapValue)YamlValue.Of(Document.Root)).With("list", list), problems)?.File;
    }

    private static CatalogsFile? Read(YamlDocument document, List<Diagnostic> problems)
    {
        var shapes = new ShapeReader(document, problems);
        if (document.Root is null or { IsNull: true })
            problems.Add(CatalogProblems.NoList(document.File.At(0), "The file is empty"));
        if (shapes.Map(document.Root, "The file", "a map with a 'list' key") is not { } root)
            return null;

        shapes.WarnOfUnknownKeys(root, "list", "options", "validation");
        var list = root.Entries.GetValueOrDefault("list");
        if (list is null or { Value.IsNull: true })
            problems.Add(
                CatalogProblems.NoList(
                    document.At(list?.Key ?? root),
                    list is null ? "'list' is missing" : "'list' is empty"
                )
            );

        var groups = shapes.Map(list?.Value, "'list'", "a map of groups") is { } map ? ReadGroups(map, shapes) : null;
        var policy = new PolicyReader(shapes, groups?.Select(group => group.Name).ToHashSet()).Read(root);
        if (groups is null)
            return null;
        if (CatalogSet.Resolve(groups, inherits: true, out var tooLarge) is { } catalogs)
            return new CatalogsFile(document, catalogs, policy);
        problems.Add(CatalogProblems.TooMuchInherited(tooLarge!.Location, tooLarge.Name.ToString()));
        return null;
    }

    private static List<GroupDefinition> ReadGroups(YamlMap list, ShapeReader shapes)
    {
        List<GroupDefinition> groups = [];
        Dictionary<YamlNode, GroupName> anchored = [];
        foreach (var (text, pair) in list.Entries)
        {
            var (name, location) = (GroupName.Parse(text), shapes.At(pair.Key));
            if (pair.Value is { IsNull: false, Resolved: YamlScalar range })
            {
                shapes.Report(CatalogProblems.EntryOutsideGroup(location, text, range.Value));
                continue;
            }

            var map = shapes.Map(pair.Value, $"The group '{text}'", "a map of packages to ranges");
            var entries = map is null ? [] : EntryMaps.ReadChecked(name, map.Entries.Values, shapes);
            if (!GroupName.IsValid(text))
            {
                shapes.Report(CatalogProblems.InvalidGroupName(location, text));
                continue;
            }
            if (name.Parent?.ToString() is { } parent && !list.Entries.ContainsKey(parent))
                shapes.Report(
                    CatalogProblems.MissingParent(
                        location,
                        text,
                        parent,
                        Spelling.Nearest(parent, list.Entries.Keys.Take(1000).Where(other => other != text))
                    )
                );

            var sources =
                pair.Value is YamlAlias
                    ? [pair.Value]
                    : map?.Pairs.Where(each => each.IsMerge).SelectMany(each => each.MergeSources) ?? [];
            groups.Add(
                new GroupDefinition(name, entries, location)
                {
                    Copies =
                    [
                        .. sources
                            .Select(source => source.Resolved)
                            .Where(anchored.ContainsKey)
                            .Select(source => anchored[source]),
                    ],
                }
            );
            if (pair.Value.Anchor is not null)
                anchored[pair.Value] = name;
        }
        return groups;
    }
}
