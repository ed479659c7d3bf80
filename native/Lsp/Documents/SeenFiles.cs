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
    private readonly Dictionary<string, Sight> seen = new(Paths.Comparer);

    public IGit Git => files.Git;
    public int Count => seen.Count;

    /// <summary>Why files could not be read. They read as missing, so that one cannot silence the rest.</summary>
    public IEnumerable<Diagnostic> Failures => seen.Values.Select(sight => sight.Failure).OfType<Diagnostic>();

    public bool Has(string path) => seen.ContainsKey(path);

    /// <summary>The file as it was last read.</summary>
    public SourceFile? Latest(string path) => seen.GetValueOrDefault(path)?.File;

    /// <summary>The disk has no say in a file that is open.</summary>
    public IEnumerable<string> ChangedOnDisk() =>
        seen.Where(each => !files.Open.ContainsKey(each.Key) && each.Value.DiffersFrom(FileStamp.Of(each.Key)))
            .Select(each => each.Key);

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

    public long SizeOf(string path)
    {
        Note(path, readsContent: true);
        return files.SizeOf(path);
    }

    public IEnumerable<string> FoldersIn(string path)
    {
        Note(path, readsContent: true);
        return files.FoldersIn(path);
    }

    public string? FolderBehind(string path) => files.FolderBehind(path);

    /// <summary>The stamp is taken before the read, so that a write between the two is noticed.</summary>
    private Sight Note(string path, bool readsContent)
    {
        var normal = Paths.Normal(path);
        var sight = new Sight(FileStamp.Of(normal), readsContent);
        lock (noting)
        {
            if (readsContent || !seen.ContainsKey(normal))
                seen[normal] = sight;
        }
        return sight;
    }

    private sealed class Sight(FileStamp stamp, bool readsContent)
    {
        private readonly bool isUnsure = stamp.IsTooRecentToTrust;

        public SourceFile? File { get; set; }
        public Diagnostic? Failure { get; set; }

        public bool DiffersFrom(FileStamp now) =>
            readsContent ? isUnsure || now != stamp : now.IsFile != stamp.IsFile || now.IsFolder != stamp.IsFolder;
    }
}
