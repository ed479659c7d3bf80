using System.Globalization;
using System.Text;

namespace Catalogs.Lsp.Protocol;

/// <summary>The protocol's framing: header lines, a blank line, and as many bytes as the header says.</summary>
internal static class Frames
{
    private const string LengthHeader = "Content-Length:";
    private const int LongestBody = 128 * 1024 * 1024;
    private const int LongestLine = 1024;

    /// <summary>
    /// Each body as it arrives, until the input ends. Null stands for a header with no usable length.
    /// </summary>
    public static IEnumerable<byte[]?> Read(Stream stream)
    {
        var input = new BufferedStream(stream, 64 * 1024);
        var hasHeader = false;
        int? length = null;
        for (var line = ReadLine(input); line is not null; line = ReadLine(input))
        {
            if (line.Length > 0)
            {
                hasHeader = true;
                length = LengthIn(line) ?? length;
                continue;
            }
            if (!hasHeader)
                continue;

            var body = new byte[length ?? 0];
            var received = input.ReadAtLeast(body, body.Length, throwOnEndOfStream: false);
            if (received < body.Length)
                yield break;
            yield return length is null ? null : body;
            hasHeader = false;
            length = null;
        }
    }

    public static void Write(Stream output, ReadOnlySpan<byte> body)
    {
        var header = Encoding.ASCII.GetBytes($"{LengthHeader} {body.Length}\r\n\r\n");
        output.Write([.. header, .. body]);
        output.Flush();
    }

    /// <summary>
    /// After a wrong length, the rest of that body comes first on the next header's line. Looking for the header
    /// anywhere in a line recovers from that.
    /// </summary>
    private static int? LengthIn(string line)
    {
        var start = line.LastIndexOf(LengthHeader, StringComparison.OrdinalIgnoreCase);
        if (start < 0)
            return null;
        var digits = line.AsSpan(start + LengthHeader.Length).Trim();
        var isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var length);
        return isNumber && length <= LongestBody ? length : null;
    }

    /// <summary>Of a long line, only the end. Null at the end of the input.</summary>
    private static string? ReadLine(Stream input)
    {
        var line = new StringBuilder();
        for (var next = input.ReadByte(); next >= 0; next = input.ReadByte())
        {
            if (next == '\n')
                return line.ToString().TrimEnd('\r');
            if (line.Length == LongestLine)
                line.Remove(0, LongestLine / 2);
            line.Append((char)next);
        }
        return null;
    }
}
