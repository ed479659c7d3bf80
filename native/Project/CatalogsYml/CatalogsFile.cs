using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Imports;
using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>A catalogs.yml that has no errors.</summary>
internal sealed record CatalogsFile(YamlDocument Document, CatalogSet Catalogs, Policy Policy)
{
    public const string UsualName = "catalogs.yml";
    public const string OtherName = "catalogs.yaml";

    private static readonly string[] Keys =
    [
        "list",
        "options",
        "validation",
        "exceptions",
        "updates",
        "together",
        "skip",
        "verify",
        "imports",
    ];

    public string Name => Document.File.Name;

    public List<Import> Imports { get; private init; } = [];

    public CatalogsLock Lock { get; private init; } = CatalogsLock.None;

    /// <summary>In the order of the imports.</summary>
    public List<Pin> Pins { get; private init; } = [];

    /// <summary>Adds all of the file's problems, in file order. Null if one is an error.</summary>
    /// <param name="readLock">Gives the catalogs.lock beside it. By default there is none.</param>
    /// <param name="allowsUnpinned">
    /// Whether to accept a catalogs.lock that does not match <c>imports</c>. An unknown group is then no error, since
    /// an import may be about to bring it.
    /// </param>
    public static CatalogsFile? Read(
        SourceFile file,
        List<Diagnostic> problems,
        Func<CatalogsLock>? readLock = null,
        bool allowsUnpinned = false
    )
    {
        List<Diagnostic> found = [];
        var document = YamlReader.Read(file, YamlDialect.Strict, found);
        var result = document is null ? null : Read(document, found, readLock, allowsUnpinned);
        // An entry that several groups share through an anchor is checked for each of them.
        problems.AddRange(
            found
                .DistinctBy(problem => (problem.Location, problem.Code))
                .OrderBy(problem => problem.Location?.Offset ?? -1)
        );
        return found.HasErrors() ? null : result;
    }

    /// <summary>
    /// Until the file has quotes of its own, edits write the rc's, which the project's formatter accepts.
    /// </summary>
    public CatalogsFile QuotedLike(YamlDocument rc) =>
        rc.FirstQuoting == Document.FirstQuoting || YamlStyle.HasQuotes(Document)
            ? this
            : this with
            {
                Document = Document with { FirstQuoting = rc.FirstQuoting },
            };

    /// <summary>Reads an edited text of this file, with the same pins.</summary>
    public CatalogsFile? Reread(SourceFile file, List<Diagnostic> problems) => Read(file, problems, () => Lock);

    /// <summary>
    /// The text with these groups under <c>list</c>, but for what is imported. Null, with a problem, if that cannot
    /// be written safely.
    /// </summary>
    public SourceFile? With(IEnumerable<GroupDefinition> groups, List<Diagnostic> problems)
    {
        var root = (MapValue)YamlValue.Of(Document.Root);
        var list = ListOf(groups);
        var isLeftOut = Imports.Count > 0 && list.Entries.Count == 0 && root.At("list") is null;
        var wanted = isLeftOut ? root : root.With("list", list);
        wanted = HomesOfAnchors.Follow((YamlMap)Document.Root!, wanted, isHome: key => !Keys.Contains(key));
        return YamlEditor.Edit(Document, wanted, problems)?.File;
    }

    /// <summary>
    /// The value of <c>list</c> for these groups. An imported group is in it only for the project's own lines, or
    /// because somebody wrote it there with none.
    /// </summary>
    public MapValue ListOf(IEnumerable<GroupDefinition> groups)
    {
        var written = ((YamlMap)Document.Root!)["list"] as YamlMap;
        var list = new MapValue();
        foreach (var group in groups)
        {
            var (name, value) = (group.Name.ToString(), EntryMaps.ToValue(group));
            var wasEmpty = written?[name] is YamlScalar or YamlMap { Entries.Count: 0 };
            if (!group.IsImported || wasEmpty || value is MapValue { Entries.Count: > 0 })
                list.Entries[name] = value;
        }
        return list;
    }

    /// <summary>The text with more exceptions. Null, with a problem, if that cannot be written safely.</summary>
    public SourceFile? WithExceptions(List<NewException> exceptions, List<Diagnostic> problems)
    {
        var items = exceptions.ConvertAll(each => new MapValue(
            ("packages", TextsOf(each.Packages)),
            ("workspaces", TextsOf(each.Workspaces))
        ));
        return YamlLists.Append(Document, "exceptions", items, before: "list", problems)?.File;

        static ListValue TextsOf(IEnumerable<string> texts) => new([.. texts.Select(text => new TextValue(text))]);
    }

    /// <summary>
    /// The text with other lines of <c>skip</c>. Null, with a problem, if that cannot be written safely.
    /// </summary>
    /// <param name="added">The reason for each new key, and null for more keys to remove.</param>
    public SourceFile? WithSkips(List<string> removed, Dictionary<string, string?> added, List<Diagnostic> problems)
    {
        var root = (MapValue)YamlValue.Of(Document.Root);
        var lines = root.At("skip") as MapValue ?? new MapValue();
        removed.ForEach(key => lines.Entries.Remove(key));
        foreach (var (key, reason) in added)
        {
            if (reason is null)
                lines.Entries.Remove(key);
            else
                lines.Entries.TryAdd(key, new TextValue(reason));
        }
        return YamlEditor.Edit(Document, root.With("skip", lines.Entries.Count > 0 ? lines : null), problems)?.File;
    }

    private static CatalogsFile? Read(
        YamlDocument document,
        List<Diagnostic> problems,
        Func<CatalogsLock>? readLock,
        bool allowsUnpinned
    )
    {
        var shapes = new ShapeReader(document, problems);
        if (document.Root is null or { IsNull: true })
            problems.Add(CatalogProblems.NoList(document.File.At(0), "The file is empty"));
        var root = shapes.Map(document.Root, "The file", "a map with a 'list' key");
        if (root is null)
            return null;

        shapes.WarnOfUnknownKeys(root, Keys);
        var earlier = problems.Count;
        var imports = shapes.Imports(root);
        var areSound = !problems[earlier..].HasErrors();
        var key = root.Entries.GetValueOrDefault(ImportsReader.Key)?.Key;
        var pinned = readLock?.Invoke() ?? CatalogsLock.None;
        var unpinned = areSound ? pinned.Check(imports, shapes.At(key ?? root)) : [];
        problems.AddRange(allowsUnpinned ? [] : unpinned);
        var pins = unpinned.Count > 0 ? pinned.Pins : [.. imports.Select(pinned.PinOf).OfType<Pin>()];

        var knowsGroups = areSound && unpinned.Count == 0 && !allowsUnpinned;
        var imported = pins.SelectMany(pin => pin.Catalogs.Groups)
            .SelectMany(group => group.Name.Lineage())
            .Select(name => name.ToString())
            .ToHashSet();
        var reader = new GroupsReader(shapes, name => !knowsGroups || imported.Contains(name));
        var groups = reader.Read(root, isRequired: imports.Count == 0 && knowsGroups);
        if (groups is not null && pins.Count > 0)
            groups = Layers.Stack(pins, groups);
        var policy = new PolicyReader(
            shapes,
            knowsGroups ? groups?.Select(group => group.Name).ToHashSet() : null
        ).Read(root);
        if (groups is null)
            return null;

        var catalogs = CatalogSet.Resolve(groups, inherits: true, out var tooLarge);
        if (catalogs is null)
        {
            problems.Add(CatalogProblems.TooMuchInherited(tooLarge!.Location, tooLarge.Name.ToString()));
            return null;
        }
        problems.AddRange(policy.Families.Overlaps(catalogs).Select(PolicyProblems.InTwoFamilies));
        var families = policy.Families.JoinedWith([.. pins.SelectMany(pin => pin.Catalogs.Families)], catalogs);
        return new CatalogsFile(document, catalogs, policy with { Families = families })
        {
            Imports = imports,
            Lock = pinned,
            Pins = pins,
        };
    }
}
