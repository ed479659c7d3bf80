using System.Text.Json;
using System.Text.Json.Nodes;
using Catalogs.Disk;
using Catalogs.Lsp;
using Catalogs.Lsp.Protocol;
using Catalogs.Project.Rc;

namespace Catalogs.Tests.Lsp;

/// <summary>The error with which the server answered a request.</summary>
internal sealed class RequestFailedException(int code, string message) : Exception(message)
{
    public int Code => code;
}

/// <summary>
/// An editor's end of the protocol, with the server in this process. When a call returns, the server has handled the
/// message and all that it sent has been taken in.
/// </summary>
internal sealed class Client : IDisposable
{
    private readonly MemoryStream output = new();
    private readonly LanguageServer server;
    private JsonNode? response;

    public Client() => server = new LanguageServer(new DiskFiles(), RcFile.UsualName, "1.0.0", output);

    /// <summary>The latest list for each URI.</summary>
    public OrderedDictionary<string, JsonArray> Diagnostics { get; } = [];

    /// <summary>What the server has asked to show to the user.</summary>
    public List<string> Messages { get; } = [];

    public int HintRefreshes { get; private set; }

    /// <summary>The last edit that the server asked for by itself.</summary>
    public JsonNode? AskedEdit { get; private set; }

    public void Notify(string method, object parameters) =>
        Send(
            new
            {
                jsonrpc = "2.0",
                method,
                @params = parameters,
            }
        );

    public JsonNode? Request(string method, object parameters)
    {
        response = null;
        Send(
            new
            {
                jsonrpc = "2.0",
                id = 1,
                method,
                @params = parameters,
            }
        );
        Assert.NotNull(response);
        return response["error"] is { } error
            ? throw new RequestFailedException((int)error["code"]!, (string)error["message"]!)
            : response["result"];
    }

    public void Dispose()
    {
        Request("shutdown", new { });
        Assert.Equal(0, Send(new { jsonrpc = "2.0", method = "exit" }));
        output.Dispose();
    }

    /// <summary>Returns the exit code that the server would have if its input ended here.</summary>
    private int Send(object message)
    {
        using var input = new MemoryStream();
        Frames.Write(input, JsonSerializer.SerializeToUtf8Bytes(message));
        input.Position = 0;
        var exitCode = server.Serve(input);

        output.Position = 0;
        var received = Frames.Read(output).Select(body => JsonNode.Parse(body)!).ToList();
        output.SetLength(0);
        received.ForEach(Take);
        return exitCode;
    }

    private void Take(JsonNode message)
    {
        var parameters = message["params"]!;
        switch ((string?)message["method"])
        {
            case null:
                response = message;
                return;
            case "textDocument/publishDiagnostics":
                Diagnostics[(string)parameters["uri"]!] = parameters["diagnostics"]!.AsArray();
                break;
            case "window/showMessage":
                Messages.Add((string)parameters["message"]!);
                break;
            case "window/logMessage":
                Assert.Fail($"The server logged: {parameters["message"]}");
                break;
            case "workspace/applyEdit":
                AskedEdit = parameters["edit"];
                break;
            case "workspace/inlayHint/refresh":
                HintRefreshes++;
                break;
        }
        if (message["id"] is { } id)
            Send(
                new
                {
                    jsonrpc = "2.0",
                    id,
                    result = (object?)null,
                }
            );
    }
}
