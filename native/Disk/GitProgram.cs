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
        try
        {
            var withheld = GitVariables.WithheldIn(folder);
            var git = OperatingSystem.IsLinux()
                ? LinuxProcess.Start(program, arguments, folder, withheld)
                : Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder }, withheld);
            return Converse(git, input ?? []);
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

    private static Child Start(ProcessStartInfo start, string[] withheld)
    {
        foreach (var name in withheld)
            start.Environment.Remove(name);
        // Our own input and output may be a protocol's, so git gets none of them.
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        var git = Process.Start(start)!;
        return new Child(
            git.StandardInput.BaseStream,
            git.StandardOutput.BaseStream,
            git.StandardError.BaseStream,
            Wait
        );

        int Wait()
        {
            using var ended = git;
            ended.WaitForExit();
            return ended.ExitCode;
        }
    }

    private static GitOutput Converse(Child git, byte[] input)
    {
        var error = new Background<byte[]>(() => ReadAll(git.Error));
        var output = new Background<byte[]>(() => ReadAll(git.Output));
        Feed(git, input);
        var (bytes, complaint) = (output.Result, Encoding.UTF8.GetString(error.Result));
        return new GitOutput(git.Wait(), bytes, complaint.Trim());
    }

    private static void Feed(Child git, byte[] input)
    {
        try
        {
            using var stream = git.Input;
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
