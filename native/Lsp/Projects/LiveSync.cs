using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Edits;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// Says what an install would do about an rc that is out of date. It reads git's history and the
/// <see cref="LastUpToDate"/> record only once, so it has to be replaced when a file is saved.
/// </summary>
internal sealed class LiveSync
{
    private readonly ProjectFolder folder;
    private readonly ProjectFolder savedFolder;
    private readonly EditorFiles editor;
    private readonly Lazy<LastUpToDate?> record;
    private RcHistory? history;
    private LiveCatalogs? saved;

    /// <summary>The last answer of <see cref="BasesOf"/>, which one request needs many times.</summary>
    private (CatalogStore? Store, Dictionary<Change, Base> Bases) last = (null, []);

    public LiveSync(ProjectFolder project, EditorFiles editor)
    {
        this.editor = editor;
        Files = new SeenFiles(editor);
        folder = project with { Files = Files };
        savedFolder = project with { Files = editor.Saved() };
        record = new(() => UpToDateRecord.Read(folder));
    }

    /// <summary>The files of the <see cref="LastUpToDate"/> record.</summary>
    public SeenFiles Files { get; }

    /// <summary>The catalogs' files that have changed on disk since <see cref="Unsaved"/> read them.</summary>
    public IEnumerable<string> SavedSince => saved?.Files.ChangedOnDisk() ?? [];

    /// <summary>Whether the rc is out of date, and the next install will apply catalogs.yml to it.</summary>
    public bool WillApply(CatalogStore store) =>
        store is { Policy.Sync: SyncMode.Auto, IsUpToDate: false }
        && store.Rc.CheckVariables(store.Catalogs, store.Drift).Count == 0
        && AutoSync.MayOverwrite(store, BasesOf(store));

    /// <summary>For each difference between catalogs.yml and the rc, the range that both had before it.</summary>
    public Dictionary<Change, Base> BasesOf(CatalogStore store)
    {
        history ??= new RcHistory(folder, store.Name);
        if (!ReferenceEquals(store, last.Store))
            last = (store, BaseFinder.Find(history, record.Value, store.Catalogs, store.Rc.Catalogs));
        return last.Bases;
    }

    /// <summary>The error for an rc that is up to date in the editor, but not on disk, where Yarn reads it.</summary>
    public Diagnostic? Unsaved(CatalogStore store)
    {
        if (store.Source?.Document.File is not { } source)
            return null;
        List<SourceFile> files = [source, store.Rc.Document.File];
        if (!files.Exists(file => editor.Find(folder.PathOf(file.Name)) is not null))
            return null;
        if (saved is null)
            (saved = new LiveCatalogs(savedFolder, (EditorFiles)savedFolder.Files)).Load();
        if (saved.LastGood is not { Source: not null, IsUpToDate: false } onDisk)
            return null;

        var unsaved = files.FindAll(file =>
            file.Text != onDisk.Source.Document.File.Text && file.Text != onDisk.Rc.Document.File.Text
        );
        var isHarmless = unsaved.Count == 0 || (!unsaved.Contains(store.Rc.Document.File) && WillApply(onDisk));
        return isHarmless ? null : EditorProblems.Unsaved(store.Rc.Name, unsaved.ConvertAll(file => file.Name));
    }

    /// <summary>
    /// Records that the saved rc is up to date, as a command does when it writes both files. Otherwise, after a code
    /// action, the next edit of the same entry would look as if each file had been changed separately.
    /// </summary>
    public void RememberSaved()
    {
        if (editor.IsTrusted)
            AutoSync.Remember(savedFolder);
    }
}
