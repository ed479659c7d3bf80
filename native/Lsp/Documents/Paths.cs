using Catalogs.Files;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp.Documents;

/// <summary>One spelling for each path, whether the editor names it or the engine.</summary>
internal static class Paths
{
    /// <summary>Editors differ from the disk, and from each other, in the case of a drive letter.</summary>
    public static StringComparer Comparer { get; } =
        Machine.IsWindows ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    public static string Normal(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>Null for what is not a file of this machine.</summary>
    public static string? OfUri(string uri)
    {
        var path = FileUris.ToPath(uri, Machine.IsWindows);
        return path is null ? null : Normal(Machine.FullPath(path));
    }

    public static string ToUri(string path) => FileUris.FromPath(Machine.SystemPath(path), Machine.IsWindows);
}
