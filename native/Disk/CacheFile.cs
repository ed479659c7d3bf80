using Catalogs.Files;

namespace Catalogs.Disk;

/// <summary>Writes a file in the user's cache folder, whole or not at all.</summary>
internal static class CacheFile
{
    public static void Write(string path, byte[] bytes)
    {
        try
        {
            // The plugin unpacks no engine into a folder that others can write.
            var folder = Path.GetDirectoryName(path)!;
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(folder);
            else
                Directory.CreateDirectory(
                    folder,
                    UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
                );

            // Two commands at once must not share the staged file.
            var staged = $"{path}.{DateTime.UtcNow.Ticks}";
            try
            {
                File.WriteAllBytes(staged, bytes);
                BusyFiles.Retry(() => File.Move(staged, path, overwrite: true));
            }
            finally
            {
                BusyFiles.Retry(() => File.Delete(staged));
            }
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            // The home folder is read-only, as in some containers.
        }
    }
}
