using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Rc;

/// <summary>The project's rc, and the catalogs in its <c>catalog:</c> and <c>catalogs:</c> blocks.</summary>
/// <param name="Malformed">The parts of those blocks that are not maps of text, which Yarn refuses.</param>
internal sealed record RcFile(YamlDocument Document, CatalogSet Catalogs, List<Diagnostic> Malformed)
{
    public const string UsualName = ".yarnrc.yml";

    /// <summary>The start of the comment above the blocks that we create.</summary>
    public const string GeneratedMark = "# Generated from catalogs.";

    public string Name => Document.File.Name;

    /// <summary>This file as Yarn sees it, among the other rc files and in its environment.</summary>
    public YarnSettings Settings { get; init; } = YarnSettings.None;

    /// <summary>The file with its conflict markers, if <see cref="Document"/> is only our side of it.</summary>
    public SourceFile? Conflicted { get; init; }

    /// <summary>Whether a key is in the blocks twice. Yarn takes the last, but other tools fail.</summary>
    public bool HasRepeats =>
        Document.Root is YamlMap root && root.Pairs.Exists(pair => IsBlock(pair.Name) && Repeats(root, pair));

    public static bool IsBlock(string setting) => setting is "catalog" or "catalogs";

    /// <summary>Null unless the file has conflicts, and all lie inside the catalog blocks.</summary>
    public static RcFile? ReadOverMarkers(SourceFile file)
    {
        var text = ConflictedText.Parse(file.Text);
        if (text is null || new RcConflicts(text) is not { LieInsideBlocks: true } conflicts)
            return null;
        var ours = Read(file.WithText(conflicts.Ours), []);
        return ours is null ? null : ours with { Conflicted = file };
    }

    public static RcFile? Read(SourceFile file, List<Diagnostic> problems)
    {
        if (!file.IsUtf8)
        {
            problems.Add(FileProblems.YarnCannotReadUtf16(file.At(0)));
            return null;
        }

        List<Diagnostic> found = [];
        var document = YamlReader.Read(file, YamlDialect.Yarn, found);
        if (document is { Root: not (null or YamlMap) })
            new ShapeReader(document, found).WrongType(document.Root, "The file", "a map of Yarn's settings");
        problems.AddRange(found);
        return document is null || found.HasErrors() ? null : Of(document);
    }

    /// <param name="document">Read in Yarn's dialect, and a map unless it is empty.</param>
    public static RcFile Of(YamlDocument document)
    {
        List<Diagnostic> malformed = [];
        var groups = ReadGroups(RcValue.Of(document), new ShapeReader(document, malformed));
        return new RcFile(document, CatalogSet.Flat(groups), malformed);
    }

    /// <summary>
    /// Whether the blocks need rewriting although every entry is right. Repeated keys count only for the catalogs of a
    /// catalogs.yml, which are the ones that inherit.
    /// </summary>
    public bool NeedsMending(CatalogSet catalogs) =>
        Malformed.Count > 0
        || Conflicted is not null
        || (catalogs.Inherits && HasRepeats)
        || catalogs.Groups.Exists(LacksDirective);

    /// <summary>The errors for those of the new ranges with which Yarn could not start.</summary>
    public List<Diagnostic> CheckVariables(CatalogSet catalogs, IEnumerable<Change> changes)
    {
        List<Diagnostic> problems = [];
        foreach (var change in changes.Where(change => change.To?.Contains("${") == true))
        {
            var entry = catalogs.Find(change.Group, change.Package)!;
            var expansion = Settings.Variables.Expand(entry.Range);
            // To Yarn 4.10, a backslash escapes nothing.
            var unset = expansion.Unset ?? Settings.Variables.Expand(entry.Range.Replace("\\", "")).Unset;
            if (unset is not null)
                problems.Add(CatalogProblems.UnsetVariable(entry.Location, entry.Package, unset, Name));
            else if (expansion.Text is null)
                problems.Add(CatalogProblems.MalformedVariable(entry.Location, entry.Package, entry.Range, Name));
        }
        return [.. problems.Distinct()];
    }

    /// <summary>
    /// The text with these catalogs, flattened. Null, with a problem, if it cannot be written safely.
    /// </summary>
    /// <param name="source">
    /// The catalogs.yml that they come from, if any: empty groups are then left out, and new blocks point to it.
    /// </param>
    public SourceFile? With(CatalogSet catalogs, string? source, List<Diagnostic> problems)
    {
        var groups = catalogs.Groups.FindAll(group => source is null || !IsEmpty(group));
        var top = RcValue.Of(Document);
        var root = BlockOf(top["catalog"], groups.Find(group => group.Name.IsRoot));
        var settings = new MapValue(top.Pairs.Select(pair => (pair.Name, YamlValue.Of(pair.Value))))
            .With("catalog", root?.Unrepeated())
            .With("catalogs", NamedBlocks(top["catalogs"], groups.FindAll(group => !group.Name.IsRoot))?.Unrepeated());
        var wanted = (MapValue)top.Holding(settings);
        return YamlEditor.Edit(Document, wanted, problems, source is null ? null : CommentFor(source))?.File;
    }

    private static string CommentFor(string source) =>
        $"{GeneratedMark}{Path.GetExtension(source)[1..]}. Edit that file instead. "
        + $"After a merge conflict, run '{Problem.MergeCommand}'.";

    private static bool Repeats(YamlMap map, YamlPair pair) =>
        !ReferenceEquals(map.Entries[pair.Name], pair) || HasRepeatsInside(pair);

    private static bool HasRepeatsInside(YamlPair pair) =>
        pair.Value is YamlMap map && (map.Entries.Count < map.Pairs.Count || map.Pairs.Exists(HasRepeatsInside));

    private static bool IsEmpty(Group group) => group.Entries.Count == 0 && group.Definition.OnConflict is null;

    private bool LacksDirective(Group group) =>
        group.Definition.OnConflict is { } wanted && Catalogs[group.Name]?.Definition.OnConflict != wanted;

    private static YamlValue? NamedBlocks(RcValue written, List<Group> groups)
    {
        var blocks = new MapValue(groups.Select(group => (group.Name.Text, BlockOf(written[group.Name.Text], group)!)));
        foreach (var pair in written.Pairs.Where(pair => !blocks.Entries.ContainsKey(pair.Name)))
        {
            if (BlockOf(written.Of(pair), null) is { } emptied)
                blocks.Entries[pair.Name] = emptied;
        }
        return blocks.Entries.Count == 0 && written.OnConflict is null ? null : written.Holding(blocks);
    }

    /// <summary>
    /// An <c>onConflict</c> stays when its group goes: without it, the entries of other rc files would show through.
    /// </summary>
    private static YamlValue? BlockOf(RcValue written, Group? group)
    {
        if (group is null)
            return written.OnConflict is null ? null : written.Holding(new MapValue());
        var entries = group.Entries.Values.Select(entry =>
            (entry.Package, written[entry.Package].Holding(new TextValue(entry.Range)))
        );
        return written.Holding(new MapValue(entries), group.Definition.OnConflict);
    }

    private static List<GroupDefinition> ReadGroups(RcValue top, ShapeReader shapes)
    {
        List<GroupDefinition> groups = [];
        if (top.Pairs.FirstOrDefault(pair => pair.Name == "catalog") is { } unnamed)
            groups.Add(ReadGroup(GroupName.Root, unnamed.Key, top.Of(unnamed), shapes));

        var named = top["catalogs"];
        shapes.Map(named.Node, "'catalogs'", "a map of groups");
        foreach (var pair in named.Pairs)
        {
            if (pair.Name.Length == 0)
                shapes.Report(CatalogProblems.InvalidGroupName(shapes.At(pair.Key), pair.Name));
            else
                groups.Add(ReadGroup(new GroupName(pair.Name), pair.Key, named.Of(pair), shapes));
        }
        return groups;
    }

    private static GroupDefinition ReadGroup(GroupName name, YamlNode key, RcValue group, ShapeReader shapes)
    {
        var map = shapes.Map(group.Node, $"The catalog '{name}'", "a map of packages to ranges");
        List<Entry> entries = new(map?.Entries.Count ?? 0);
        foreach (var pair in group.Pairs)
        {
            if (group.Of(pair).Node is YamlScalar range)
                entries.Add(new Entry(name, pair.Name, range.Value, shapes.At(pair.Key)));
            else
                shapes.Report(CatalogProblems.RcRangeIsNotText(shapes.At(pair.Key), pair.Name));
        }
        return new GroupDefinition(name, entries, shapes.At(key)) { OnConflict = group.OnConflict };
    }
}
