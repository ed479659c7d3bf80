using System.Runtime.InteropServices.JavaScript;

namespace Catalogs.Disk;

/// <summary>The lock as lock.ts takes it.</summary>
internal sealed partial class LockFile(string path) : IDisposable
{
    /// <summary>Null while another process holds it.</summary>
    /// <exception cref="IOException">It cannot be created.</exception>
    public static LockFile? TryOpen(string path)
    {
        try
        {
            return TryLock(path) ? new LockFile(path) : null;
        }
        catch (JSException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    public void Dispose() => Unlock(path);

    [JSImport("tryLock", "host")]
    private static partial bool TryLock(string path);

    [JSImport("unlock", "host")]
    private static partial void Unlock(string path);
}
