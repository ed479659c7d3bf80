using System.ComponentModel;
using System.Diagnostics;
using System.Text;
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
        // Our own input and output may be a protocol's, so git gets none of them.
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        foreach (var name in GitVariables.WithheldIn(folder))
            start.Environment.Remove(name);
        try
        {
            using var git = Process.Start(start)!;
            return Converse(git, input ?? []);
        }
        catch (Win32Exception error)
        {
            return new GitOutput(GitOutput.NotStarted, [], error.Message);
        }
    }

    /// <summary>
    /// Given a bare name, .NET would first try the current folder, where a cloned repository can put its own "git".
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

    /// <summary>Both outputs are read while the input is written, or a full pipe would stop git and us.</summary>
    private static GitOutput Converse(Process git, byte[] input)
    {
        var error = new Background<byte[]>(() => ReadAll(git.StandardError.BaseStream));
        var output = new Background<byte[]>(() => ReadAll(git.StandardOutput.BaseStream));
        Feed(git, input);
        git.WaitForExit();
        return new GitOutput(git.ExitCode, output.Result, Encoding.UTF8.GetString(error.Result).Trim());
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
        using (stream)
            stream.CopyTo(bytes);
        return bytes.ToArray();
    }
}
