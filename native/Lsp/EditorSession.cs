using System.Text.Json;
using System.Text.Json.Nodes;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Features;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp;

/// <summary>What lasts from <c>initialize</c> to <c>shutdown</c>, and which code each method goes to.</summary>
internal sealed class EditorSession
{
    private readonly Connection connection;
    private readonly EditorFiles editor;
    private readonly OpenProjects projects;
    private readonly string rcName;

    public EditorSession(JsonInput initialize, Connection connection, IFiles disk, string rcName)
    {
        this.rcName = rcName;
        this.connection = connection;
        Client = new ClientAbilities(initialize["capabilities"]);
        var options = initialize["initializationOptions"];
        editor = new EditorFiles(disk) { IsTrusted = options["trusted"].Kind != JsonValueKind.False };
        var only = PathOf(options["project"]);
        projects = new OpenProjects(editor, connection, rcName, only) { RefreshesHints = Client.RefreshesHints };
        Watch = new DiskWatch(projects, editor, connection);

        projects.Folders.AddRange(PathsIn(initialize["workspaceFolders"]));
        if (projects.Folders.Count == 0 && PathOf(initialize["rootUri"]) is { } root)
            projects.Folders.Add(root);
    }

    public ClientAbilities Client { get; }
    public DiskWatch Watch { get; }

    public JsonNode? Answer(string method, JsonInput request)
    {
        var feature = FeatureFor(method)
            ?? throw new RpcException(RpcError.MethodNotFound, $"Unknown method '{method}'.");
        var about = method switch
        {
            "codeAction/resolve" => request["data"],
            "workspace/executeCommand" => CodeActions.DataOf(request),
            _ => request["textDocument"],
        };
        var uri = about["uri"].Text;
        Watch.Check();
        var requested = RequestedFile.Of(uri, projects, editor);
        return requested is null ? null : feature(requested, request);
    }

    /// <summary>The protocol has unknown notifications ignored.</summary>
    public void Take(string method, JsonInput notification)
    {
        switch (method)
        {
            case "initialized":
                Start();
                break;
            case "textDocument/didOpen":
                Open(notification["textDocument"]);
                break;
            case "textDocument/didChange":
                Change(notification["textDocument"], notification["contentChanges"].Items);
                break;
            case "textDocument/didSave":
                Save(notification["textDocument"]);
                break;
            case "textDocument/didClose":
                Close(notification["textDocument"]);
                break;
            case "workspace/didChangeWatchedFiles":
                Watch.TakeReport(PathsIn(notification["changes"]));
                break;
            case "workspace/didChangeWorkspaceFolders":
                ChangeFolders(notification["event"]);
                break;
        }
    }

    private static string? PathOf(JsonInput uri) => uri.OptionalText is { } text ? Paths.OfUri(text) : null;

    private static List<string> PathsIn(JsonInput list) =>
        [.. list.Items.Select(item => PathOf(item["uri"])).OfType<string>()];

    private Func<RequestedFile, JsonInput, JsonNode?>? FeatureFor(string method) =>
        method switch
        {
            "textDocument/inlayHint" => Hints.In,
            "textDocument/hover" => new Hovers(Client.ShowsMarkdown).At,
            "textDocument/definition" => Navigation.Definition,
            "textDocument/references" => Navigation.References,
            "textDocument/completion" => Completions.At,
            "textDocument/codeAction" => (requested, request) => ActionsIn(requested).List(request),
            "codeAction/resolve" => (requested, request) => ActionsIn(requested).Resolve(request),
            "workspace/executeCommand" => (requested, request) => ActionsIn(requested).Execute(request),
            "textDocument/prepareRename" => Renames.Prepare,
            "textDocument/rename" => (requested, request) => Renames.Rename(requested, request, Client),
            _ => null,
        };

    private CodeActions ActionsIn(RequestedFile requested) => new(requested, Client, connection);

    private void Start()
    {
        if (Client.WatchesFiles)
            Watch.Register(rcName, Client.WatchesOtherFolders);
        projects.Reconcile();
    }

    private void Open(JsonInput document)
    {
        var path = PathOf(document["uri"]);
        if (path is null)
            return;
        var opened = new OpenDocument(document["uri"].Text, path, document["version"].Number, document["text"].Text);
        Watch.Check();
        // An editor may restore half-typed text. Reading the disk first gives a last good version to answer from.
        projects.Of(path);
        editor.Put(opened);
        Notice(path);
        projects.Reconcile();
    }

    private void Change(JsonInput document, List<JsonInput> changes)
    {
        var path = PathOf(document["uri"]);
        if (path is null || editor.OpenedAs(path) is not { } before)
            return;
        editor.Put(before.After(changes, document["version"].OptionalNumber ?? before.Version + 1));
        Notice(path);
        Watch.Check();
    }

    private void Save(JsonInput document)
    {
        if (PathOf(document["uri"]) is { } path)
            projects.NoticeSave(editor.RealPathOf(path));
        Watch.Check();
        projects.Reconcile();
    }

    private void Close(JsonInput document)
    {
        var path = PathOf(document["uri"]);
        if (path is null)
            return;
        editor.Close(path);
        projects.Reconcile();
        Notice(path);
    }

    private void Notice(string path) => projects.Notice(_ => [editor.RealPathOf(path)]);

    private void ChangeFolders(JsonInput change)
    {
        var removed = PathsIn(change["removed"]);
        projects.Folders.RemoveAll(folder => removed.Contains(folder, Paths.Comparer));
        projects.Folders.AddRange(PathsIn(change["added"]));
        projects.Reconcile();
    }
}
