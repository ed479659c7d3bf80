using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>An I/O failure, already put in words for the user.</summary>
internal sealed class FileException(Diagnostic problem) : Exception(problem.Message)
{
    public Diagnostic Problem { get; } = problem;

    public static bool IsCause(Exception error) => error is IOException or UnauthorizedAccessException;
}

/// <summary>The root of a Yarn project. Names are paths from there, with forward slashes.</summary>
/// <param name="Cwd">Where the command was run.</param>
internal sealed record ProjectFolder(string Root, string Cwd, string RcName)
{
    public const string ManifestName = "package.json";

    /// <summary>Yarn's rule: the nearest folder with a lockfile, else the topmost with a manifest.</summary>
    public static ProjectFolder? Find(string cwd, string rcName)
    {
        cwd = Path.TrimEndingDirectorySeparator(Path.GetFullPath(cwd));
        string? root = null;
        for (
            var folder = Directory.Exists(cwd) ? cwd : null;
            folder is not null;
            folder = Path.GetDirectoryName(folder)
        )
        {
            if (File.Exists(Path.Join(folder, "yarn.lock")))
                return new ProjectFolder(folder, cwd, rcName);
            if (File.Exists(Path.Join(folder, ManifestName)))
                root = folder;
        }
        return root is null ? null : new ProjectFolder(root, cwd, rcName);
    }

    public static string ManifestOf(string workspacePath) =>
        workspacePath == "." ? ManifestName : $"{workspacePath}/{ManifestName}";

    public string PathOf(string name) => Path.Join(Root, name);

    public string NameOf(string path) => Path.GetRelativePath(Root, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The path of the workspace in which the command was run.</summary>
    public string CurrentWorkspace()
    {
        var folder = Cwd;
        while (folder != Root && !File.Exists(Path.Join(folder, ManifestName)))
            folder = Path.GetDirectoryName(folder)!;
        return NameOf(folder);
    }

    /// <summary>The root's path from the top of its git repository, with a closing slash; empty at the top or outside one.</summary>
    public string PathInRepository()
    {
        var top = Root;
        while (top is not null && !Path.Exists(Path.Join(top, ".git")))
            top = Path.GetDirectoryName(top);
        return top is null || top == Root ? "" : (this with { Root = top }).NameOf(Root) + "/";
    }

    /// <summary>A file that may well be missing: asking first is far cheaper than the exception.</summary>
    public SourceFile Read(string name) => Path.Exists(PathOf(name)) ? ReadExpected(name) : SourceFile.Missing(name);

    /// <summary>A file that is rarely missing.</summary>
    public SourceFile ReadExpected(string name)
    {
        try
        {
            using var handle = File.OpenHandle(
                PathOf(name),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            var length = RandomAccess.GetLength(handle);
            if (length > Limits.FileBytes)
                throw new FileException(FileProblems.TooLarge(name, length));

            var bytes = new byte[length];
            var filled = 0;
            while (filled < length && RandomAccess.Read(handle, bytes.AsSpan(filled), filled) is > 0 and var read)
                filled += read;
            return new SourceFile(name, filled == length ? bytes : bytes[..filled]);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return SourceFile.Missing(name);
        }
        catch (Exception error) when (FileException.IsCause(error) || error is NotSupportedException)
        {
            throw new FileException(
                FileProblems.CannotRead(name, Directory.Exists(PathOf(name)) ? "It is a folder." : error.Message)
            );
        }
    }
}
