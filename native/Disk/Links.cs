namespace Catalogs.Disk;

/// <summary>
/// Follows symbolic links as the system does. .NET folds a link's <c>..</c> into the path as text, which leads
/// somewhere else once a folder on the way is a link too.
/// </summary>
internal static class Links
{
    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

    /// <summary>Where a link leads in the end, by a path with no link in it. Null if the path is no link.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string? Behind(string path) => TargetOf(path) is null ? null : Resolve(Path.GetFullPath(path));

    private static string? TargetOf(string path) => new FileInfo(path).LinkTarget;

    private static string Resolve(string path)
    {
        var remaining = new Stack<string>();
        var resolved = Enter(path, "", remaining);
        var followed = 0;
        while (remaining.TryPop(out var name))
        {
            var next = name == ".." ? Path.GetDirectoryName(resolved) ?? resolved : Path.Join(resolved, name);
            var target = TargetOf(next);
            if (target is null)
            {
                resolved = next;
                continue;
            }
            followed++;
            if (followed > MostLinks)
                throw new IOException("Its symbolic links form a loop.");
            resolved = Enter(target, resolved, remaining);
        }
        return resolved;
    }

    /// <summary>Puts a path's names first among those that remain, and returns the folder that they start in.</summary>
    private static string Enter(string path, string folder, Stack<string> remaining)
    {
        var root = Path.GetPathRoot(path) ?? "";
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        var names = path[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries);
        foreach (var name in Enumerable.Reverse(names).Where(name => name != "."))
            remaining.Push(name);
        if (root.Length == 0)
            return folder;
        // On Windows a root may lack its drive.
        return Path.IsPathFullyQualified(root) ? root : Path.GetFullPath(root, folder);
    }
}
