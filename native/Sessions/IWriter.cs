using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Project.Notes;
using Catalogs.Text;

namespace Catalogs.Sessions;

/// <summary>Where a session's edits go.</summary>
internal interface IWriter : IDisposable
{
    /// <summary>Keeps other commands from editing the project, until this is disposed.</summary>
    void Lock(ProjectFolder folder);

    /// <summary>All of the edits, or none.</summary>
    /// <param name="expected">The catalogs as the edits leave them, if they are at hand.</param>
    void Write(ProjectFolder folder, IReadOnlyList<FileEdit> edits, CatalogStore? expected);

    /// <summary>It is no part of the project, so it takes no lock, and a failure is no error.</summary>
    void Leave(NoteFile notes);
}

/// <param name="onLongWait">Called if another command still has the lock after a second.</param>
internal sealed class DiskWriter(Action? onLongWait = null) : IWriter
{
    private ProjectLock? projectLock;

    /// <summary>
    /// The plugin stages the lockfile as we stage our files, and a killed command may have left that.
    /// </summary>
    public void Lock(ProjectFolder folder)
    {
        projectLock = ProjectLock.Take(folder, onLongWait);
        Replacement.ClearStaged(folder.PathOf(Lockfile.FileName));
    }

    public void Write(ProjectFolder folder, IReadOnlyList<FileEdit> edits, CatalogStore? expected)
    {
        Commit.Write(folder, projectLock!, edits);
        AutoSync.Remember(folder, expected);
    }

    public void Leave(NoteFile notes) => CacheFile.Write(notes.Location, notes.Bytes);

    public void Dispose() => projectLock?.Dispose();
}
