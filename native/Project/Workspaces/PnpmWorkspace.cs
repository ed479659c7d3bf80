using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Workspaces;

/// <summary>
/// The pnpm-workspace.yaml of a project that is moving to Yarn, and the workspaces that it and package.json list
/// together.
/// </summary>
/// <param name="IsComplete">Whether all of their manifests could be read.</param>
internal sealed record PnpmWorkspace(
    YamlDocument? Document,
    List<string> Patterns,
    List<Workspace> Workspaces,
    bool IsComplete
)
{
    public const string FileName = "pnpm-workspace.yaml";

    public static PnpmWorkspace Read(ProjectFolder project, List<Diagnostic> problems)
    {
        var document = YamlReader.Read(project.Read(FileName), YamlDialect.Strict, problems);
        var patterns = document is null ? [] : PatternsIn(document, problems);
        var reader = new WorkspaceReader(project);
        var workspaces = reader.Discover(patterns);
        return new PnpmWorkspace(document, patterns, workspaces, IsComplete: reader.Problems.Count == 0);
    }

    /// <summary>
    /// The <c>catalog</c> map, if it has pnpm's grouped form: the ranges under <c>entries</c>, and settings beside
    /// them. Otherwise even <c>mode</c> is a package's name there.
    /// </summary>
    public static YamlMap? GroupedCatalog(YamlDocument? pnpm) =>
        (pnpm?.Root as YamlMap)?["catalog"] is YamlMap map && map["entries"] is YamlMap ? map : null;

    /// <summary>The warning for workspaces that only pnpm's file lists, if there are any.</summary>
    public Diagnostic? Unlisted(IEnumerable<Workspace> yarns)
    {
        var listed = yarns.Select(workspace => workspace.Path).ToHashSet();
        return Workspaces.TrueForAll(each => listed.Contains(each.Path))
            ? null
            : CommandProblems.WorkspacesNotListed(Patterns);
    }

    private static List<string> PatternsIn(YamlDocument document, List<Diagnostic> problems)
    {
        var packages = (document.Root as YamlMap)?["packages"];
        var scalars = new ShapeReader(document, problems).Texts(packages, "'packages'", "a list of patterns");
        return scalars.ConvertAll(scalar => scalar.Value);
    }
}
