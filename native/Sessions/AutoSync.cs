using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;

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
            Remember(folder, store);
            return null;
        }

        // An install reads without the lock, and another command may have been between its two files.
        var wasUnlocked = session.Lock(folder);
        var current = wasUnlocked ? new ProjectLoader(folder).Catalogs() : store;
        if (current is not { Policy.Sync: SyncMode.Auto })
            return null;
        if (!current.IsUpToDate && !MayOverwrite(folder, current))
            return null;

        var applied = Apply.Run(current);
        if (applied.IsRefused)
            throw new FileException(applied.Refusal.Problems[0]);
        session.Write(folder, applied.Value.Edits);
        return applied.Value with
        {
            Changes = store.Rc.Catalogs.ChangesTo(current.Catalogs),
            Staging = Staging.Of(store.Rc.Catalogs, current.Catalogs, []),
        };
    }

    /// <summary>After a command that may have written either file.</summary>
    public static void Remember(ProjectFolder folder)
    {
        // Most projects without the option are told by its name, which saves reading both files again.
        var files = new[] { CatalogsFile.UsualName, CatalogsFile.OtherName }.Select(folder.Read);
        if (!files.Any(file => file.Text.Contains("sync")))
            return;
        if (new ProjectLoader(folder).Catalogs() is { Policy.Sync: SyncMode.Auto, IsUpToDate: true } store)
            Remember(folder, store);
    }

    private static void Remember(ProjectFolder folder, CatalogStore store) =>
        InStepRecord.Write(folder, Fingerprint.Of(store.Rc.Catalogs));

    /// <summary>
    /// Git is asked first: a record can be from before a checkout, and match a bot's commit by chance.
    /// </summary>
    public static bool MayOverwrite(ProjectFolder folder, CatalogStore store)
    {
        if (store.Rc.Malformed.Count > 0)
            return false;
        var history = new RcHistory(folder, store);
        var origin = history.Origin();
        // Without a record, an rc with no entries is one that nothing has been applied to yet, unless git knows better.
        var record = InStepRecord.Read(folder) ?? (history.HadEntries ? null : Fingerprint.Empty);
        var isRecorded = origin == RcOrigin.Unknown && record == Fingerprint.Of(store.Rc.Catalogs);
        return origin == RcOrigin.Applied || isRecorded || history.WouldLoseNothing(record);
    }
}
