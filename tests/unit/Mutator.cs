using System.Text;

namespace Catalogs.Tests;

/// <summary>
/// Damages a file the way hands, merges and disks do, with a bias towards the characters that YAML and JSON care about.
/// </summary>
internal sealed class Mutator(Random random)
{
    private static readonly byte[][] Tokens =
    [
        .. new[]
        {
            "\n",
            "\r\n",
            "\r",
            " ",
            "  ",
            "\t",
            ":",
            ": ",
            ",",
            "#",
            " # x",
            "-",
            "- ",
            "? ",
            "{",
            "}",
            "[",
            "]",
            "{}",
            "\"",
            "'",
            "\\",
            "\\u",
            "\\ud800",
            "\\U7fffffff",
            "&a ",
            "*a",
            "<<: *a\n",
            "<<: ",
            "!!str ",
            "!",
            "|",
            ">",
            "|+\n",
            "---\n",
            "...\n",
            "%YAML 1.2\n",
            "@",
            "~",
            "null",
            "true",
            "0",
            "😀",
            "\uFEFF",
            "\u0085",
            "\u2028",
            "\0",
            "\e[31m",
            "/",
            "..",
            "**",
            "catalog:",
            "catalogs:",
            "root",
            "list:",
            "<<<<<<< ours\n",
        }.Select(Encoding.UTF8.GetBytes),
    ];

    public T Pick<T>(IReadOnlyList<T> options) => options[random.Next(options.Count)];

    public byte[] Mutate(byte[] bytes)
    {
        for (var count = random.Next(4); count >= 0; count--)
        {
            var start = random.Next(bytes.Length + 1);
            var end = Math.Min(start + random.Next(Pick([2, 8, 60])), bytes.Length);
            var (lineStart, lineEnd) = (
                bytes.AsSpan(0, start).LastIndexOf((byte)'\n') + 1,
                end + bytes.AsSpan(end).IndexOf((byte)'\n') + 1
            );
            bytes = random.Next(12) switch
            {
                < 4 => [.. bytes[..start], .. Pick(Tokens), .. bytes[start..]],
                4 => [.. bytes[..start], .. Pick(Tokens), .. bytes[end..]],
                5 => [.. bytes[..lineStart], .. Pick(Tokens), .. bytes[lineStart..]],
                6 => [.. bytes[..start], (byte)random.Next(256), .. bytes[start..]],
                7 => [.. bytes[..start], .. bytes[end..]],
                8 => [.. bytes[..lineStart], .. bytes[lineEnd..]],
                9 => [.. bytes[..lineEnd], .. bytes[lineStart..]],
                10 => [.. bytes[..end], .. bytes[start..]],
                _ => bytes[..Math.Max(start, bytes.Length - 40)],
            };
        }
        return bytes;
    }
}
