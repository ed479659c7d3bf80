using System.Text.Json.Nodes;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;
using Catalogs.Project.Notes;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// Learns of changes on disk with no thread and no timer, by comparing the size and time of each file that was read
/// with what they are now. It does so when the editor reports a change, and as messages arrive.
/// </summary>
internal sealed class DiskWatch(OpenProjects projects, EditorFiles editor, Connection connection)
{
    private const int CreatedOrDeleted = 5;

    private long? registration;
    private bool isWatched;

    /// <param name="takesFolders">Whether the editor can watch a folder that is not its own.</param>
    public void Register(string rcName, bool takesFolders)
    {
        var names =
            $"package.json,{CatalogsFile.UsualName},{CatalogsFile.OtherName},{CatalogsLock.Name},yarn.lock,{rcName}";
        // A folder that is moved or deleted is reported alone, without the files in it.
        var watchers = new JsonArray(
            new JsonObject { ["globPattern"] = $"**/{{{names}}}" },
            new JsonObject { ["globPattern"] = "**/*", ["kind"] = CreatedOrDeleted }
        );
        if (takesFolders && NoteFile.Folder(editor) is { } cache)
        {
            var notes = new JsonObject { ["baseUri"] = Paths.ToUri(cache), ["pattern"] = $"*{NoteFile.Extension}" };
            watchers.Add((JsonNode)new JsonObject { ["globPattern"] = notes });
        }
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

    /// <summary>A path that the editor reports is read again, even if its size and time are the same.</summary>
    public void TakeReport(List<string> paths)
    {
        var matters = paths.Exists(path =>
            !IsInstalled(path) || projects.All.Any(each => each.DependsOn(editor.RealPathOf(path)))
        );
        if (!matters)
            return;
        editor.ForgetLinks();
        var closed = paths.Select(editor.RealPathOf).Where(path => !editor.Open.ContainsKey(path)).ToList();
        projects.Notice(project => [.. closed.Union(project.ChangedOnDisk(withWorkspaces: true))]);
        projects.Reconcile();
    }

    /// <summary>
    /// Looks for changes that were not reported. Manifests are skipped where the editor watches them. The catalogs'
    /// files never are, since a parent folder's rc may lie outside what it watches.
    /// </summary>
    public void Check()
    {
        projects.Notice(project =>
        {
            var changed = project.ChangedOnDisk(withWorkspaces: !IsWatched(project));
            if (changed.Count > 0)
                editor.ForgetLinks();
            return changed;
        });
    }

    private static bool IsInstalled(string path) =>
        Array.Exists(path.Split(Path.DirectorySeparatorChar), name => name is "node_modules" or ".git" or ".yarn");

    /// <summary>An editor watches its own folders only.</summary>
    private bool IsWatched(OpenProject project) =>
        isWatched
        && ProjectFolder
            .Upwards(project.Folder.Root)
            .Intersect(projects.Folders.Select(editor.RealPathOf), Paths.Comparer)
            .Any();
}
