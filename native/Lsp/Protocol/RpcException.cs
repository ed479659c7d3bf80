using Catalogs.Text;

namespace Catalogs.Lsp.Protocol;

/// <summary>The error codes of JSON-RPC and of the Language Server Protocol.</summary>
internal enum RpcError
{
    Parse = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    Internal = -32603,
    NotInitialized = -32002,
    RequestFailed = -32803,
}

/// <summary>Ends the handling of one message with one of the protocol's errors.</summary>
internal sealed class RpcException(RpcError code, string message) : Exception(message)
{
    public RpcError Code { get; } = code;

    /// <summary>Editors show the message of this code to the user.</summary>
    public static RpcException Refused(Refusal refusal) => new(RpcError.RequestFailed, ReasonOf(refusal));

    public static string ReasonOf(Refusal refusal)
    {
        var error = refusal.Problems.First(problem => problem.IsError);
        return error.Location is null ? error.Message : $"{error.Location}: {error.Message}";
    }
}
