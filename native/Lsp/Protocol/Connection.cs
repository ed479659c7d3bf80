using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Catalogs.Lsp.Protocol;

/// <summary>Sends messages to the editor.</summary>
internal sealed class Connection(Stream output)
{
    private const int ErrorMessage = 1;
    private const int WarningMessage = 2;

    private long lastId;

    public void Respond(JsonNode? id, JsonNode? result) => Send(new() { ["id"] = id, ["result"] = result });

    public void Fail(JsonNode? id, RpcError code, string message)
    {
        var error = new JsonObject { ["code"] = (int)code, ["message"] = message };
        Send(new() { ["id"] = id, ["error"] = error });
    }

    public void Notify(string method, JsonObject parameters) =>
        Send(new() { ["method"] = method, ["params"] = parameters });

    public void LogError(string message) =>
        Notify("window/logMessage", new() { ["type"] = ErrorMessage, ["message"] = message });

    /// <summary>
    /// Shows a warning. Editors would turn a Markdown link in a user's text into a real one, so such links are broken
    /// up.
    /// </summary>
    public void Warn(string message) =>
        Notify("window/showMessage", new() { ["type"] = WarningMessage, ["message"] = message.Replace("](", "] (") });

    /// <summary>Returns the id that the answer will have. Nothing waits for it.</summary>
    public long Ask(string method, JsonObject? parameters = null)
    {
        lastId++;
        var request = new JsonObject { ["id"] = lastId, ["method"] = method };
        if (parameters is not null)
            request["params"] = parameters;
        Send(request);
        return lastId;
    }

    private void Send(JsonObject message)
    {
        message["jsonrpc"] = "2.0";
        var body = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(body, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            message.WriteTo(writer);
        Frames.Write(output, body.WrittenSpan);
    }
}

internal static class JsonArrays
{
    public static JsonArray ToJson(this IEnumerable<JsonNode?> items) => new(items.ToArray());

    public static JsonArray Of(params string[] words) => words.Select(word => (JsonNode)word).ToJson();
}
