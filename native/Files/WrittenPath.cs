namespace Catalogs.Files;

/// <summary>A path in a range or a setting, which Yarn reads too.</summary>
internal static class WrittenPath
{
    /// <summary>On Windows, Yarn takes both <c>C:\app</c> and <c>/C:/app</c>, and writes the second.</summary>
    public static string Resolve(string path, string folder)
    {
        if (!Machine.IsWindows)
            return Path.GetFullPath(path, folder);
        return path switch
        {
            ['/', _, ':', ..] => Machine.FullPath(path[1..]),
            [_, ':', ..] or ['\\', '\\', ..] => Machine.FullPath(path),
            _ => Path.GetFullPath(path.Replace('\\', '/'), folder),
        };
    }
}
