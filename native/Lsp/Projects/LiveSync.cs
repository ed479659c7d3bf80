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
/// Judges an rc that is out of date, as an install would. It reads the record and the history once, so it lasts only
/// while nothing is saved.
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
        record = new(() => InStepRecord.Read(folder));
    }

    /// <summary>The record's.</summary>
    public SeenFiles Files { get; }

    /// <summary>Those of the catalogs' files that have been saved since they were compared with the editor's.</summary>
    public IEnumerable<string> SavedSince => saved?.Files.ChangedOnDisk() ?? [];

    /// <summary>Whether the rc is out of date, and the next install will see to it.</summary>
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

    /// <summary>The error for two files that agree in the editor, but not on disk, where Yarn reads them.</summary>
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
    /// A command that writes both files notes that they agree. Without that, the next edit of an entry that an action
    /// has changed would look like a dispute.
    /// </summary>
    public void RememberSaved()
    {
        if (editor.IsTrusted)
            AutoSync.Remember(savedFolder, expected: null);
    }
}
