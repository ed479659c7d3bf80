using System.Buffers;

namespace Catalogs.Hosts;

/// <summary>Splits a stream into lines as they arrive.</summary>
internal static class InputLines
{
    private const int LongestLine = 256 * 1024 * 1024;

    /// <summary>The lines that are not blank. Each one's bytes last until the next is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Of(Stream input)
    {
        var line = new ArrayBufferWriter<byte>();
        var chunk = new byte[64 * 1024];
        var rest = Memory<byte>.Empty;
        var hasEnded = false;
        while (!hasEnded)
        {
            if (rest.IsEmpty)
                rest = chunk.AsMemory(0, input.Read(chunk));
            hasEnded = rest.IsEmpty;

            var lineBreak = rest.Span.IndexOf((byte)'\n');
            var length = lineBreak < 0 ? rest.Length : lineBreak + 1;
            Append(rest.Span[..length], line);
            rest = rest[length..];
            if (lineBreak < 0 && !hasEnded)
                continue;

            if (line.WrittenSpan.ContainsAnyExcept(" \t\r\n"u8))
                yield return line.WrittenMemory;
            line.Clear();
        }
    }

    /// <summary>Past the limit a line is cut, which makes it invalid JSON.</summary>
    private static void Append(ReadOnlySpan<byte> part, ArrayBufferWriter<byte> line)
    {
        if (line.WrittenCount >= LongestLine)
            return;
        part.CopyTo(line.GetSpan(part.Length));
        line.Advance(part.Length);
    }
}
