using Catalogs.Features.Validate;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;
using Catalogs.Project.Installed;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// A project that the editor has open. It reads again only what has changed, and validates all of it.
/// </summary>
internal sealed class OpenProject
{
    private readonly EditorFiles editor;
    private ValidateResult? validation;
    private LiveUses? uses;

    /// <param name="folder">With the real path of its root.</param>
    /// <param name="shownRoot">That root as the editor spells it.</param>
    public OpenProject(ProjectFolder folder, string shownRoot, EditorFiles editor)
    {
        this.editor = editor;
        Folder = folder;
        ShownRoot = shownRoot;
        Catalogs = new LiveCatalogs(folder, editor);
        Workspaces = new LiveWorkspaces(folder, editor);
        Sync = new LiveSync(folder, editor);
        Notes = new LiveNotes(folder, editor);
        Catalogs.Load();
        Workspaces.Discover();
    }

    /// <summary>Reads the editor's text and the disk as they are now.</summary>
    public ProjectFolder Folder { get; }
    public string ShownRoot { get; }
    public LiveCatalogs Catalogs { get; }
    public LiveWorkspaces Workspaces { get; }
    public LiveSync Sync { get; private set; }
    public LiveNotes Notes { get; private set; }

    /// <summary>With the last good version of each file.</summary>
    public LoadedProject? Loaded =>
        Catalogs.LastGood is { } store
            ? new LoadedProject(store, Workspaces.All, Workspaces.IsComplete)
            {
                FindAbsent = () => new AbsentWorkspaces(Folder, Workspaces.All).Find(Lockfile.TextIn(Folder)),
            }
            : null;

    public ValidateResult? Validation =>
        validation ??= Loaded is { } loaded ? Validate.Run(loaded, new ValidateOptions()).Value : null;

    /// <summary>Null while a manifest has never been readable, since it may use any entry.</summary>
    public LiveUses? Uses
    {
        get
        {
            if (Loaded is not { IsComplete: true } loaded)
                return null;
            uses ??= new LiveUses(loaded, Folder, editor);
            return uses.IsComplete ? uses : null;
        }
    }

    /// <summary>Whether the rc is out of date, and the next install will apply catalogs.yml to it.</summary>
    public bool WillApply => Catalogs is { IsCurrent: true, LastGood: { } store } && Sync.WillApply(store);

    public bool ShowsCatalogs => Catalogs.LastGood is { } store && editor.Open.ContainsKey(PathOf(store.Name));

    /// <summary>A file's path with symbolic links resolved, which is how the server knows every file.</summary>
    public string PathOf(string name) => editor.RealPathOf(Path.GetFullPath(name, Folder.Root));

    /// <summary>A file as it was last read, with or without errors.</summary>
    public SourceFile? Latest(string path) => Catalogs.Files.Latest(path) ?? Workspaces.Files.Latest(path);

    /// <summary>
    /// Whether a file is one of its catalogs' files or manifests. A parent folder's rc is read too, but is not its own.
    /// </summary>
    public bool Owns(string path) =>
        HoldsCatalogs(path) || (Latest(path) is not null && Workspaces.WorkspacePathOf(path) is not null);

    public bool DependsOn(string path) =>
        Catalogs.Files.Has(path)
        || Workspaces.Files.Has(path)
        || uses?.Files.Has(path) == true
        || Sync.Files.Has(path)
        || Notes.Files.Has(path);

    public List<string> ChangedOnDisk(bool withWorkspaces) =>
        [
            .. Catalogs.Files.ChangedOnDisk(),
            .. uses?.Files.ChangedOnDisk() ?? [],
            .. Sync.Files.ChangedOnDisk(),
            .. Sync.SavedSince,
            .. Notes.Files.ChangedOnDisk(),
            .. withWorkspaces ? Workspaces.Files.ChangedOnDisk() : Workspaces.Files.ChangedBehindLinks(),
        ];

    /// <summary>Call when a file has been saved. Returns whether the problems may have changed.</summary>
    public bool NoticeSave(string path)
    {
        if (!HoldsCatalogs(path))
            return false;
        Sync.RememberSaved();
        Sync = new LiveSync(Folder, editor);
        return true;
    }

    /// <summary>
    /// Call when these paths may have changed. Returns whether the editor should ask for its hints again.
    /// </summary>
    public bool Notice(List<string> paths)
    {
        var changesUses = uses is not null && paths.Exists(uses.Files.Has);
        (validation, uses) = (null, null);
        var changesNotes = paths.Exists(Notes.Files.Has);
        if (changesNotes)
            Notes = new LiveNotes(Folder, editor);
        var changesCatalogs = NoticeInCatalogs(paths);
        return NoticeInWorkspaces(paths) || changesCatalogs || changesUses || changesNotes;
    }

    private bool HoldsCatalogs(string path) =>
        Latest(path)?.Name is { } name
        && (name is CatalogsFile.UsualName or CatalogsFile.OtherName or CatalogsLock.Name || name == Folder.RcName);

    private bool NoticeInCatalogs(List<string> paths)
    {
        // Typing in catalogs.yml changes neither git's history nor the record, which are slow to read again.
        var changed = paths.FindAll(Catalogs.Files.Has);
        var isTyping =
            changed is [var only]
            && editor.Open.ContainsKey(only)
            && Catalogs.Files.Latest(only) is { } file
            && file.Name == Catalogs.LastGood?.Source?.Name;
        var changesSync =
            (changed.Count > 0 && !isTyping) || paths.Except(changed).Any(Sync.Files.Has) || Sync.SavedSince.Any();
        if (changesSync)
            Sync = new LiveSync(Folder, editor);
        if (changed.Count > 0)
            Catalogs.Load();
        return changed.Count > 0 || changesSync;
    }

    private bool NoticeInWorkspaces(List<string> paths)
    {
        var before = Workspaces.All;
        if (!paths.FindAll(Workspaces.Files.Has).TrueForAll(Workspaces.Reread))
        {
            Workspaces.Discover();
            return true;
        }

        // Of the other files, only the catalogs have hints that depend on a manifest: their counts of uses.
        return ShowsCatalogs
            && !RangesIn(before.Except(Workspaces.All)).SequenceEqual(RangesIn(Workspaces.All.Except(before)));

        static IEnumerable<string> RangesIn(IEnumerable<Workspace> workspaces) =>
            workspaces.SelectMany(workspace => workspace.Dependencies).Select(each => $"{each.Key} {each.Range}");
    }
}
