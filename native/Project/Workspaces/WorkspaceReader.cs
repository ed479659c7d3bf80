using Catalogs.Files;
using Catalogs.Json;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Threads;

namespace Catalogs.Project.Workspaces;

/// <summary>Finds a project's workspaces and reads their manifests in parallel.</summary>
internal sealed class WorkspaceReader(ProjectFolder project)
{
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>Whether a pattern uses syntax that only Yarn can expand.</summary>
    public bool NeedsYarnsList { get; private set; }

    /// <summary>The root, the workspaces that it lists, those that they list, and so on.</summary>
    /// <param name="morePatterns">Patterns to treat as the root's, from another package manager's settings.</param>
    public List<Workspace> Discover(params IEnumerable<string> morePatterns)
    {
        List<Workspace> workspaces = [];
        HashSet<string> seen = [];
        List<string> paths = ["."];
        while (paths.Count > 0)
        {
            seen.UnionWith(paths);
            var manifests = ReadAll(paths);
            workspaces.AddRange(manifests.Select(manifest => manifest.Workspace));

            var children = manifests.SelectMany(each => Children(each, each.Workspace.IsRoot ? morePatterns : []));
            paths = [.. children.Distinct().Where(path => !seen.Contains(path))];
        }
        return workspaces;
    }

    public List<Workspace> Read(List<string> paths) => ReadAll(paths).ConvertAll(manifest => manifest.Workspace);

    private IEnumerable<string> Children(Manifest manifest, IEnumerable<string> morePatterns)
    {
        var workspace = manifest.Workspace;
        var patterns = manifest.WorkspacePatterns.Concat(
            morePatterns.Select(pattern => new JsonString(default, pattern))
        );
        List<FolderPattern> included = [];
        List<FolderPattern> excluded = [];
        foreach (var (span, pattern) in patterns)
        {
            var alternatives = FolderPattern.Parse(pattern.StartsWith('!') ? pattern[1..] : pattern);
            if (alternatives is null)
                ReportPattern(pattern, span, workspace.Manifest!);
            else if (pattern.StartsWith('!'))
                excluded.AddRange(alternatives);
            else
                included.AddRange(alternatives);
        }
        if (included.Count == 0)
            return [];

        var folder = project.PathOf(workspace.Path);
        return WorkspaceFolders.Find(project.Files, folder, included, excluded).Select(FromRoot);

        string FromRoot(string path)
        {
            var isAlready = workspace.IsRoot && path.Length > 0 && !path.Split('/').Any(FolderPattern.IsDots);
            return isAlready ? path : project.NameOf(Path.Join(folder, path));
        }
    }

    private void ReportPattern(string pattern, JsonSpan span, SourceFile file)
    {
        NeedsYarnsList = true;
        Problems.Add(FileProblems.PatternNeedsYarn(file.At(file.OffsetOfByte(span.Start)), pattern));
    }

    private List<Manifest> ReadAll(List<string> paths)
    {
        var parts = Background.InParts(paths, ReadPart);
        Problems.AddRange(parts.SelectMany(part => part.Problems));
        return [.. parts.SelectMany(part => part.Manifests)];
    }

    private (List<Manifest> Manifests, List<Diagnostic> Problems) ReadPart(string[] paths)
    {
        List<Manifest> manifests = [];
        List<Diagnostic> problems = [];
        foreach (var path in paths)
        {
            var file = project.ReadExpected(ProjectFolder.ManifestOf(path));
            // A folder with no manifest is no workspace, but for the root.
            if (!file.Exists && path != ".")
                continue;
            var manifest = Manifest.Read(path, file, problems);
            if (manifest is not null)
                manifests.Add(manifest);
        }
        return (manifests, problems);
    }
}
