using System.IO.Enumeration;
using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Disk;

/// <summary>The files of this machine.</summary>
internal sealed class DiskFiles : IFiles
{
    public IGit Git { get; } = new GitProgram();

    public SourceFile Read(string path, string name)
    {
        try
        {
            return new SourceFile(name, ReadBytes(path, name));
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return SourceFile.Missing(name);
        }
        catch (Exception error) when (FileException.IsCause(error) || error is NotSupportedException)
        {
            var reason = HasFolder(path) ? "It is a folder." : error.Message;
            throw new FileException(FileProblems.CannotRead(name, reason));
        }
    }

    public Dictionary<string, string> ReadEnvironment()
    {
        var variables = Environment.GetEnvironmentVariables();
        return variables.Keys.Cast<string>().ToDictionary(name => name, name => (string)variables[name]!);
    }

    public bool HasFile(string path) => File.Exists(path);

    public bool HasFolder(string path) => Directory.Exists(path);

    public IEnumerable<string> FoldersIn(string path)
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = 0 };
        return new FileSystemEnumerable<string>(path, (ref entry) => entry.FileName.ToString(), hiddenToo)
        {
            ShouldIncludePredicate = (ref entry) => entry.IsDirectory,
        };
    }

    public string? FolderBehind(string path) => Links.Behind(path);

    private static byte[] ReadBytes(string path, string name)
    {
        // On Windows, another program must be able to save or replace the file while we read it.
        const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, Shared, bufferSize: 0);
        var length = stream.Length;
        if (length > Limits.FileBytes)
            throw new FileException(FileProblems.TooLarge(name, length));

        var bytes = new byte[length];
        var read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return read == length ? bytes : bytes[..read];
    }
}
