using System.Text.Json;
using System.Text.Json.Nodes;

namespace Catalogs.Tests.Lsp;

/// <summary>
/// What a user does in an editor. Files are named from the project's root. A place is some text of a file, with
/// <c>|</c> for the cursor.
/// </summary>
internal sealed class Editor : IDisposable
{
    private readonly EditedProject project;
    private readonly Dictionary<string, (string Text, int Version)> documents = [];

    /// <param name="folders">Those that it has open; by default the root.</param>
    public Editor(EditedProject project, string abilities = Abilities.VsCode, string[]? folders = null)
    {
        this.project = project;
        var workspaceFolders = (folders ?? ["."]).Select(name => new { name, uri = UriOf(name) });
        var answer = Client.Request("initialize", new { capabilities = JsonNode.Parse(abilities), workspaceFolders });
        ServerAbilities = answer!["capabilities"]!;
        Client.Notify("initialized", new { });
    }

    public Client Client { get; } = new();
    public JsonNode ServerAbilities { get; }

    public string UriOf(string name) => new Uri(project.PathOf(name)).AbsoluteUri;

    public string NameOf(string uri) => Path.GetRelativePath(project.Root, new Uri(uri).LocalPath).Replace('\\', '/');

    /// <summary>A file on disk is read without its BOM, which editors keep to themselves.</summary>
    public string Text(string name)
    {
        if (documents.TryGetValue(name, out var document))
            return document.Text;
        return File.Exists(project.PathOf(name)) ? project[name] : "";
    }

    public void Open(string name, string? text = null)
    {
        documents[name] = (text ??= Text(name), 1);
        Client.Notify(
            "textDocument/didOpen",
            new
            {
                textDocument = new
                {
                    uri = UriOf(name),
                    version = 1,
                    text,
                },
            }
        );
    }

    public void Close(string name)
    {
        documents.Remove(name);
        Client.Notify("textDocument/didClose", new { textDocument = new { uri = UriOf(name) } });
    }

    /// <summary>Types over the first occurrence of a text.</summary>
    public void Type(string name, string from, string to)
    {
        var start = Find(name, from);
        var range = new { start = PositionOf(name, start), end = PositionOf(name, start + from.Length) };
        Change(name, JsonSerializer.SerializeToNode(range)!, to);
    }

    public void Change(string name, JsonNode range, string text)
    {
        if (!documents.ContainsKey(name))
            Open(name);
        var (old, version) = documents[name];
        var edited = old[..OffsetOf(name, range["start"]!)] + text + old[OffsetOf(name, range["end"]!)..];
        documents[name] = (edited, ++version);
        var textDocument = new { uri = UriOf(name), version };
        Client.Notify("textDocument/didChange", new { textDocument, contentChanges = new[] { new { range, text } } });
    }

    /// <summary>Saves these documents, or all.</summary>
    public void Save(params string[] names)
    {
        foreach (var name in names.Length > 0 ? names : [.. documents.Keys])
        {
            project[name] = Text(name);
            Client.Notify("textDocument/didSave", new { textDocument = new { uri = UriOf(name) } });
        }
    }

    /// <summary>Says, as its file watcher would, that something has changed on disk.</summary>
    public void ReportChange(string name) =>
        Client.Notify("workspace/didChangeWatchedFiles", new { changes = new[] { new { uri = UriOf(name) } } });

    public JsonNode? Ask(string method, string name, string place, object? context = null, string? newName = null)
    {
        var position = PositionOf(name, Find(name, place.Replace("|", "")) + Math.Max(place.IndexOf('|'), 0));
        var (textDocument, range) = (new { uri = UriOf(name) }, new { start = position, end = position });
        return Client.Request(
            $"textDocument/{method}",
            new
            {
                textDocument,
                position,
                range,
                context,
                newName,
            }
        );
    }

    public string Hover(string name, string place) => (string)Ask("hover", name, place)!["contents"]!["value"]!;

    public string Definition(string name, string place) => Shown(Ask("definition", name, place)!);

    public List<string> References(string name, string place) =>
        [.. Ask("references", name, place)!.AsArray().Select(Shown)];

    /// <summary>Each diagnostic with its file. A request comes first, at which the server looks at the disk.</summary>
    public List<(string Name, JsonNode Diagnostic)> Diagnostics()
    {
        Ask("hover", "package.json", "");
        return [.. Client.Diagnostics.SelectMany(file => file.Value.Select(each => (NameOf(file.Key), each!)))];
    }

    /// <summary>Each diagnostic's file, line, underlined text and code.</summary>
    public List<string> Findings() =>
        [
            .. Diagnostics()
                .Select(each => $"{Shown(each.Name, each.Diagnostic["range"]!)} {each.Diagnostic["code"]}")
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Each hint after the text of its line.</summary>
    public List<string> Hints(string name)
    {
        var range = new { start = PositionOf(name, 0), end = PositionOf(name, Text(name).Length) };
        var hints = Client.Request("textDocument/inlayHint", new { textDocument = new { uri = UriOf(name) }, range });
        return [.. (hints?.AsArray() ?? []).Select(hint => $"{LineUpTo(hint!["position"]!)} «{hint["label"]}»")];

        string LineUpTo(JsonNode position) => Text(name)[..OffsetOf(name, position)].Split('\n')[^1].Trim();
    }

    public List<JsonNode> Actions(string name, string place, object? context = null) =>
        [.. Ask("codeAction", name, place, context)!.AsArray().OfType<JsonNode>()];

    public List<string> Titles(string name, string place, object? context = null) =>
        Actions(name, place, context).ConvertAll(action => (string)action["title"]!);

    public JsonNode Offered(string name, string place, string title, object? context = null) =>
        Assert.Single(Actions(name, place, context), action => (string)action["title"]! == title);

    /// <summary>Why an action is disabled.</summary>
    public string? Obstacle(string name, string place, string title) =>
        (string?)Offered(name, place, title)["disabled"]?["reason"];

    /// <summary>Runs an action, in whichever form it came, and returns each of its replacements.</summary>
    public List<string> Pick(string name, string place, string title, object? context = null)
    {
        var action = Offered(name, place, title, context);
        Assert.Null(action["disabled"]);
        if (action["command"] is not { } command)
            return Apply(action["edit"] ?? Client.Request("codeAction/resolve", action)!["edit"]!);
        Client.Request("workspace/executeCommand", command is JsonObject ? command : action);
        return Apply(Client.AskedEdit!);
    }

    public void Rename(string name, string place, string newName) =>
        Apply(Ask("rename", name, place, newName: newName)!);

    public void Dispose() => Client.Dispose();

    private List<string> Apply(JsonNode edit)
    {
        var files = edit["documentChanges"] is JsonArray changes
            ? changes
                .Where(each => each!["edits"] is not null)
                .Select(each => ((string)each!["textDocument"]!["uri"]!, each["edits"]!))
            : edit["changes"]!.AsObject().Select(each => (each.Key, each.Value!));
        List<string> made = [];
        foreach (var (uri, edits) in files)
        {
            var name = NameOf(uri);
            made.AddRange(
                edits.AsArray().Select(each => $"{name}: {Covered(name, each!["range"]!)} → {each["newText"]}")
            );
            foreach (var each in edits.AsArray().Reverse())
                Change(name, each!["range"]!, (string)each["newText"]!);
        }
        return made;
    }

    private int Find(string name, string text)
    {
        Assert.Contains(text, Text(name), StringComparison.Ordinal);
        return Text(name).IndexOf(text, StringComparison.Ordinal);
    }

    private object PositionOf(string name, int offset)
    {
        var lines = Text(name)[..offset].Split('\n');
        return new { line = lines.Length - 1, character = lines[^1].Length };
    }

    private int OffsetOf(string name, JsonNode position) =>
        Text(name).Split('\n').Take((int)position["line"]!).Sum(line => line.Length + 1) + (int)position["character"]!;

    private string Covered(string name, JsonNode range) =>
        Text(name)[OffsetOf(name, range["start"]!)..OffsetOf(name, range["end"]!)];

    private string Shown(JsonNode? location) => Shown(NameOf((string)location!["uri"]!), location["range"]!);

    private string Shown(string name, JsonNode range) =>
        $"{name}:{(int)range["start"]!["line"]! + 1} {Covered(name, range)}";
}
