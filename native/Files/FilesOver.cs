using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>Passes every call on to other files. A subclass overrides those that it answers itself.</summary>
internal abstract class FilesOver(IFiles below) : IFiles
{
    public IGit Git => below.Git;

    public Dictionary<string, string> ReadEnvironment() => below.ReadEnvironment();

    public virtual SourceFile Read(string path, string name) => below.Read(path, name);

    public virtual bool HasFile(string path) => below.HasFile(path);

    public virtual bool HasFolder(string path) => below.HasFolder(path);

    public virtual IEnumerable<string> FoldersIn(string path) => below.FoldersIn(path);

    public string? FolderBehind(string path) => below.FolderBehind(path);
}
