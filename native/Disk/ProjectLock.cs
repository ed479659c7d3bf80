using System.Diagnostics;
using System.Runtime.InteropServices;
using Catalogs.Files;
using Catalogs.Messages;
using Microsoft.Win32.SafeHandles;

namespace Catalogs.Disk;

/// <summary>
/// Lets one command at a time read, edit and write a project. The lock is the operating system's, on an open file, so
/// it ends with its process: a file that a killed command left behind blocks nobody, and the next command removes it.
/// </summary>
internal sealed class ProjectLock : IDisposable
{
    private const string FileName = ".catalogs.lock";

    /// <summary>Long enough for another <c>yarn add</c> to resolve and fetch its packages.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly SafeFileHandle? handle;
    private readonly PosixSignalRegistration? interruption;
    private readonly string? failure;

    private ProjectLock(SafeFileHandle handle)
    {
        this.handle = handle;
        // Ctrl-C must not part the files of one commit, or leave the lock file.
        // Under Yarn it ends our input, and so us.
        interruption = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
    }

    private ProjectLock(string failure) => this.failure = failure;

    /// <summary>
    /// In a folder that cannot be written the lock is not held, which only matters once there is something to write.
    /// </summary>
    public static ProjectLock Take(ProjectFolder project)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return new ProjectLock(
                    File.OpenHandle(
                        project.PathOf(FileName),
                        FileMode.OpenOrCreate,
                        FileAccess.ReadWrite,
                        FileShare.None,
                        FileOptions.DeleteOnClose
                    )
                );
            }
            catch (Exception error) when (FileException.IsCause(error))
            {
                var mayWait = Stopwatch.GetElapsedTime(start) < PatienceWith(error);
                if (!mayWait && IsHeldElsewhere(error))
                    throw new FileException(FileProblems.Busy());
                if (!mayWait)
                    return new ProjectLock(error.Message);
                Thread.Sleep(15);
            }
        }
    }

    public void EnsureHeld(string fileToWrite)
    {
        if (failure is not null)
            throw new FileException(FileProblems.CannotWrite(fileToWrite, failure));
    }

    public void Dispose()
    {
        handle?.Dispose();
        interruption?.Dispose();
    }

    private static TimeSpan PatienceWith(Exception error)
    {
        if (IsHeldElsewhere(error))
            return Patience;
        // Windows also denies access for a moment while it deletes the file of the command before.
        return OperatingSystem.IsWindows() ? TimeSpan.FromMilliseconds(200) : TimeSpan.Zero;
    }

    private static bool IsHeldElsewhere(Exception error)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        if (OperatingSystem.IsWindows())
            return error.HResult == SharingViolation;
        // EWOULDBLOCK, whose number differs between Linux and the BSDs.
        return error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
    }
}
