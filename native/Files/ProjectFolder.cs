using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>The root of a Yarn project. Names are paths from there, with forward slashes.</summary>
/// <param name="Cwd">Where the command was run.</param>
internal sealed record ProjectFolder(IFiles Files, string Root, string Cwd, string RcName)
{
    public const string ManifestName = "package.json";

    /// <summary>
    /// Yarn's rule: the nearest folder with a lockfile, else the topmost with a manifest. Like Yarn, it goes up the
    /// path as it is written, whatever links are in it.
    /// </summary>
    public static ProjectFolder? Find(IFiles files, string cwd, string rcName)
    {
        cwd = Path.TrimEndingDirectorySeparator(Machine.FullPath(cwd));
        if (!files.HasFolder(cwd))
            return null;

        string? root = null;
        foreach (var folder in Upwards(cwd))
        {
            if (files.HasFile(Path.Join(folder, "yarn.lock")))
                return new ProjectFolder(files, folder, cwd, rcName);
            if (files.HasFile(Path.Join(folder, ManifestName)))
                root = folder;
        }
        return root is null ? null : new ProjectFolder(files, root, cwd, rcName);
    }

    /// <summary>A folder, then each folder above it.</summary>
    public static IEnumerable<string> Upwards(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    /// <summary>A folder's path with every link on the way resolved.</summary>
    public static string RealPathOf(IFiles files, string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        foreach (var folder in Upwards(path))
        {
            var behind = files.FolderBehind(folder);
            if (behind is not null)
                return Path.Join(behind, path.AsSpan(folder.Length));
        }
        return path;
    }

    public static string ManifestOf(string workspacePath) =>
        workspacePath == "." ? ManifestName : $"{workspacePath}/{ManifestName}";

    public string PathOf(string name) => Path.Join(Root, name);

    public string NameOf(string path) => Path.GetRelativePath(Root, path).Replace(Path.DirectorySeparatorChar, '/');

    public bool Has(string name) => Exists(PathOf(name));

    /// <summary>The path of the workspace in which the command was run.</summary>
    public string CurrentWorkspace() =>
        NameOf(Upwards(Cwd).First(folder => folder == Root || Files.HasFile(Path.Join(folder, ManifestName))));

    /// <summary>
    /// The root's path from the top of its git repository, with a closing slash; empty at the top or outside one.
    /// </summary>
    public string PathInRepository()
    {
        // git goes up from where the folder really is.
        var root = RealPathOf(Files, Root);
        var top = Upwards(root).FirstOrDefault(folder => Exists(Path.Join(folder, ".git")));
        if (top is null || top == root)
            return "";
        return (this with { Root = top }).NameOf(root) + "/";
    }

    /// <summary>A file that may well be missing: asking first is far cheaper than failing to open it.</summary>
    public SourceFile Read(string name) => Has(name) ? ReadExpected(name) : SourceFile.Missing(name);

    /// <summary>A file that is rarely missing.</summary>
    public SourceFile ReadExpected(string name) => Files.Read(PathOf(name), name);

    private bool Exists(string path) => Files.HasFile(path) || Files.HasFolder(path);
}
