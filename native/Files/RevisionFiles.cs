using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>
/// The files as they would be with another commit checked out. What is outside the repository, such as the rc at home,
/// has no history and comes from <paramref name="present"/>.
/// </summary>
/// <param name="top">The repository's folder, by a path with no link in it.</param>
internal sealed class RevisionFiles(IFiles present, string top, GitTree tree) : IFiles
{
    /// <summary>Linux gives up after as many.</summary>
    private const int MostLinks = 40;

    private readonly string inside = Path.EndsInDirectorySeparator(top) ? top : top + Path.DirectorySeparatorChar;

    public IGit Git => present.Git;

    public Dictionary<string, string> ReadEnvironment() => present.ReadEnvironment();

    public SourceFile Read(string path, string name)
    {
        var (real, key) = Resolve(path);
        if (key is null)
            return present.Read(real, name);

        var bytes = tree.Read(key);
        if (bytes is null)
            return SourceFile.Missing(name);
        if (bytes.Length > Limits.FileBytes)
            throw new FileException(FileProblems.TooLarge(name, bytes.Length));
        return new SourceFile(name, bytes);
    }

    public bool HasFile(string path)
    {
        var (real, key) = Resolve(path);
        return key is null ? present.HasFile(real) : tree.HasFile(key);
    }

    public bool HasFolder(string path)
    {
        var (real, key) = Resolve(path);
        return key is null ? present.HasFolder(real) : tree.HasFolder(key);
    }

    public IEnumerable<string> FoldersIn(string path)
    {
        var (real, key) = Resolve(path);
        if (key is null)
            return present.FoldersIn(real);
        return tree.FoldersAndLinksIn(key).Where(name => HasFolder(Path.Join(real, name)));
    }

    public string? FolderBehind(string path)
    {
        var (real, key) = Resolve(path);
        if (real == Normalised(path))
            return key is null ? present.FolderBehind(real) : null;
        return HasFolder(real) ? real : null;
    }

    private static string Normalised(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>Follows the commit's links. The key is the tree's name for the path; null outside it.</summary>
    private (string Real, string? Key) Resolve(string path, int linksFollowed = 0)
    {
        var real = Normalised(path);
        var key = KeyOf(real);
        if (key is null || tree.HasFile(key) || tree.HasFolder(key) || linksFollowed == MostLinks)
            return (real, key);

        foreach (var link in ProjectFolder.Upwards(real).TakeWhile(each => each != top))
        {
            var target = tree.TargetOf(KeyOf(link)!);
            if (target is null || target.Contains('\0'))
                continue;
            var behind = Path.Combine(Path.GetDirectoryName(link)!, target);
            return Resolve(behind + real[link.Length..], linksFollowed + 1);
        }
        return (real, key);
    }

    private string? KeyOf(string real)
    {
        if (real == top)
            return "";
        var isInside = real.StartsWith(inside, StringComparison.Ordinal);
        return isInside ? real[inside.Length..].Replace(Path.DirectorySeparatorChar, '/') : null;
    }
}
