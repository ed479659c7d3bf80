using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Edits;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Installed;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// A project's workspaces, kept current one manifest at a time. While a manifest has an error, its workspace stays as
/// it last was.
/// </summary>
internal sealed class LiveWorkspaces(ProjectFolder folder, EditorFiles editor)
{
    /// <summary>The path of each workspace, by the real path of its manifest.</summary>
    private readonly Dictionary<string, string> paths = new(Paths.Comparer);

    /// <summary>The errors of each manifest that cannot be read, by its workspace's path.</summary>
    private readonly Dictionary<string, List<Diagnostic>> unreadable = [];

    /// <summary>
    /// The workspaces that were unreadable at discovery, so that any which they list in turn are still to be found.
    /// </summary>
    private HashSet<string> unexplored = [];
    private List<Diagnostic> listingProblems = [];

    public SeenFiles Files { get; private set; } = new(editor);
    public List<Workspace> All { get; private set; } = [];

    public IEnumerable<Diagnostic> Problems => listingProblems.Concat(unreadable.Values.SelectMany(each => each));

    public bool IsComplete => listingProblems.Count == 0 && unreadable.Keys.All(path => Find(path) is not null);

    private ProjectFolder Folder => folder with { Files = Files };

    /// <summary>Null for a file that is no workspace's manifest.</summary>
    public string? WorkspacePathOf(string manifest) => paths.GetValueOrDefault(manifest);

    public Workspace? Find(string path) => All.Find(workspace => workspace.Path == path);

    public bool IsReadable(string path) => !unreadable.ContainsKey(path);

    public void Discover()
    {
        Files = new SeenFiles(editor);
        try
        {
            ReadAll();
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            // A checkout can take a folder away while it is being listed.
            listingProblems = [FileProblems.CannotRead(folder.Root, error.Message)];
        }
    }

    /// <summary>
    /// Reads one file again. False if it may have changed which workspaces there are, so that discovery has to run.
    /// </summary>
    public bool Reread(string manifest)
    {
        var path = WorkspacePathOf(manifest);
        var file = path is null ? null : Folder.ReadExpected(ProjectFolder.ManifestOf(path));
        if (path is null || file is not { Exists: true } || !Paths.Comparer.Equals(RealManifestOf(path), manifest))
            return false;

        List<Diagnostic> problems = [];
        var read = Manifest.Read(path, file, problems);
        if (read is null)
        {
            unreadable[path] = problems;
            return true;
        }

        var index = All.FindIndex(workspace => workspace.Path == path);
        if (index < 0 || unexplored.Contains(path) || !ListsTheSame(All[index], read))
            return false;
        unreadable.Remove(path);
        All = [.. All];
        All[index] = read.Workspace;
        return true;
    }

    private static bool ListsTheSame(Workspace before, Manifest after)
    {
        var patterns = Manifest.Read(before.Path, before.Manifest!, [])!.WorkspacePatterns;
        return patterns.Select(each => each.Text).SequenceEqual(after.WorkspacePatterns.Select(each => each.Text));
    }

    private static string WorkspaceOf(Diagnostic problem) =>
        problem.Location!.File.Name[..^ProjectFolder.ManifestName.Length] is [.. var path, '/'] ? path : ".";

    private string RealManifestOf(string path) => editor.RealPathOf(folder.PathOf(ProjectFolder.ManifestOf(path)));

    private void ReadAll()
    {
        var reader = new WorkspaceReader(Folder);
        var found = reader.Discover();
        var readable = found.Select(workspace => workspace.Path).ToHashSet();
        var byIsListing = reader.Problems.ToLookup(problem => readable.Contains(WorkspaceOf(problem)));
        listingProblems = [.. byIsListing[true].Select(each => EditorProblems.WorkspacesFromLockfile(each.Location))];

        var broken = byIsListing[false].Select(WorkspaceOf).ToHashSet();
        var hidden = All.Select(workspace => workspace.Path).Where(path => broken.Any(above => IsBelow(path, above)));
        var installed = reader.NeedsYarnsList ? InstalledWorkspaces() : [];
        var others = new WorkspaceReader(Folder);
        found.AddRange(others.Read([.. hidden.Union(installed).Except(readable).Except(broken)]));
        Keep(found, [.. byIsListing[false], .. others.Problems, .. Files.Failures]);

        static bool IsBelow(string path, string above) =>
            above == "." || path.StartsWith($"{above}/", StringComparison.Ordinal);
    }

    private void Keep(List<Workspace> found, List<Diagnostic> errors)
    {
        unreadable.Clear();
        foreach (var ofWorkspace in errors.GroupBy(WorkspaceOf))
            unreadable[ofWorkspace.Key] = [.. ofWorkspace];
        unexplored = [.. unreadable.Keys];
        All = [.. found.Where(each => IsReadable(each.Path)), .. All.Where(each => !IsReadable(each.Path))];

        paths.Clear();
        foreach (var path in All.Select(workspace => workspace.Path).Concat(unexplored))
            paths[RealManifestOf(path)] = path;
    }

    /// <summary>Yarn's own list, for patterns that only it can expand, as the last install wrote it.</summary>
    private IEnumerable<string> InstalledWorkspaces() =>
        Lockfile.Workspaces(Lockfile.TextIn(Folder)).Select(workspace => workspace.Path);
}
