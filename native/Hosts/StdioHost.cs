using System.Buffers;
using System.Text.Json;
using Catalogs.Commands;
using Catalogs.Disk;
using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Hosts;

/// <summary>Answers each line of JSON on its input with one line of JSON, until the input ends.</summary>
internal sealed class StdioHost(Session session, Stream output)
{
    public static void Serve(Stream input, Stream output)
    {
        using var session = new Session(new DiskFiles());
        var host = new StdioHost(session, output);
        foreach (var line in InputLines.Of(input))
            host.Answer(line.Span);
    }

    /// <summary>The serializer would let a null through inside a list, whatever the list's type says.</summary>
    private static bool HasNull(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("null"u8) < 0)
            return false;
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.Null)
                return true;
        }
        return false;
    }

    private static Outcome<object> Read(ReadOnlySpan<byte> json, Type type)
    {
        try
        {
            if (HasNull(json))
                return FileProblems.BadRequest("It has a null; leave the field out instead");
            return JsonSerializer.Deserialize(json, Wire.Options.GetTypeInfo(type))!;
        }
        catch (JsonException error)
        {
            return FileProblems.BadRequest(error.Message);
        }
    }

    private static Outcome<Envelope> ReadEnvelope(ReadOnlySpan<byte> json)
    {
        var read = Read(json, typeof(Envelope));
        if (read.IsRefused)
            return read.Refusal;

        var envelope = (Envelope)read.Value;
        if (envelope.Protocol != Response.ProtocolVersion)
            return FileProblems.BadRequest(
                $"It is for protocol {envelope.Protocol}, and this engine speaks {Response.ProtocolVersion}"
            );
        string[] paths = [envelope.Cwd, envelope.RcFilename, .. envelope.WorkspacePaths ?? []];
        if (envelope.Cwd.Length == 0 || Array.Exists(paths, path => path.Contains('\0')))
            return FileProblems.BadRequest("A path in it is empty or has a NUL character");
        return envelope;
    }

    private static Response Refuse(IEnumerable<Diagnostic> problems, Invocation? invocation = null)
    {
        var rendering = new Rendering(invocation?.Format ?? Format.Text, invocation?.Colour ?? false);
        return new Response { ExitCode = 1, Lines = rendering.Of(problems) };
    }

    private void Answer(ReadOnlySpan<byte> json)
    {
        var envelope = ReadEnvelope(json);
        if (envelope.IsRefused)
        {
            Send(Refuse(envelope.Refusal.Problems));
            return;
        }

        var command = CommandTable.Find(envelope.Value.Operation);
        if (command is null)
        {
            Send(envelope.Value.Operation == "ping" ? new Response() : Commit(envelope.Value));
            return;
        }

        var request = Read(json, command.RequestType);
        Send(
            request.IsRefused ? Refuse(request.Refusal.Problems) : command.Run(session, envelope.Value, request.Value)
        );
    }

    /// <summary>
    /// The one request that is the session's own: it writes the edits that the request before deferred.
    /// </summary>
    private Response Commit(Envelope envelope)
    {
        if (envelope.Operation != "commit" || !session.HasPending)
            return Refuse([FileProblems.BadRequest($"There is nothing to do for '{envelope.Operation}'")], envelope);
        try
        {
            session.WritePending();
            return new Response();
        }
        catch (Exception error)
        {
            return Refuse([Response.ProblemOf(error)], envelope);
        }
    }

    private void Send(Response response)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(line, Record.JsonOptions))
            JsonSerializer.Serialize(writer, response, Wire.Options.GetTypeInfo(response.GetType()));
        line.Write("\n"u8);
        output.Write(line.WrittenSpan);
    }
}
