using System.Text.Json.Nodes;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// Learns of changes on disk with no thread and no timer. It compares the stamps of the files that were read: when the
/// editor reports a change, and where the editor does not watch, before handling a message.
/// </summary>
internal sealed class DiskWatch(OpenProjects projects, EditorFiles editor, Connection connection)
{
    private const int CreatedOrDeleted = 5;

    /// <summary>
    /// This many stamps take about a millisecond. More are compared once a second while someone types.
    /// </summary>
    private const int CheapStamps = 400;
    private const int PauseMilliseconds = 1000;

    private long? registration;
    private bool isWatched;
    private long lastFullCheck;

    public void Register(string rcName)
    {
        var names =
            $"package.json,{CatalogsFile.UsualName},{CatalogsFile.OtherName},{CatalogsLock.Name},yarn.lock,{rcName}";
        // A folder that is moved or deleted is reported alone, without the files in it.
        var watchers = new JsonArray(
            new JsonObject { ["globPattern"] = $"**/{{{names}}}" },
            new JsonObject { ["globPattern"] = "**/*", ["kind"] = CreatedOrDeleted }
        );
        var watching = new JsonObject
        {
            ["id"] = "files",
            ["method"] = "workspace/didChangeWatchedFiles",
            ["registerOptions"] = new JsonObject { ["watchers"] = watchers },
        };
        registration = connection.Ask(
            "client/registerCapability",
            new() { ["registrations"] = new JsonArray(watching) }
        );
    }

    public void TakeAnswer(JsonInput response)
    {
        if (registration is not null && response["id"].OptionalNumber == registration)
            isWatched = !response["error"].IsPresent;
    }

    /// <summary>A path that is reported is read again, whatever its stamp.</summary>
    public void TakeReport(List<string> paths)
    {
        var closed = paths.FindAll(path => !editor.Open.ContainsKey(path));
        var matters = closed.Exists(path => !IsInstalled(path) || projects.All.Any(each => each.DependsOn(path)));
        if (!matters)
            return;
        projects.Notice(project => [.. closed.Union(project.ChangedOnDisk(withWorkspaces: true))]);
        projects.Reconcile();
    }

    /// <summary>
    /// The catalogs' own files are few, and some lie outside the editor's folders, so those always count.
    /// </summary>
    public void Check(bool isTyping)
    {
        var isDue = !isTyping || Environment.TickCount64 - lastFullCheck >= PauseMilliseconds;
        if (isDue)
            lastFullCheck = Environment.TickCount64;
        projects.Notice(project =>
            project.ChangedOnDisk(!IsWatched(project) && (isDue || project.Workspaces.Files.Count <= CheapStamps))
        );
    }

    private static bool IsInstalled(string path) =>
        Array.Exists(path.Split(Path.DirectorySeparatorChar), name => name is "node_modules" or ".git" or ".yarn");

    /// <summary>An editor watches its own folders only.</summary>
    private bool IsWatched(OpenProject project) =>
        isWatched && ProjectFolder.Upwards(project.Folder.Root).Intersect(projects.Folders, Paths.Comparer).Any();
}
