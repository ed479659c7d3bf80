using Catalogs.Commands;
using Catalogs.Disk;
using Catalogs.Messages;
using Catalogs.Output.Formats;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Hosts;

/// <summary>
/// Answers each request on its input with one response, until the input ends. Each is a line of JSON.
/// </summary>
internal sealed class StdioHost(Session session, IEnumerator<ReadOnlyMemory<byte>> input, Stream output)
{
    public static void Serve(Stream input, Stream output)
    {
        using var session = new Session(new DiskFiles());
        using var lines = InputLines.Of(input).GetEnumerator();
        var host = new StdioHost(session, lines, output);
        while (lines.MoveNext())
            host.Answer(lines.Current.Span);
    }

    private static Outcome<Envelope> ReadEnvelope(ReadOnlySpan<byte> json)
    {
        var read = Wire.Read(json, typeof(Envelope));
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

        var request = Wire.Read(json, command.RequestType);
        var invocation = envelope.Value;
        var yarn = invocation.Answers
            ? new StdioYarn(input, output, new Rendering(invocation.Format, invocation.Colour))
            : null;
        Send(
            request.IsRefused ? Refuse(request.Refusal.Problems) : command.Run(session, invocation, request.Value, yarn)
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

    private void Send(Response response) => Wire.Send(response, output);
}
