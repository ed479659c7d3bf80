using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Edits;
using Catalogs.Lsp.Protocol;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>Keeps the editor's list of one project's problems current, by sending the files where it differs.</summary>
internal sealed class Publisher(OpenProject project, EditorFiles editor, Connection connection)
{
    private const int Error = 1;
    private const int Warning = 2;
    private const int Hint = 4;
    private const int Unnecessary = 1;

    /// <summary>By the file's name.</summary>
    private readonly Dictionary<string, Published> published = [];

    public static JsonObject ToJson(Diagnostic problem, Places places)
    {
        var location = problem.Location!;
        var json = new JsonObject
        {
            ["range"] = places.RangeOf(location.File, Places.TokenAt(location)),
            ["severity"] = problem.Severity switch
            {
                Severity.Error => Error,
                Severity.Warning => Warning,
                _ => Hint,
            },
            ["code"] = problem.Code,
            ["source"] = "catalogs",
            ["message"] = StyledText.Printable(problem.Message),
        };
        if (problem.Code == EditorProblems.UnusedEntryCode)
            json["tags"] = new JsonArray((JsonNode)Unnecessary);
        return json;
    }

    /// <summary>
    /// Sends the lists that have changed. Each version of an open document gets one, even if it is empty.
    /// </summary>
    public void Publish()
    {
        var places = new Places(project, editor);
        var byFile = ShownProblems.Of(project).ToLookup(problem => problem.Location!.File.Name);
        var open = editor.Open.Keys.Where(project.Owns).Select(path => project.Latest(path)!.Name);
        foreach (var name in open.Union(byFile.Select(problems => problems.Key)).Union(published.Keys).ToList())
        {
            var path = project.PathOf(name);
            var now = new Published(editor.Open.GetValueOrDefault(path), project.Latest(path), [.. byFile[name]]);
            if (!now.IsSameAs(published.GetValueOrDefault(name)))
                Send(name, now, places);
        }
    }

    public void Withdraw()
    {
        foreach (var each in published.Values)
            Send(each.Uri, null, []);
        published.Clear();
    }

    private void Send(string name, Published now, Places places)
    {
        now.Uri = places.UriOf(name);
        // An editor may spell the URI of a file that it opens differently, and take it for another file.
        if (published.TryGetValue(name, out var before) && before.Uri != now.Uri && before.Problems.Count > 0)
            Send(before.Uri, null, []);

        var intact = now.Problems.Where(problem =>
            places.Now(problem.Location!.File, Places.TokenAt(problem.Location)) is not null
        );
        Send(now.Uri, now.Document?.Version, intact.Select(problem => ToJson(problem, places)).ToJson());
        if (now is { Document: null, Problems.Count: 0 })
            published.Remove(name);
        else
            published[name] = now;
    }

    private void Send(string uri, long? version, JsonArray diagnostics)
    {
        var parameters = new JsonObject { ["uri"] = uri, ["diagnostics"] = diagnostics };
        if (version is not null)
            parameters["version"] = version;
        connection.Notify("textDocument/publishDiagnostics", parameters);
    }

    private sealed record Published(OpenDocument? Document, SourceFile? File, List<Diagnostic> Problems)
    {
        public string Uri { get; set; } = "";

        public bool IsSameAs(Published? other) =>
            other is not null
            && Document == other.Document
            && File == other.File
            && Problems.SequenceEqual(other.Problems);
    }
}
