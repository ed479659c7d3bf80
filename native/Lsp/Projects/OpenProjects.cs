using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp.Projects;

/// <summary>The projects of the editor's folders and of its open files. It passes changes on to them.</summary>
/// <param name="only">The root of the one project to serve, where the editor starts a server for each.</param>
internal sealed class OpenProjects(EditorFiles editor, Connection connection, string rcName, string? only)
{
    private readonly Dictionary<string, (OpenProject Project, Publisher Publisher)> byRoot = new(Paths.Comparer);

    public List<string> Folders { get; } = [];
    public bool RefreshesHints { get; init; }

    public IEnumerable<OpenProject> All => byRoot.Values.Select(each => each.Project);

    /// <summary>The project that a file is in, which is opened if need be. Null if there is none.</summary>
    public OpenProject? Of(string path)
    {
        var folder = Find(Path.GetDirectoryName(path) ?? path);
        return folder is null ? null : Open(folder);
    }

    /// <summary>Opens the projects that folders and files are in now, and closes the others.</summary>
    public void Reconcile()
    {
        var places = editor.Open.Keys.Select(path => Path.GetDirectoryName(path) ?? path).Concat(Folders).Append(only);
        var wanted = places.OfType<string>().Distinct().Select(Find).OfType<ProjectFolder>().ToList();
        foreach (var root in byRoot.Keys.Except(wanted.Select(folder => folder.Root), Paths.Comparer).ToList())
        {
            byRoot[root].Publisher.Withdraw();
            byRoot.Remove(root);
            RefreshHints();
        }
        foreach (var folder in wanted)
            Open(folder);
    }

    /// <param name="changes">The paths that may have changed, for a project.</param>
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

    private ProjectFolder? Find(string folder)
    {
        var project = YarnProjects.Around(folder, editor, rcName);
        return only is null || Paths.Comparer.Equals(only, project?.Root) ? project : null;
    }

    private OpenProject Open(ProjectFolder folder)
    {
        if (byRoot.TryGetValue(folder.Root, out var open))
            return open.Project;

        var project = new OpenProject(folder, editor);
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
}
