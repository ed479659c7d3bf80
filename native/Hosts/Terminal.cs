using System.Text;
using Catalogs.Output;

namespace Catalogs.Hosts;

/// <summary>Standard output and error as UTF-8 with LF, which <see cref="Console.Out"/> is not on Windows.</summary>
internal sealed class Terminal : IDisposable
{
    public TextWriter Output { get; } = Open(Console.OpenStandardOutput(), Console.IsOutputRedirected);
    public TextWriter Error { get; } = Open(Console.OpenStandardError(), Console.IsErrorRedirected);

    /// <summary>The older Windows console prints escape codes as they are; Windows Terminal sets WT_SESSION.</summary>
    public static bool WantsColour =>
        Environment.GetEnvironmentVariable("FORCE_COLOR") is { Length: > 0 } forced
            ? forced is not ("0" or "false")
            : !Console.IsOutputRedirected
                && Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
                && Environment.GetEnvironmentVariable("TERM") != "dumb"
                && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

    /// <summary>Warnings and errors go to standard error.</summary>
    public void Print(List<Line> lines)
    {
        var current = Output;
        foreach (var line in lines)
        {
            var writer = line.Kind is LineKind.Warning or LineKind.Error ? Error : Output;
            if (writer != current)
                current.Flush();
            (current = writer).WriteLine(line.Text);
        }
        current.Flush();
    }

    public int Refuse(string message)
    {
        Error.WriteLine(StyledText.Printable(message));
        return 1;
    }

    public void Dispose()
    {
        Output.Dispose();
        Error.Dispose();
    }

    private static StreamWriter Open(Stream stream, bool isRedirected)
    {
        // A Windows console decodes the bytes in its own code page.
        if (OperatingSystem.IsWindows() && !isRedirected)
            Console.OutputEncoding = Encoding.UTF8;
        return new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 16 * 1024)
        {
            NewLine = "\n",
        };
    }
}
