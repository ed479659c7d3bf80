using System.Diagnostics;
using Catalogs.Files;
using Catalogs.Messages;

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

    /// <summary>Windows also denies access for a moment while it deletes the file of the command before.</summary>
    private static readonly TimeSpan PatienceOnWindows = TimeSpan.FromMilliseconds(200);

    private readonly LockFile? file;
    private readonly string? failure;

    private ProjectLock(LockFile file) => this.file = file;

    private ProjectLock(string failure) => this.failure = failure;

    /// <summary>
    /// In a folder that cannot be written the lock is not held, which only matters once there is something to write.
    /// </summary>
    /// <param name="onLongWait">Called once, if the lock is still another command's after a second.</param>
    public static ProjectLock Take(ProjectFolder project, Action? onLongWait = null)
    {
        var start = Stopwatch.GetTimestamp();
        var lastHeld = start;
        while (Stopwatch.GetElapsedTime(start) < Patience)
        {
            try
            {
                var file = LockFile.TryOpen(project.PathOf(FileName));
                if (file is not null)
                    return new ProjectLock(file);
                lastHeld = Stopwatch.GetTimestamp();
            }
            catch (Exception error) when (FileException.IsCause(error))
            {
                if (!Machine.IsWindows || Stopwatch.GetElapsedTime(lastHeld) > PatienceOnWindows)
                    return new ProjectLock(error.Message);
            }
            if (Stopwatch.GetElapsedTime(start).TotalSeconds > 1)
            {
                onLongWait?.Invoke();
                onLongWait = null;
            }
            Machine.Sleep(15);
        }
        throw new FileException(FileProblems.Busy());
    }

    public void EnsureHeld(string fileToWrite)
    {
        if (failure is not null)
            throw new FileException(FileProblems.CannotWrite(fileToWrite, failure));
    }

    public void Dispose() => file?.Dispose();
}
