using System.Text;
using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Branching;

/// <summary>What a commit has for one path. With no blob, the file goes.</summary>
/// <param name="Path">From the top of the repository.</param>
internal sealed record TreeEntry(string Path, string Mode, string? Blob);

/// <summary>A project in a repository whose tracked files are as HEAD has them. It stores files as blobs.</summary>
internal sealed class WorkingTree
{
    private const string UsualMode = "100644";

    private readonly ProjectFolder project;

    /// <summary>Of the tracked files, by their paths.</summary>
    private readonly Dictionary<string, string> modes = [];

    private WorkingTree(ProjectFolder project, Repository repository, string head)
    {
        (this.project, Repository, Head) = (project, repository, head);
        foreach (var line in Listed("ls-files", "--stage", "-z"))
            modes[line[(line.IndexOf('\t') + 1)..]] = line[..UsualMode.Length];
    }

    public Repository Repository { get; }

    public string Head { get; }

    /// <param name="names">The files that decide what is installed. Each has to be committed, or ignored.</param>
    public static Outcome<WorkingTree> Of(ProjectFolder project, IEnumerable<string> names)
    {
        var repository = Repository.Of(project);
        var head = repository.IsRefused ? repository.Refusal : repository.Value.FindBase("HEAD", []);
        if (head.IsRefused)
            return head.Refusal;

        var tree = new WorkingTree(project, repository.Value!, head.Value);
        if (tree.Changed("--untracked-files=no", "--ignore-submodules=dirty") is [_, ..] modified)
            return BranchProblems.Modified(modified);
        var untracked = names.Where(name =>
            project.Has(name) && !tree.modes.ContainsKey(tree.PathOf(name)) && !tree.IsIgnored(name)
        );
        return untracked.ToList() is [_, ..] lacking ? BranchProblems.Untracked(lacking) : tree;
    }

    /// <summary>
    /// Of some files and folders, those that are committed; and with any of them, PnP's files to come.
    /// </summary>
    public List<string> Committed(IReadOnlyList<string> names)
    {
        var files = modes.Keys.Where(path => Path.GetFileName(path) != ".gitignore").ToList();
        var committed = names
            .Select(PathOf)
            .Where(path => files.Exists(file => file == path || file.StartsWith($"{path}/", StringComparison.Ordinal)))
            .ToList();
        var toCome = names.Where(name => name.StartsWith(".pnp.", StringComparison.Ordinal) && !project.Has(name));
        return committed.Count == 0 ? [] : [.. committed, .. toCome.Select(PathOf)];
    }

    /// <summary>The files that some edits leave, through git's filters. Ignored ones stay out.</summary>
    public List<TreeEntry> Store(IEnumerable<FileEdit> edits) =>
        [
            .. edits
                .Where(edit =>
                    edit.ChangesBytes && (modes.ContainsKey(PathOf(edit.After.Name)) || !IsIgnored(edit.After.Name))
                )
                .Select(edit => (Path: PathOf(edit.After.Name), edit.After.Bytes))
                .Select(file =>
                    EntryOf(
                        file.Path,
                        Repository.Require(["hash-object", "-w", "--stdin", $"--path={file.Path}"], file.Bytes).Text
                    )
                ),
        ];

    /// <summary>The files under some paths that differ from HEAD, as they are on disk.</summary>
    public List<TreeEntry> StoreFromDisk(List<string> paths)
    {
        var byIsThere = Changed(["--untracked-files=all", "--", .. paths])
            .ToLookup(path => project.Files.HasFile(Path.Join(Repository.Top, path)));
        var list = Encoding.UTF8.GetBytes(string.Concat(byIsThere[true].Select(path => $"{path}\n")));
        var blobs = Repository.Require(["hash-object", "-w", "--stdin-paths"], list).Text.Split('\n');
        return [.. byIsThere[true].Zip(blobs, EntryOf), .. byIsThere[false].Select(path => EntryOf(path, null))];
    }

    /// <summary>Gives the tracked files under some paths the bytes that HEAD has.</summary>
    public void Restore(List<string> paths) => CheckOut(Modified([.. paths.Select(path => $":(literal){path}")]));

    /// <summary>
    /// Does that for all the other tracked files. The edits may be the user's, so they are kept as a stash, under a
    /// ref of ours: in git's own list, the user's next <c>git stash pop</c> would take it for theirs.
    /// </summary>
    /// <returns>Null if none was edited.</returns>
    public (List<string> Paths, string Stash)? SetAsideAllBut(List<string> paths)
    {
        if (Modified([.. paths.Select(path => $":(literal,exclude){path}")]) is not [_, ..] edited)
            return null;
        var stash = Repository.Require(["stash", "create"]).Text;
        Repository.Require(["update-ref", "--create-reflog", "refs/catalogs/set-aside", stash]);
        CheckOut(edited);
        return (edited, stash);
    }

    private List<string> Modified(string[] pathspecs) =>
        [.. Listed(["diff", "--name-only", "--no-renames", "--ignore-submodules", "-z", "--", .. pathspecs])];

    private void CheckOut(List<string> paths)
    {
        if (paths.Count > 0)
            Repository.Require(
                ["checkout-index", "--force", "-z", "--stdin"],
                Encoding.UTF8.GetBytes(string.Join('\0', paths))
            );
    }

    private TreeEntry EntryOf(string path, string? blob) => new(path, modes.GetValueOrDefault(path, UsualMode), blob);

    /// <summary>An edit of a link is an edit of the file behind it.</summary>
    private string PathOf(string name)
    {
        var path = Links.Behind(project.PathOf(name)) ?? project.PathOf(name);
        var real = Path.Join(
            ProjectFolder.RealPathOf(project.Files, Path.GetDirectoryName(path)!),
            Path.GetFileName(path)
        );
        return (project with { Root = Repository.Top }).NameOf(real);
    }

    private bool IsIgnored(string name) =>
        Repository.Git.Run(Repository.Top, ["check-ignore", "--quiet", "--", PathOf(name)]).Succeeded;

    /// <summary>Each path follows two letters for its state and a space.</summary>
    private List<string> Changed(params string[] options) =>
        [
            .. Listed(["--literal-pathspecs", "status", "--porcelain", "--no-renames", "-z", .. options])
                .Select(line => line[3..]),
        ];

    private string[] Listed(params string[] arguments) =>
        Repository.Require(arguments).Text.Split('\0', StringSplitOptions.RemoveEmptyEntries);
}
