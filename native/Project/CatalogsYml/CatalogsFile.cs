using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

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
        var document = YamlReader.Read(file, YamlDialect.Strict, found);
        var result = document is null ? null : Read(document, found);
        // An entry that several groups share through an anchor is checked for each of them.
        problems.AddRange(
            found.DistinctBy(problem => (problem.Location, problem.Code)).OrderBy(problem => problem.Location?.Offset)
        );
        return found.HasErrors() ? null : result;
    }

    /// <summary>
    /// The text with these groups under <c>list</c>. Null, with a problem, if that cannot be written safely.
    /// </summary>
    public SourceFile? With(IEnumerable<GroupDefinition> groups, List<Diagnostic> problems)
    {
        var list = new MapValue(groups.Select(group => (group.Name.ToString(), EntryMaps.ToValue(group))));
        return YamlEditor.Edit(Document, ((MapValue)YamlValue.Of(Document.Root)).With("list", list), problems)?.File;
    }

    /// <summary>The text with more exceptions. Null, with a problem, if that cannot be written safely.</summary>
    public SourceFile? WithExceptions(List<NewException> exceptions, List<Diagnostic> problems)
    {
        var items = exceptions.ConvertAll(each => new MapValue(
            ("packages", ListOf(each.Packages)),
            ("workspaces", ListOf(each.Workspaces))
        ));
        return YamlLists.Append(Document, "exceptions", items, before: "list", problems)?.File;

        static ListValue ListOf(IEnumerable<string> texts) => new([.. texts.Select(text => new TextValue(text))]);
    }

    private static CatalogsFile? Read(YamlDocument document, List<Diagnostic> problems)
    {
        var shapes = new ShapeReader(document, problems);
        if (document.Root is null or { IsNull: true })
            problems.Add(CatalogProblems.NoList(document.File.At(0), "The file is empty"));
        var root = shapes.Map(document.Root, "The file", "a map with a 'list' key");
        if (root is null)
            return null;

        shapes.WarnOfUnknownKeys(root, "list", "options", "validation", "exceptions", "updates", "together");
        var groups = new GroupsReader(shapes).Read(root);
        var policy = new PolicyReader(shapes, groups?.Select(group => group.Name).ToHashSet()).Read(root);
        if (groups is null)
            return null;

        var catalogs = CatalogSet.Resolve(groups, inherits: true, out var tooLarge);
        if (catalogs is null)
        {
            problems.Add(CatalogProblems.TooMuchInherited(tooLarge!.Location, tooLarge.Name.ToString()));
            return null;
        }
        problems.AddRange(policy.Families.Overlaps(catalogs).Select(FamilyProblems.InTwoFamilies));
        return new CatalogsFile(document, catalogs, policy);
    }
}
