using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Text;

namespace Catalogs.Sessions;

/// <summary>
/// What lasts through the requests of one command: the lock, and edits that wait. The lock lasts until the session
/// ends, so that Yarn can resolve and save its manifests between a plan and its commit with no command slipping in.
/// </summary>
internal sealed class Session(IFiles files, IWriter? writer = null) : IDisposable
{
    private readonly IWriter writer = writer ?? new DiskWriter();
    private bool isLocked;
    private (ProjectFolder Folder, IReadOnlyList<FileEdit> Edits)? pending;

    public bool HasPending => pending is not null;

    /// <summary>
    /// Starts a request: finds its project, and takes the lock before anything is read that may be edited.
    /// </summary>
    public Outcome<ProjectFolder> Open(Invocation invocation, bool toWrite)
    {
        var folder = ProjectFolder.Find(
            invocation.ListsFiles ? new NotedFiles(files) : files,
            invocation.Cwd,
            invocation.RcFilename
        );
        if (folder is null)
            return FileProblems.NoProject(invocation.Cwd, files.HasFolder(Machine.FullPath(invocation.Cwd)));

        pending = null;
        if (toWrite)
            Lock(folder);
        return folder;
    }

    /// <summary>False if the session had the lock already.</summary>
    public bool Lock(ProjectFolder folder)
    {
        if (isLocked)
            return false;
        writer.Lock(folder);
        isLocked = true;
        return true;
    }

    public void Write(ProjectFolder folder, IReadOnlyList<FileEdit> edits, CatalogStore? expected = null) =>
        writer.Write(folder, edits, expected);

    public void Leave(NoteFile notes) => writer.Leave(notes);

    public void Defer(ProjectFolder folder, IReadOnlyList<FileEdit> edits) => pending = (folder, edits);

    public void WritePending()
    {
        var (folder, edits) = pending!.Value;
        pending = null;
        Write(folder, edits);
    }

    public void Dispose() => writer.Dispose();
}
