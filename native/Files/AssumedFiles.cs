using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>
/// Other files, and some that are only supposed to be there, to see whether a pattern would find them.
/// </summary>
internal sealed class AssumedFiles(IFiles below, HashSet<string> paths, byte[] content) : FilesOver(below)
{
    private readonly HashSet<string> folders = [.. paths.SelectMany(path => ProjectFolder.Upwards(path).Skip(1))];

    private ILookup<string?, string> Subfolders =>
        field ??= folders.ToLookup(folder => Path.GetDirectoryName(folder), folder => Path.GetFileName(folder));

    public override SourceFile Read(string path, string name) =>
        paths.Contains(Normalised(path)) ? new SourceFile(name, content) : base.Read(path, name);

    public override bool HasFile(string path) => paths.Contains(Normalised(path)) || base.HasFile(path);

    public override bool HasFolder(string path) => folders.Contains(Normalised(path)) || base.HasFolder(path);

    public override IEnumerable<string> FoldersIn(string path) =>
        Subfolders[Normalised(path)].Union(base.HasFolder(path) ? base.FoldersIn(path) : []);

    private static string Normalised(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
}
