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
        var shapes = new ShapeReader(document, malformed);
        var root = document.Root as YamlMap;
        List<GroupDefinition> groups = [];
        if (root?.Entries.GetValueOrDefault("catalog") is { } unnamed)
            groups.Add(ReadGroup(GroupName.Root, unnamed, shapes));
        foreach (var (name, pair) in shapes.Map(root?["catalogs"], "'catalogs'", "a map of groups")?.Entries ?? [])
        {
            if (name.Length == 0)
                shapes.Report(CatalogProblems.InvalidGroupName(shapes.At(pair.Key), name));
            else
                groups.Add(ReadGroup(new GroupName(name), pair, shapes));
        }
        return new RcFile(document, CatalogSet.Flat(groups), malformed);
    }

    /// <summary>The references in <c>packageExtensions</c>, which Yarn resolves like those of a manifest.</summary>
    public IEnumerable<(string Package, string Range)> ExtensionReferences() =>
        from extension in (Root?["packageExtensions"] as YamlMap)?.Entries.Values.AsEnumerable() ?? []
        from pair in ((extension.Value.Resolved as YamlMap)?["dependencies"] as YamlMap)?.Entries.Values.AsEnumerable()
            ?? []
        let range = (pair.Value.Resolved as YamlScalar)?.Value ?? ""
        where Ranges.IsReference(range)
        select (pair.Name, range);

    /// <summary>The text with these catalogs, flattened. Null, with a problem, if that cannot be written safely.</summary>
    /// <param name="source">The catalogs.yml that they come from, if any: empty groups are then left out, and new blocks point to it.</param>
    public SourceFile? With(CatalogSet catalogs, string? source, List<Diagnostic> problems)
    {
        var groups = catalogs.Groups.FindAll(group => source is null || group.Entries.Count > 0);
        var named = new MapValue(
            groups
                .Where(group => !group.Name.IsRoot)
                .Select(group => (group.Name.Text, EntryMaps.ToValue(group.Entries.Values)))
        );
        var wanted = ((MapValue)YamlValue.Of(Root))
            .With(
                "catalog",
                groups.Find(group => group.Name.IsRoot) is { } root ? EntryMaps.ToValue(root.Entries.Values) : null
            )
            .With("catalogs", named.Entries.Count > 0 ? named : null);
        var comment = source is null
            ? null
            : $"{GeneratedMark}{Path.GetExtension(source)[1..]}. Edit that file, then run 'yarn catalogs apply'.";
        return YamlEditor.Edit(Document, wanted, problems, comment)?.File;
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
