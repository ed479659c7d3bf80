namespace Catalogs.Lsp.Protocol;

/// <summary>
/// Converts between <c>file:</c> URIs and paths as a system spells them. <see cref="Uri"/> would not read the
/// <c>c%3A</c> that VS Code writes as a drive.
/// </summary>
internal static class FileUris
{
    private const string Scheme = "file:";

    /// <summary>What may stand unescaped in a URI's path, although it may not in a query's value.</summary>
    private const string PathPunctuation = "/:@!$&'()*+,;=";

    /// <summary>Null for anything that is not a file of this system, such as an old revision's <c>git:</c>.</summary>
    public static string? ToPath(string uri, bool isWindows)
    {
        if (!uri.StartsWith(Scheme + "/", StringComparison.OrdinalIgnoreCase))
            return null;
        var (host, path) = SplitHost(Uri.UnescapeDataString(uri[Scheme.Length..]));
        if (path.Contains('\0') || host.Contains('\0'))
            return null;

        var isLocal = host is "" or "localhost";
        if (!isWindows)
            return isLocal ? path : null;
        if (!isLocal)
            return $@"\\{host}{path.Replace('/', '\\')}";
        return path is ['/', _, ':', ..] ? path[1..].Replace('/', '\\') : null;
    }

    public static string FromPath(string path, bool isWindows)
    {
        if (!isWindows)
            return $"{Scheme}//{Encode(path)}";
        var slashed = Encode(path.Replace('\\', '/'));
        return slashed is ['/', '/', ..] ? Scheme + slashed : $"{Scheme}///{slashed}";
    }

    private static (string Host, string Path) SplitHost(string rest)
    {
        if (rest is not ['/', '/', ..])
            return ("", rest);
        var slash = rest.IndexOf('/', 2);
        return slash < 0 ? (rest[2..], "/") : (rest[2..slash], rest[slash..]);
    }

    private static string Encode(string path) =>
        string.Concat(
            path.EnumerateRunes()
                .Select(rune => rune.ToString())
                .Select(character => PathPunctuation.Contains(character) ? character : Uri.EscapeDataString(character))
        );
}
