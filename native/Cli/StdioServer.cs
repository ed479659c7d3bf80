using Catalogs.Disk;
using Catalogs.Messages;
using Catalogs.Output.Formats;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Cli;

/// <summary>Answers each request with one response, until the input ends. Each is a line of JSON.</summary>
internal sealed class StdioServer(IWriter writer, TextReader input, Stream output)
{
    public static void Serve(Stream input, Stream output)
    {
        using var writer = new DiskWriter();
        using var lines = new StreamReader(input, leaveOpen: true);
        var server = new StdioServer(writer, lines, output);
        while (lines.ReadLine() is { } line)
            new Reply { Response = server.Answer(line) }.WriteTo(output);
    }

    private static Diagnostic? Check(Envelope envelope)
    {
        if (envelope.Version != Engine.Version)
            return FileProblems.BadRequest(
                $"It is for version {envelope.Version}, and this engine is {Engine.Version}"
            );
        return envelope.Cwd.Length == 0 || (envelope.Cwd + envelope.RcFilename).Contains('\0')
            ? FileProblems.BadRequest("A path in it is empty or has a NUL character")
            : null;
    }

    private Response Answer(string json)
    {
        var read = ProtocolJson.Read<Envelope>(json);
        if (read.IsRefused)
            return Response.Refusing(read.Refusal.Problems, new Rendering(Format.Text, Colour: false));
        var envelope = read.Value;
        var rendering = new Rendering(envelope.Format, envelope.Colour);
        var yarn = envelope.Answers ? new StdioYarn(input, output, rendering) : null;
        var answer = Check(envelope) is { } problem ? problem : Run(envelope, json, yarn);
        return answer.IsRefused ? Response.Refusing(answer.Refusal.Problems, rendering) : answer.Value;
    }

    private Outcome<Response> Run(Envelope envelope, string json, IYarn? yarn)
    {
        if (envelope.Operation == "ping")
            return new Response(0, []);
        if (Step.Find(envelope.Operation) is { } step)
            return Session.Run(TrialFiles.Over(new DiskFiles()), writer, envelope, yarn, step.Role, session =>
                step.Run(session, json)
            );
        if (envelope.Operation != "command")
            return FileProblems.BadRequest($"There is no operation '{envelope.Operation}'");

        var request = ProtocolJson.Read<CommandLineRequest>(json);
        var line = request.IsRefused ? request.Refusal : CommandLine.Parse(request.Value.Words);
        return line.IsRefused ? line.Refusal : line.Value.Run(TrialFiles.Over(new DiskFiles()), writer, envelope, yarn);
    }
}
