using Catalogs.Files;

namespace Catalogs.Disk;

/// <summary>What the file system says about a path without opening it: enough to see that it has changed.</summary>
internal readonly record struct FileStamp(bool IsFile, bool IsFolder, long Length, DateTime Modified)
{
    /// <summary>File systems keep time in ticks, and a second write within one may leave the stamp as it was.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(20);

    public bool IsTooRecentToTrust => (DateTime.UtcNow - Modified).Duration() < Tick;

    /// <summary>Of what a link leads to. The default for a path that cannot be reached.</summary>
    public static FileStamp Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            var attributes = file.Attributes;
            if (attributes == (FileAttributes)(-1))
                return default;

            var behind = attributes.HasFlag(FileAttributes.ReparsePoint) ? Links.Behind(path) : null;
            if (behind is not null)
                return Of(behind);
            var isFolder = attributes.HasFlag(FileAttributes.Directory);
            return new FileStamp(!isFolder, isFolder, isFolder ? 0 : file.Length, file.LastWriteTimeUtc);
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            return default;
        }
    }
}
