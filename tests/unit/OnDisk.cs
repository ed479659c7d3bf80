using Catalogs.Disk;
using Catalogs.Sessions;
using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>A command's exit code, and all that it printed.</summary>
internal sealed record Ran(int ExitCode, string Output);

/// <summary>Runs the engine in this process on real files.</summary>
internal static class OnDisk
{
    /// <param name="line">As typed after <c>catalogs</c>.</param>
    public static Ran Run(string root, string line, IYarn? yarn = null)
    {
        using var writer = new DiskWriter();
        return Describe(Support.Run(line, new DiskFiles(), writer, new Invocation { Cwd = root }, yarn));
    }

    public static Ran Step(string root, string name, object request, IYarn? yarn)
    {
        using var writer = new DiskWriter();
        return Describe(Support.Step(name, request, new DiskFiles(), writer, new Invocation { Cwd = root }, yarn));
    }

    private static Ran Describe(Response response) =>
        new(response.ExitCode, string.Join('\n', response.Lines.Select(line => line.Text)));
}
