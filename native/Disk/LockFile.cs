using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Catalogs.Disk;

/// <summary>An open file with the operating system's lock on it. It is deleted when it is closed.</summary>
internal sealed class LockFile(SafeFileHandle handle) : IDisposable
{
    // Ctrl-C is ignored while the lock is held, so that no write stops halfway and the lock file is removed. Under Yarn
    // it still ends the engine, since Yarn exits and closes our input.
    private readonly PosixSignalRegistration interruption = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        signal.Cancel = true
    );

    /// <summary>Null while another process holds it.</summary>
    /// <exception cref="IOException">It cannot be created.</exception>
    public static LockFile? TryOpen(string path)
    {
        try
        {
            return new LockFile(
                File.OpenHandle(
                    path,
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    FileOptions.DeleteOnClose
                )
            );
        }
        catch (IOException error) when (IsHeldElsewhere(error))
        {
            return null;
        }
    }

    public void Dispose()
    {
        handle.Dispose();
        interruption.Dispose();
    }

    private static bool IsHeldElsewhere(IOException error)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        if (OperatingSystem.IsWindows())
            return error.HResult == SharingViolation;
        // EWOULDBLOCK, whose number differs between Linux and the BSDs.
        return error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
    }
}
