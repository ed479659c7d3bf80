using System.Runtime.InteropServices.JavaScript;
using Catalogs.Files;

namespace Catalogs.Disk;

/// <summary>The git on this machine's PATH, which Node starts.</summary>
internal sealed partial class GitProgram : IGit
{
    public GitOutput Run(string folder, IReadOnlyList<string> arguments, byte[]? input = null)
    {
        using var result = RunGit(folder, [.. arguments], input ?? [], GitVariables.WithheldIn(folder));
        return new GitOutput(
            result.GetPropertyAsInt32("exitCode"),
            result.GetPropertyAsByteArray("output")!,
            result.GetPropertyAsString("error")!
        );
    }

    [JSImport("runGit", "host")]
    private static partial JSObject RunGit(string folder, string[] arguments, byte[] input, string[] withheld);
}
