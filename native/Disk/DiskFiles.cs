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
            return new SourceFile(name, QuickRead.Of(path) ?? ReadBytes(path, name));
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

    public long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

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
        using var handle = File.OpenHandle(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        var length = RandomAccess.GetLength(handle);
        if (length > Limits.FileBytes)
            throw new FileException(FileProblems.TooLarge(name, length));

        var bytes = new byte[length];
        var filled = 0;
        while (filled < length)
        {
            var read = RandomAccess.Read(handle, bytes.AsSpan(filled), filled);
            if (read == 0)
                return bytes[..filled];
            filled += read;
        }
        return bytes;
    }
}
