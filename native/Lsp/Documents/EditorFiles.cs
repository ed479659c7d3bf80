using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Lsp.Documents;

/// <summary>The editor's unsaved text, over the disk.</summary>
internal sealed class EditorFiles(IFiles disk) : IFiles
{
    /// <summary>By normal path.</summary>
    public Dictionary<string, OpenDocument> Open { get; } = new(Paths.Comparer);

    public IGit Git => disk.Git;

    public OpenDocument? Find(string path) => Open.GetValueOrDefault(Paths.Normal(path));

    public Dictionary<string, string> ReadEnvironment() => disk.ReadEnvironment();

    public SourceFile Read(string path, string name)
    {
        var bytes = Find(path)?.Bytes;
        if (bytes is null)
            return disk.Read(path, name);
        if (bytes.Length > Limits.FileBytes)
            throw new FileException(FileProblems.TooLarge(name, bytes.Length));
        return new SourceFile(name, bytes);
    }

    public bool HasFile(string path) => Find(path) is not null || disk.HasFile(path);

    public bool HasFolder(string path) => disk.HasFolder(path);

    public long SizeOf(string path) => Find(path)?.Bytes.Length ?? disk.SizeOf(path);

    public IEnumerable<string> FoldersIn(string path) => disk.FoldersIn(path);

    public string? FolderBehind(string path) => disk.FolderBehind(path);
}
