using System.Text;
using Catalogs.Files;
using Catalogs.Output;
using Catalogs.Output.Formats;

namespace Catalogs.Cli;

/// <summary>Standard output and error as UTF-8 with LF, which <see cref="Console.Out"/> is not on Windows.</summary>
internal sealed class Terminal : IDisposable
{
    public TextWriter Output { get; } = Open(StandardStreams.OpenOutput());
    public TextWriter Error { get; } = Open(StandardStreams.OpenError());

    public static bool WantsColour()
    {
        var forced = Environment.GetEnvironmentVariable("FORCE_COLOR");
        if (!string.IsNullOrEmpty(forced))
            return forced is not ("0" or "false");
        if (!StandardStreams.OutputIsTerminal || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")))
            return false;
        // The older Windows console prints escape codes as they are; Windows Terminal sets WT_SESSION.
        if (Machine.IsWindows && Environment.GetEnvironmentVariable("WT_SESSION") is null)
            return false;
        return Environment.GetEnvironmentVariable("TERM") != "dumb";
    }

    /// <summary>Warnings and errors go to standard error.</summary>
    public void Print(IEnumerable<Line> lines)
    {
        var current = Output;
        foreach (var line in lines)
        {
            var writer = line.Kind is LineKind.Warning or LineKind.Error ? Error : Output;
            if (writer != current)
                current.Flush();
            current = writer;
            writer.WriteLine(line.Text);
        }
        current.Flush();
    }

    /// <summary>Only for a person who is watching: a pipeline may fail on any output to standard error.</summary>
    public void ShowWaiting()
    {
        if (!StandardStreams.OutputIsTerminal)
            return;
        Error.WriteLine("Waiting for another command that is editing the catalogs...");
        Error.Flush();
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

    private static StreamWriter Open(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 16 * 1024) { NewLine = "\n" };
}
