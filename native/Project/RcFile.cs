using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project;

/// <summary>The project's rc, and the catalogs in its <c>catalog:</c> and <c>catalogs:</c> blocks.</summary>
/// <param name="Malformed">The parts of those blocks that are not maps of text, which Yarn refuses.</param>
internal sealed record RcFile(YamlDocument Document, CatalogSet Catalogs, List<Diagnostic> Malformed)
{
    public const string UsualName = ".yarnrc.yml";

    /// <summary>The start of the comment above the blocks that we create.</summary>
    public const string GeneratedMark = "# Generated from catalogs.";

    public string Name => Document.File.Name;
    public YamlMap? Root => Document.Root as YamlMap;

    public static RcFile? Read(SourceFile file, List<Diagnostic> problems)
    {
        if (file.Encoding.IsUtf16())
        {
            problems.Add(FileProblems.YarnCannotReadUtf16(file.At(0)));
            return null;
        }

        List<Diagnostic> found = [];
        var document = YamlReader.Read(file, YamlDialect.Yarn, found);
        if (document is { Root: not (null or YamlMap) })
            new ShapeReader(document, found).WrongType(document.Root, "The file", "a map of Yarn's settings");
        problems.AddRange(found);
        if (document is null || found.HasErrors())
            return null;

        List<Diagnostic> malformed = [];
        var groups = document.Root is YamlMap root ? ReadGroups(root, new ShapeReader(document, malformed)) : [];
        return new RcFile(document, CatalogSet.Flat(groups), malformed);
    }

    /// <summary>The references in <c>packageExtensions</c>, which Yarn resolves like those of a manifest.</summary>
    public IEnumerable<(string Package, string Range)> ExtensionReferences()
    {
        foreach (var extension in PairsOf(Root?["packageExtensions"]))
        {
            var dependencies = (extension.Value.Resolved as YamlMap)?["dependencies"];
            foreach (var pair in PairsOf(dependencies))
            {
                if (pair.Value.Resolved is YamlScalar range && Ranges.IsReference(range.Value))
                    yield return (pair.Name, range.Value);
            }
        }
    }

    /// <summary>
    /// The text with these catalogs, flattened. Null, with a problem, if it cannot be written safely.
    /// </summary>
    /// <param name="source">
    /// The catalogs.yml that they come from, if any: empty groups are then left out, and new blocks point to it.
    /// </param>
    public SourceFile? With(CatalogSet catalogs, string? source, List<Diagnostic> problems)
    {
        var groups = catalogs.Groups.FindAll(group => source is null || group.Entries.Count > 0);
        var root = groups.Find(group => group.Name.IsRoot);
        var named = groups
            .Where(group => !group.Name.IsRoot)
            .Select(group => (group.Name.Text, ValueOf(group)))
            .ToList();
        var wanted = ((MapValue)YamlValue.Of(Root))
            .With("catalog", root is null ? null : ValueOf(root))
            .With("catalogs", named.Count == 0 ? null : new MapValue(named));
        return YamlEditor.Edit(Document, wanted, problems, source is null ? null : CommentFor(source))?.File;
    }

    private static string CommentFor(string source) =>
        $"{GeneratedMark}{Path.GetExtension(source)[1..]}. Edit that file, then run 'yarn catalogs apply'.";

    private static YamlValue ValueOf(Group group) => EntryMaps.ToValue(group.Entries.Values);

    private static IEnumerable<YamlPair> PairsOf(YamlNode? node) =>
        node is YamlMap map ? map.Entries.Values : Enumerable.Empty<YamlPair>();

    private static List<GroupDefinition> ReadGroups(YamlMap root, ShapeReader shapes)
    {
        List<GroupDefinition> groups = [];
        if (root.Entries.TryGetValue("catalog", out var unnamed))
            groups.Add(ReadGroup(GroupName.Root, unnamed, shapes));

        var named = shapes.Map(root["catalogs"], "'catalogs'", "a map of groups");
        foreach (var pair in PairsOf(named))
        {
            if (pair.Name.Length == 0)
                shapes.Report(CatalogProblems.InvalidGroupName(shapes.At(pair.Key), pair.Name));
            else
                groups.Add(ReadGroup(new GroupName(pair.Name), pair, shapes));
        }
        return groups;
    }

    private static GroupDefinition ReadGroup(GroupName name, YamlPair group, ShapeReader shapes)
    {
        var pairs = shapes.Map(group.Value, $"The catalog '{name}'", "a map of packages to ranges")?.Entries ?? [];
        List<Entry> entries = new(pairs.Count);
        foreach (var (package, pair) in pairs)
        {
            if (pair.Value.Resolved is YamlScalar range)
                entries.Add(new Entry(name, package, range.Value, shapes.At(pair.Key)));
            else
                shapes.Report(CatalogProblems.RcRangeIsNotText(shapes.At(pair.Key), package));
        }
        return new GroupDefinition(name, entries, shapes.At(group.Key));
    }
}
