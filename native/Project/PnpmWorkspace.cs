using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project;

/// <summary>The pnpm-workspace.yaml of a project that is moving to Yarn, and the workspaces that it and package.json list together.</summary>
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
        var patterns = document is null
            ? []
            : new ShapeReader(document, problems)
                .Texts((document.Root as YamlMap)?["packages"], "'packages'", "a list of patterns")
                .ConvertAll(each => each.Value);
        var reader = new WorkspaceReader(project);
        return new PnpmWorkspace(document, patterns, reader.Discover(patterns), reader.Problems.Count == 0);
    }

    /// <summary>The warning for workspaces that only pnpm's file lists, if there are any.</summary>
    public Diagnostic? Unlisted(IEnumerable<Workspace> yarns) =>
        Workspaces.ExceptBy(yarns.Select(workspace => workspace.Path), workspace => workspace.Path).Any()
            ? CommandProblems.WorkspacesNotListed(Patterns)
            : null;
}
