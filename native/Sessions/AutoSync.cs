using Catalogs.Disk;
using Catalogs.Features.Apply;
using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>
/// Under <c>sync: auto</c>, applies an edited catalogs.yml before a command, if nothing can be lost by it.
/// </summary>
internal static class AutoSync
{
    /// <summary>
    /// What was applied. Null if nothing was, which leaves it to the operation to refuse an rc out of date.
    /// </summary>
    public static ApplyResult? Run(Session session, ProjectFolder folder, CatalogStore store)
    {
        if (store.Policy.Sync != SyncMode.Auto)
            return null;
        if (store.IsUpToDate)
        {
            InStepRecord.Write(folder, store.Catalogs);
            return null;
        }

        // An install reads without the lock, and another command may have been between its two files.
        var wasUnlocked = session.Lock(folder);
        var current = wasUnlocked ? new ProjectLoader(folder).Catalogs() : store;
        if (current is not { Policy.Sync: SyncMode.Auto })
            return null;
        if (!current.IsUpToDate && !MayOverwrite(folder, current))
            return null;

        var applied = Applied(store, current);
        session.Write(folder, applied.Edits);
        return applied;
    }

    /// <summary>What <see cref="Run"/> would apply, for a command that writes it together with its own edits.</summary>
    public static ApplyResult? Plan(ProjectFolder folder, CatalogStore store) =>
        store is { Policy.Sync: SyncMode.Auto, IsUpToDate: false } && MayOverwrite(folder, store)
            ? Applied(store, store)
            : null;

    /// <summary>After a command that may have written either file.</summary>
    /// <param name="expected">What the command meant the files to hold, if it has that at hand.</param>
    public static void Remember(ProjectFolder folder, CatalogStore? expected)
    {
        if (Stored(folder, expected) is { Policy.Sync: SyncMode.Auto, IsUpToDate: true } store)
            InStepRecord.Write(folder, store.Catalogs);
    }

    /// <summary>Whether the rc still has the base of every entry that applying would change.</summary>
    public static bool MayOverwrite(ProjectFolder folder, CatalogStore store)
    {
        var history = new RcHistory(folder, store.Name);
        return MayOverwrite(
            store,
            BaseFinder.Find(history, InStepRecord.Read(folder), store.Catalogs, store.Rc.Catalogs)
        );
    }

    /// <param name="bases">By difference, as <see cref="BaseFinder"/> gives them.</param>
    public static bool MayOverwrite(CatalogStore store, Dictionary<Change, Base> bases)
    {
        var compared = ThreeWay.Of(store.Catalogs, store.Rc.Catalogs, difference => bases[difference]);
        return store.Rc.Malformed.Count == 0 && compared.Theirs.Concat(compared.Disputed).All(IsOnlySpelling);
    }

    /// <summary>The changes are told from the rc as it was first read, which is the one that Yarn has loaded.</summary>
    public static ApplyResult Applied(CatalogStore first, CatalogStore current)
    {
        var applied = Apply.Run(current);
        if (applied.IsRefused)
            throw new FileException(applied.Refusal.Problems[0]);
        return applied.Value with
        {
            Changes = first.Rc.Catalogs.ChangesTo(current.Catalogs),
            Staging = Staging.Of(first.Rc.Catalogs, current.Catalogs, []),
        };
    }

    /// <summary>The catalogs as they are on disk. Parsing both files again is slow, and mostly not needed.</summary>
    private static CatalogStore? Stored(ProjectFolder folder, CatalogStore? expected)
    {
        if (
            expected is { Source: { } source, Rc: var rc }
            && IsOnDisk(source.Document.File)
            && IsOnDisk(rc.Document.File)
        )
            return expected.After(source, rc);

        // Most projects without the option are told by its name.
        var files = new[] { CatalogsFile.UsualName, CatalogsFile.OtherName }.Select(folder.Read);
        return files.Any(file => file.Text.Contains("sync")) ? new ProjectLoader(folder).Catalogs() : null;

        bool IsOnDisk(SourceFile file) => !new FileEdit(file, folder.Read(file.Name)).ChangesBytes;
    }

    private static bool IsOnlySpelling(Change change) =>
        change is { From: { } from, To: { } to } && Ranges.AreSame(change.Package, from, to);
}
