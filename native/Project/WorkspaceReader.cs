using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using CommunityToolkit.HighPerformance.Buffers;

namespace Catalogs.Project;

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
        HashSet<string> seen = ["."];
        for (List<string> paths = ["."]; paths.Count > 0; )
        {
            var manifests = ReadAll(paths);
            workspaces.AddRange(manifests.Select(manifest => manifest.Workspace));
            paths =
            [
                .. manifests
                    .SelectMany(manifest => Children(manifest, manifest.Workspace.IsRoot ? morePatterns : []))
                    .Where(seen.Add),
            ];
        }
        return workspaces;
    }

    public List<Workspace> Read(List<string> paths) => ReadAll(paths).ConvertAll(manifest => manifest.Workspace);

    private IEnumerable<string> Children(Manifest manifest, IEnumerable<string> morePatterns)
    {
        var file = manifest.Workspace.Manifest!;
        List<Glob> included = [],
            excluded = [];
        foreach (
            var (pattern, span) in manifest.WorkspacePatterns.Concat(
                morePatterns.Select(pattern => (pattern, default(Json.JsonSpan)))
            )
        )
        {
            var isNegated = pattern.StartsWith('!');
            if (
                !Path.IsPathRooted(pattern)
                && !pattern.Contains('\0')
                && Glob.Parse(isNegated ? pattern[1..] : pattern) is { } glob
            )
            {
                (isNegated ? excluded : included).Add(glob);
                continue;
            }
            NeedsYarnsList = true;
            Problems.Add(FileProblems.PatternNeedsYarn(file.At(file.OffsetOfByte(span.Start)), pattern));
        }
        if (included.Count == 0)
            return [];

        var folder = project.PathOf(manifest.Workspace.Path);
        return WorkspaceFolders
            .Find(folder, included, excluded)
            .Select(path =>
                manifest.Workspace.IsRoot && path.Length > 0 && !path.Contains("..")
                    ? path
                    : project.NameOf(Path.Join(folder, path))
            );
    }

    private List<Manifest> ReadAll(List<string> paths)
    {
        var parts = Background.InParts(paths, ReadPart);
        Problems.AddRange(parts.SelectMany(part => part.Problems));
        return [.. parts.SelectMany(part => part.Manifests)];
    }

    private (List<Manifest> Manifests, List<Diagnostic> Problems) ReadPart(string[] paths)
    {
        // A pool locks, so each thread has its own.
        var pool = new StringPool(256);
        List<Diagnostic> problems = [];
        // A folder with no manifest is no workspace, but for the root.
        var manifests = paths.Select(path =>
            project.ReadExpected(ProjectFolder.ManifestOf(path)) is var file && (file.Exists || path == ".")
                ? Manifest.Read(path, file, pool, problems)
                : null
        );
        return ([.. manifests.OfType<Manifest>()], problems);
    }
}
