using System.Text.Json;
using System.Text.Json.Nodes;
using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp;

/// <summary>
/// The Language Server Protocol's life cycle and errors. It handles one message at a time, on the caller's thread, and
/// no message but <c>exit</c> ends it. It also ends with its input, or with the editor's process.
/// </summary>
internal sealed class LanguageServer(IFiles disk, string rcName, string version, Stream output)
{
    private readonly Connection connection = new(output);
    private EditorSession? session;
    private bool isShutDown;
    private bool hasExited;

    /// <summary>Returns the exit code, which the protocol wants to be 0 only after <c>shutdown</c>.</summary>
    public int Serve(Stream input)
    {
        foreach (var body in Frames.Read(input))
        {
            Receive(body);
            if (hasExited)
                break;
        }
        return isShutDown ? 0 : 1;
    }

    private static JsonDocument Parse(byte[]? body)
    {
        try
        {
            return JsonDocument.Parse(
                body ?? throw new RpcException(RpcError.Parse, "The header has no valid Content-Length.")
            );
        }
        catch (JsonException error)
        {
            throw new RpcException(RpcError.Parse, error.Message);
        }
    }

    private static JsonNode? IdOf(JsonInput id) => id.OptionalText is { } text ? text : (JsonNode?)id.OptionalNumber;

    private static RpcException AsRpcError(Exception error)
    {
        var code = error is FileException || FileException.IsCause(error) ? RpcError.RequestFailed : RpcError.Internal;
        return error as RpcException ?? new RpcException(code, FileException.ProblemOf(error).Message);
    }

    private void Receive(byte[]? body)
    {
        JsonNode? id = null;
        try
        {
            using var json = Parse(body);
            var message = new JsonInput(json.RootElement, "message");
            id = IdOf(message["id"]);
            Dispatch(message, id);
        }
        catch (Exception error)
        {
            // If it is the output that failed, this fails too, and ends the server.
            var failure = AsRpcError(error);
            connection.Fail(id?.DeepClone(), failure.Code, failure.Message);
        }
    }

    private void Dispatch(JsonInput message, JsonNode? id)
    {
        var hasOutcome = message["result"].Kind != JsonValueKind.Undefined || message["error"].IsPresent;
        if (hasOutcome && !message["method"].IsPresent)
        {
            session?.Watch.TakeAnswer(message);
            return;
        }

        var method = message["method"].OptionalText;
        var hasBadId = id is null && message["id"].Kind != JsonValueKind.Undefined;
        if (method is null || hasBadId || message["jsonrpc"].OptionalText != "2.0")
        {
            const string Expected = "A message is an object with \"jsonrpc\": \"2.0\", a method, and maybe an id.";
            throw new RpcException(RpcError.InvalidRequest, Expected);
        }

        if (id is null)
            Take(method, message["params"]);
        else
            connection.Respond(id, Answer(method, message["params"]));
    }

    private JsonNode? Answer(string method, JsonInput parameters)
    {
        if (isShutDown)
            throw new RpcException(RpcError.InvalidRequest, "The server has been shut down.");
        if (method == "initialize")
            return Initialize(parameters);
        if (session is null)
            throw new RpcException(RpcError.NotInitialized, "The first request must be 'initialize'.");

        isShutDown = method == "shutdown";
        return isShutDown ? null : session.Answer(method, parameters);
    }

    private JsonObject Initialize(JsonInput parameters)
    {
        if (session is not null)
            throw new RpcException(RpcError.InvalidRequest, "The server is initialized already.");
        session = new EditorSession(parameters, connection, disk, rcName);
        if (parameters["processId"].OptionalNumber is > 0 and <= int.MaxValue and var id)
            OtherProcess.ExitAfter((int)id);
        return Capabilities.Of(version, session.Client);
    }

    /// <summary>A notification has no answer, so what is wrong with it goes to the editor's log.</summary>
    private void Take(string method, JsonInput parameters)
    {
        hasExited = method == "exit";
        if (hasExited || isShutDown)
            return;
        try
        {
            session?.Take(method, parameters);
        }
        catch (Exception error)
        {
            connection.LogError($"{method}: {AsRpcError(error).Message}");
        }
    }
}
