using System.Text;

namespace Catalogs.Cli;

/// <summary>The process's input and output. Hosts take them here, since the portable engine has no console.</summary>
internal static class StandardStreams
{
    public static bool OutputIsTerminal => !Console.IsOutputRedirected;

    public static Stream OpenInput() => Console.OpenStandardInput();

    public static Stream OpenOutput() => AsUtf8(Console.OpenStandardOutput(), () => Console.IsOutputRedirected);

    public static Stream OpenError() => AsUtf8(Console.OpenStandardError(), () => Console.IsErrorRedirected);

    private static Stream AsUtf8(Stream stream, Func<bool> isRedirected)
    {
        // A Windows console decodes the bytes in its own code page.
        if (OperatingSystem.IsWindows() && !isRedirected())
            Console.OutputEncoding = Encoding.UTF8;
        return stream;
    }
}
