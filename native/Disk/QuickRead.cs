using System.Runtime.InteropServices;
using Catalogs.Text;

namespace Catalogs.Disk;

/// <summary>
/// Reads an ordinary file on Linux in four system calls. .NET makes seven, since it locks each file that it opens, and
/// a large project has thousands of manifests.
/// </summary>
internal static partial class QuickRead
{
    private const int CloseOnExec = 0x80000;
    private const int FromEnd = 2;

    /// <summary>Null on another system, and for anything unusual: .NET then reads it, or says what is wrong.</summary>
    public static byte[]? Of(string path)
    {
        if (!OperatingSystem.IsLinux())
            return null;
        // .NET takes ".." off the path as it is written, whatever links are in it.
        var file = Open(Path.GetFullPath(path), CloseOnExec);
        if (file < 0)
            return null;
        try
        {
            var length = Seek(file, 0, FromEnd);
            if (length <= 0 || length > Limits.FileBytes)
                return null;
            var bytes = new byte[length];
            return ReadAt(file, bytes, length, 0) == length ? bytes : null;
        }
        finally
        {
            _ = Close(file);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "lseek")]
    private static partial nint Seek(int file, nint offset, int origin);

    [LibraryImport("libc", EntryPoint = "pread")]
    private static partial nint ReadAt(int file, [Out] byte[] bytes, nint count, nint offset);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);
}
