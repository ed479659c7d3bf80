using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>Other files, but for what a subclass overrides.</summary>
internal abstract class FilesOver(IFiles below) : IFiles
{
    public IGit Git => below.Git;

    public Dictionary<string, string> ReadEnvironment() => below.ReadEnvironment();

    public virtual SourceFile Read(string path, string name) => below.Read(path, name);

    public virtual bool HasFile(string path) => below.HasFile(path);

    public bool HasFolder(string path) => below.HasFolder(path);

    public IEnumerable<string> FoldersIn(string path) => below.FoldersIn(path);

    public string? FolderBehind(string path) => below.FolderBehind(path);
}
