using Catalogs.Disk;
using Catalogs.Editing.Imports;
using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>
/// Under <c>sync: auto</c>, applies an edited catalogs.yml before a command, if nothing can be lost by it.
/// Where it does not, the command finds the rc out of date.
/// </summary>
internal sealed class AutoSync(ProjectFolder folder, IWriter writer)
{
    private Dictionary<Change, Base> lastBases = [];

    /// <param name="bases">By difference, as <see cref="BaseFinder"/> gives them.</param>
    public static bool MayOverwrite(CatalogStore store, Dictionary<Change, Base> bases) =>
        store.Rc.Malformed.Count == 0 && EditedFile.Of(store, bases) == Edited.OnlySource;

    /// <summary>For the advice after a refusal to apply, which has asked git about the same differences.</summary>
    public Edited WhichWasEdited(CatalogStore store)
    {
        var differences = store.Catalogs.ChangesTo(store.Rc.Catalogs);
        var isKnown = differences.Count == lastBases.Count && differences.TrueForAll(lastBases.ContainsKey);
        return EditedFile.Of(store, isKnown ? lastBases : FindBases(store));
    }

    /// <summary>After a command that may have written either file.</summary>
    public static void Remember(ProjectFolder folder)
    {
        // Most projects without the option are told by its name, with no need to parse anything.
        var files = new[] { CatalogsFile.UsualName, CatalogsFile.OtherName }.Select(folder.Read);
        var store = files.Any(file => file.Text.Contains("sync")) ? new ProjectLoader(folder).Catalogs() : null;
        if (store is { Policy.Sync: SyncMode.Auto, IsUpToDate: true })
            UpToDateRecord.Write(folder, store.Catalogs);
    }

    /// <summary>Null if there is nothing to apply, or it may not be.</summary>
    public Applied? Plan(CatalogStore store) =>
        store is { Policy.Sync: SyncMode.Auto, IsUpToDate: false } && MayOverwrite(store) ? Applying(store) : null;

    /// <param name="store">As it was read without the lock, which an install only takes if it has to write.</param>
    public Applied? Write(CatalogStore store)
    {
        if (store.Policy.Sync != SyncMode.Auto)
            return null;
        if (store.IsUpToDate)
        {
            UpToDateRecord.Write(folder, store.Catalogs);
            return null;
        }

        // Another command may have been between its two files.
        writer.Lock(folder);
        var current = new ProjectLoader(folder).Catalogs();
        if (current is not { Policy.Sync: SyncMode.Auto } || (!current.IsUpToDate && !MayOverwrite(current)))
            return null;
        return Written(Applying(current) with { Before = store.Rc });
    }

    /// <summary>Whether a missing or a stale pin is all that kept the catalogs from loading.</summary>
    public static bool LacksOnlyPins(ProjectFolder folder, IReadOnlyList<Diagnostic> problems) =>
        problems.Any(each => each.IsError)
        && problems.All(each => !each.IsError || each.Code == ImportProblems.UnpinnedCode)
        && new ProjectLoader(folder) { AllowsUnpinned = true }.ReadCatalogsFile([]) is { Policy.Sync: SyncMode.Auto };

    /// <summary>Pins the imports that catalogs.lock lacks, and applies them.</summary>
    public Outcome<Applied> Pin(ProjectLoader loader, IYarn? yarn, bool writes)
    {
        writer.Lock(folder);
        if (ImportingProject.Load(loader, record: null) is not { } project)
            return new Refusal(loader.Problems);
        var pinned = NewPins.ForMissing(project, yarn);
        if (pinned.IsRefused)
            return pinned.Refusal;

        var store = pinned.Value.After.Store;
        if (!store.IsUpToDate && !MayOverwrite(store))
            return ImportProblems.CannotPinOverRc(store.Rc.Name);
        var applied = Applying(store);
        applied = applied with { Edits = [.. pinned.Value.Edits, .. applied.Edits], Pinned = pinned.Value };
        return writes ? Written(applied) : applied;
    }

    private static Applied Applying(CatalogStore store)
    {
        var planned = CatalogEdits.Applying(store, store.Catalogs);
        return planned.IsRefused
            ? throw new FileException(planned.Refusal.Problems[0])
            : new Applied(store.Rc, store.Catalogs, planned.Value.Edits);
    }

    /// <summary>Whether the rc still has the base of every entry that applying would change.</summary>
    private bool MayOverwrite(CatalogStore store) => MayOverwrite(store, FindBases(store));

    private Dictionary<Change, Base> FindBases(CatalogStore store)
    {
        var history = new RcHistory(folder, store.Name);
        return lastBases = BaseFinder.Find(history, UpToDateRecord.Read(folder), store.Catalogs, store.Rc.Catalogs);
    }

    private Applied Written(Applied applied)
    {
        writer.Write(folder, applied.Edits);
        return applied with { IsWritten = true };
    }
}
