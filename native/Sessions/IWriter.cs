using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Project.Installed;
using Catalogs.Project.Notes;
using Catalogs.Text;

namespace Catalogs.Sessions;

/// <summary>Where a session's edits go.</summary>
internal interface IWriter : IDisposable
{
    /// <summary>Keeps other commands from editing, until this is disposed. A second call does nothing.</summary>
    void Lock(ProjectFolder folder);

    /// <summary>Lets other commands edit, until the next <see cref="Lock"/>.</summary>
    void Unlock();

    /// <summary>A lock on a file of its own, which ends with this process. Null while another has it.</summary>
    IDisposable? TryHold(string path);

    /// <summary>All of the edits, or none.</summary>
    void Write(ProjectFolder folder, IReadOnlyList<FileEdit> edits);

    /// <summary>It is no part of the project, so it takes no lock, and a failure is no error.</summary>
    void Leave(NoteFile notes);
}

/// <summary>
/// One serves all the requests of an engine, so the lock lasts while Yarn saves its own files after ours.
/// </summary>
/// <param name="onLongWait">Called if another command still has the lock after a second.</param>
internal sealed class DiskWriter(Action? onLongWait = null) : IWriter
{
    private ProjectLock? projectLock;

    /// <summary>
    /// The plugin stages the lockfile as we stage our files, and a killed command may have left that.
    /// </summary>
    public void Lock(ProjectFolder folder)
    {
        if (projectLock is not null)
            return;
        projectLock = ProjectLock.Take(folder, onLongWait);
        Replacement.ClearStaged(folder.PathOf(Lockfile.FileName));
    }

    public void Unlock()
    {
        projectLock?.Dispose();
        projectLock = null;
    }

    public IDisposable? TryHold(string path) => LockFile.TryOpen(path);

    public void Write(ProjectFolder folder, IReadOnlyList<FileEdit> edits)
    {
        Commit.Write(folder, projectLock!, edits);
        AutoSync.Remember(folder);
    }

    public void Leave(NoteFile notes) => CacheFile.Write(notes.Location, notes.Bytes);

    public void Dispose() => Unlock();
}
