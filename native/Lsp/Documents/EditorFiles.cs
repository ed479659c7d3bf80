using System.Collections.Concurrent;
using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Lsp.Documents;

/// <summary>The editor's unsaved text, over the disk.</summary>
internal sealed class EditorFiles(IFiles disk) : IFiles
{
    /// <summary>The one that was changed last comes last.</summary>
    private readonly List<OpenDocument> documents = [];

    /// <summary>Manifests are read on several threads, and each asks for real paths.</summary>
    private readonly ConcurrentDictionary<string, string> realPaths = new(Paths.Comparer);

    /// <summary>By real path. Of a file that is open under two paths, the text that was changed last counts.</summary>
    public Dictionary<string, OpenDocument> Open { get; } = new(Paths.Comparer);

    public IReadOnlyList<OpenDocument> Documents => documents;

    /// <summary>
    /// Whether the user trusts the repository. If not, git stays out, since its settings can name programs to run.
    /// </summary>
    public bool IsTrusted { get; init; } = true;

    public IGit Git => IsTrusted ? disk.Git : new NoGit();

    /// <summary>The same files as they are saved.</summary>
    public EditorFiles Saved() => new(disk) { IsTrusted = IsTrusted };

    /// <summary>Gives each file one path, through whichever symbolic links it is reached.</summary>
    public string RealPathOf(string path) => realPaths.GetOrAdd(path, Resolve);

    public OpenDocument? Find(string path) => Open.GetValueOrDefault(RealPathOf(path));

    /// <summary>The document that was opened by this very path.</summary>
    public OpenDocument? OpenedAs(string path) => documents.Find(each => Paths.Comparer.Equals(each.Path, path));

    public void Put(OpenDocument document)
    {
        documents.Remove(OpenedAs(document.Path)!);
        documents.Add(document);
        Open[RealPathOf(document.Path)] = document;
    }

    public void Close(string path)
    {
        documents.Remove(OpenedAs(path)!);
        Index();
    }

    /// <summary>For when something on disk has changed, which may be where a link leads.</summary>
    public void ForgetLinks()
    {
        realPaths.Clear();
        Index();
    }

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

    public IEnumerable<string> FoldersIn(string path) => disk.FoldersIn(path);

    public string? FolderBehind(string path) => disk.FolderBehind(path);

    private string Resolve(string path)
    {
        try
        {
            return ProjectFolder.RealPathOf(disk, path);
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            // The links form a loop, which whoever reads the file reports.
            return Paths.Normal(path);
        }
    }

    private void Index()
    {
        Open.Clear();
        foreach (var document in documents)
            Open[RealPathOf(document.Path)] = document;
    }

    private sealed class NoGit : IGit
    {
        public GitOutput Run(string folder, IReadOnlyList<string> arguments, byte[]? input = null) =>
            new(GitOutput.NotStarted, [], "the repository is not trusted");
    }
}
