using System.Buffers;
using System.Text.Json;
using Catalogs.Messages;
using Catalogs.Operations;
using Catalogs.Output;
using CommunityToolkit.HighPerformance.Buffers;

namespace Catalogs.Hosts;

/// <summary>Answers each line of JSON on its input with one line of JSON, until the input ends.</summary>
internal static class StdioHost
{
    private const int LongestRequest = 256 * 1024 * 1024;

    public static void Serve(Stream input, Stream output)
    {
        using var session = new Session();
        using var line = new ArrayPoolBufferWriter<byte>();
        var chunk = new byte[64 * 1024];
        while (input.Read(chunk) is > 0 and var length)
        {
            for (var rest = chunk.AsSpan(0, length); !rest.IsEmpty; )
            {
                var end = rest.IndexOf((byte)'\n');
                var part = end < 0 ? rest : rest[..end];
                // Past the limit the line is cut, which makes it invalid JSON.
                if (line.WrittenCount < LongestRequest)
                {
                    part.CopyTo(line.GetSpan(part.Length));
                    line.Advance(part.Length);
                }
                if (end < 0)
                    break;
                Answer(session, line, output);
                rest = rest[(end + 1)..];
            }
        }
        Answer(session, line, output);
    }

    private static void Answer(Session session, ArrayPoolBufferWriter<byte> line, Stream output)
    {
        if (!line.WrittenSpan.Trim(" \t\r"u8).IsEmpty)
        {
            var answer = new ArrayBufferWriter<byte>();
            using (var writer = new Utf8JsonWriter(answer, ReportFormats.JsonOptions))
                JsonSerializer.Serialize(writer, Respond(session, line.WrittenSpan), ProtocolJson.Default.Response);
            answer.Write("\n"u8);
            output.Write(answer.WrittenSpan);
        }
        line.Clear();
    }

    private static Response Respond(Session session, ReadOnlySpan<byte> json)
    {
        Request request;
        try
        {
            if (HasNull(json))
                return Reject("It has a null; leave the field out instead");
            request = JsonSerializer.Deserialize(json, ProtocolJson.Default.Request)!;
        }
        catch (JsonException error)
        {
            return Reject(error.Message);
        }
        if (request.Protocol != Response.ProtocolVersion)
            return Reject($"It is for protocol {request.Protocol}, and this engine speaks {Response.ProtocolVersion}");
        if (
            request.Cwd.Length == 0
            || $"{request.Cwd}{request.RcFilename}{string.Concat(request.WorkspacePaths ?? [])}".Contains('\0')
        )
            return Reject("A path in it is empty or has a NUL character");

        var (report, outcome, lines, isPending, needsPaths) = session.Run(request);
        return new Response(
            report.Failed ? 1 : 0,
            lines,
            report.HasFooter && request.Format == Format.Text,
            isPending,
            needsPaths,
            outcome.Staging,
            outcome.Packages,
            outcome.Group,
            outcome.Arguments,
            outcome.Lookups,
            outcome.Question,
            outcome.Warnings?.Render(request.Format, request.Colour),
            // These go through the install's own report, which has its own JSON form.
            outcome.AtInstall?.Render(Format.Text, request.Colour)
        );
    }

    /// <summary>The serializer would let a null through inside a list, whatever the list's type says.</summary>
    private static bool HasNull(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json.IndexOf("null"u8) < 0 ? "0"u8 : json);
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.Null)
                return true;
        }
        return false;
    }

    private static Response Reject(string reason) =>
        new(1, Report.Of([FileProblems.BadRequest(reason)]).Render(Format.Text, colour: false));
}
