using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Lsp.Documents;

/// <summary>
/// Notes everything that a loader looks at, missing files and listed folders included. What was loaded holds until one
/// of those changes, so the server needs no list of the files that matter.
/// </summary>
internal sealed class SeenFiles(EditorFiles files) : IFiles
{
    private readonly Lock noting = new();

    /// <summary>By real path.</summary>
    private readonly Dictionary<string, Sight> seen = new(Paths.Comparer);

    /// <summary>The real paths of the files that were reached through a symbolic link.</summary>
    private readonly HashSet<string> linked = new(Paths.Comparer);

    public IGit Git => files.Git;

    /// <summary>Why files could not be read. They read as missing, so that one cannot silence the rest.</summary>
    public IEnumerable<Diagnostic> Failures => seen.Values.Select(sight => sight.Failure).OfType<Diagnostic>();

    public bool Has(string path) => seen.ContainsKey(path);

    /// <summary>The file as it was last read.</summary>
    public SourceFile? Latest(string path) => seen.GetValueOrDefault(path)?.File;

    public IEnumerable<string> ChangedOnDisk() => seen.Keys.Where(IsChangedOnDisk);

    /// <summary>The changes that an editor would not report, since its watcher does not follow links.</summary>
    public IEnumerable<string> ChangedBehindLinks() => linked.Where(IsChangedOnDisk);

    public Dictionary<string, string> ReadEnvironment() => files.ReadEnvironment();

    public SourceFile Read(string path, string name)
    {
        var sight = Note(path, readsContent: true);
        try
        {
            sight.File = files.Read(path, name);
        }
        catch (FileException error)
        {
            sight.File = SourceFile.Missing(name);
            sight.Failure = error.Problem with { Location = sight.File.At(0) };
        }
        return sight.File;
    }

    public bool HasFile(string path)
    {
        Note(path, readsContent: false);
        return files.HasFile(path);
    }

    public bool HasFolder(string path)
    {
        Note(path, readsContent: false);
        return files.HasFolder(path);
    }

    public IEnumerable<string> FoldersIn(string path)
    {
        Note(path, readsContent: true);
        return files.FoldersIn(path);
    }

    public string? FolderBehind(string path) => files.FolderBehind(path);

    /// <summary>For a file that is open only the editor's text counts.</summary>
    private bool IsChangedOnDisk(string path) => !files.Open.ContainsKey(path) && seen[path].IsOutdated();

    /// <summary>The stamp is taken before the read, so that a write between the two is noticed.</summary>
    private Sight Note(string path, bool readsContent)
    {
        var (normal, real) = (Paths.Normal(path), files.RealPathOf(path));
        var sight = new Sight(normal, FileStamp.Of(normal), readsContent);
        lock (noting)
        {
            if (readsContent || !seen.ContainsKey(real))
                seen[real] = sight;
            if (real != normal)
                linked.Add(real);
        }
        return sight;
    }

    /// <param name="path">As the loader spelt it, so that a link which leads elsewhere now is a change too.</param>
    private sealed class Sight(string path, FileStamp stamp, bool readsContent)
    {
        private readonly bool isUnsure = stamp.IsTooRecentToTrust;

        public SourceFile? File { get; set; }
        public Diagnostic? Failure { get; set; }

        public bool IsOutdated()
        {
            var now = FileStamp.Of(path);
            return readsContent
                ? isUnsure || now != stamp
                : now.IsFile != stamp.IsFile || now.IsFolder != stamp.IsFolder;
        }
    }
}
