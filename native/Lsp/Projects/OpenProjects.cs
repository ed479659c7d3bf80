using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp.Projects;

/// <summary>The projects of the editor's folders and of its open files. It passes changes on to them.</summary>
/// <param name="only">The root of the one project to serve, where the editor starts a server for each.</param>
internal sealed class OpenProjects(EditorFiles editor, Connection connection, string rcName, string? only)
{
    /// <summary>By the real path of each one's root.</summary>
    private readonly Dictionary<string, (OpenProject Project, Publisher Publisher)> byRoot = new(Paths.Comparer);

    public List<string> Folders { get; } = [];
    public bool RefreshesHints { get; init; }

    public IEnumerable<OpenProject> All => byRoot.Values.Select(each => each.Project);

    /// <summary>
    /// The project that a file is in, which is opened if need be. Null if there is none. A link may lead into a project
    /// from outside, or from a project to the file.
    /// </summary>
    public OpenProject? Of(string path)
    {
        var around = FoldersOf(path).Select(Find).OfType<Root>().Select(Open).ToList();
        var real = editor.RealPathOf(path);
        return around.Concat(All).FirstOrDefault(project => project.Owns(real)) ?? around.FirstOrDefault();
    }

    /// <summary>Opens the projects that folders and files are in now, and closes the others.</summary>
    public void Reconcile()
    {
        var folders = Folders
            .Append(only)
            .OfType<string>()
            .SelectMany(folder => new[] { folder, editor.RealPathOf(folder) });
        var places = folders.Concat(editor.Documents.SelectMany(document => FoldersOf(document.Path)));
        var wanted = places.Distinct().Select(Find).OfType<Root>().ToList();
        foreach (var root in byRoot.Keys.Except(wanted.Select(each => each.Folder.Root), Paths.Comparer).ToList())
        {
            byRoot[root].Publisher.Withdraw();
            byRoot.Remove(root);
            RefreshHints();
        }
        foreach (var root in wanted)
            Open(root);
    }

    public void NoticeSave(string path)
    {
        foreach (var (project, publisher) in byRoot.Values)
        {
            if (!project.NoticeSave(path))
                continue;
            publisher.Publish();
            RefreshHints();
        }
    }

    /// <param name="changes">The real paths that may have changed, for a project.</param>
    public void Notice(Func<OpenProject, List<string>> changes)
    {
        var changesHints = false;
        foreach (var (project, publisher) in byRoot.Values)
        {
            var paths = changes(project).FindAll(project.DependsOn);
            if (paths.Count == 0)
                continue;
            changesHints |= project.Notice(paths);
            publisher.Publish();
        }
        if (changesHints)
            RefreshHints();
    }

    private IEnumerable<string> FoldersOf(string path) =>
        new[] { path, editor.RealPathOf(path) }.Select(each => Path.GetDirectoryName(each) ?? each).Distinct();

    private Root? Find(string folder)
    {
        if (YarnProjects.Around(folder, editor, rcName) is not { } found)
            return null;
        var real = editor.RealPathOf(found.Root);
        var isServed = only is null || Paths.Comparer.Equals(editor.RealPathOf(only), real);
        return isServed ? new Root(found with { Root = real, Cwd = real }, found.Root) : null;
    }

    private OpenProject Open(Root root)
    {
        var folder = root.Folder;
        if (byRoot.TryGetValue(folder.Root, out var open))
            return open.Project;

        var project = new OpenProject(folder, root.Shown, editor);
        var publisher = new Publisher(project, editor, connection);
        byRoot[folder.Root] = (project, publisher);
        publisher.Publish();
        if (editor.Open.Keys.Any(project.DependsOn))
            RefreshHints();
        return project;
    }

    private void RefreshHints()
    {
        if (RefreshesHints)
            connection.Ask("workspace/inlayHint/refresh");
    }

    private sealed record Root(ProjectFolder Folder, string Shown);
}
