using System.ComponentModel;
using System.Diagnostics;
using Catalogs.Files;
using Catalogs.Threads;

namespace Catalogs.Disk;

/// <summary>The git on this machine's PATH.</summary>
internal sealed class GitProgram : IGit
{
    public GitOutput Run(string folder, IReadOnlyList<string> arguments, byte[]? input = null)
    {
        var program = FindOnPath();
        if (program is null)
            return new GitOutput(GitOutput.NotStarted, [], "git is not on the PATH");
        try
        {
            return Run(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder }, input ?? []);
        }
        catch (Win32Exception error)
        {
            return new GitOutput(GitOutput.NotStarted, [], error.Message);
        }
    }

    /// <summary>
    /// Given a bare name, .NET would first try the current folder, which is the repository's to fill.
    /// </summary>
    private static string? FindOnPath()
    {
        var name = OperatingSystem.IsWindows() ? "git.exe" : "git";
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders
            .Where(Path.IsPathFullyQualified)
            .Select(each => Path.Join(each, name))
            .FirstOrDefault(File.Exists);
    }

    private static GitOutput Run(ProcessStartInfo start, byte[] input)
    {
        // Our own input and output may be a protocol's, so git gets none of them.
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        using var git = Process.Start(start)!;
        var error = new Background<string>(git.StandardError.ReadToEnd);
        var output = new Background<byte[]>(() => ReadAll(git.StandardOutput.BaseStream));
        Feed(git, input);
        git.WaitForExit();
        return new GitOutput(git.ExitCode, output.Result, error.Result.Trim());
    }

    private static void Feed(Process git, byte[] input)
    {
        try
        {
            using var stream = git.StandardInput.BaseStream;
            stream.Write(input);
        }
        catch (IOException)
        {
            // git has stopped reading; its exit code says why.
        }
    }

    private static byte[] ReadAll(Stream stream)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }
}
