using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Operations.Host;
using Catalogs.Operations.Imports;
using Catalogs.Project;
using Catalogs.Project.Imports;
using Catalogs.Text;

namespace Catalogs.Sessions;

/// <param name="Applied">Its edits are those of catalogs.lock and the rc together.</param>
internal sealed record AutoPinned(ImportResult Pinned, ApplyResult Applied);

/// <summary>
/// Under <c>sync: auto</c>, pins the imports that catalogs.lock lacks before an install, and applies them.
/// </summary>
internal static class AutoPin
{
    /// <summary>Whether a missing or a stale pin is all that kept a project from loading.</summary>
    public static bool IsNeeded(List<Diagnostic> problems) =>
        problems.HasErrors() && problems.TrueForAll(each => !each.IsError || each.Code == ImportProblems.UnpinnedCode);

    /// <summary>
    /// Null if the project is not under <c>sync: auto</c>. Otherwise the session has the lock afterwards.
    /// </summary>
    public static Outcome<AutoPinned>? Plan(Session session, ProjectLoader loader, IHost? host)
    {
        var folder = loader.Folder;
        if (new ProjectLoader(folder) { AllowsUnpinned = true }.Catalogs() is not { Policy.Sync: SyncMode.Auto })
            return null;

        session.Lock(folder);
        if (ImportingProject.Load(loader, record: null) is not { } project)
            return new Refusal(loader.Problems);
        var pinned = ImportSources.PinMissing(project, host);
        if (pinned.IsRefused)
            return pinned.Refusal;

        var store = pinned.Value.After.Store;
        if (!store.IsUpToDate && !AutoSync.MayOverwrite(folder, store))
            return ImportProblems.CannotPinOverRc(store.Rc.Name);
        var applied = AutoSync.Applied(store, store);
        return new AutoPinned(pinned.Value, applied with { Edits = [.. pinned.Value.Edits, .. applied.Edits] });
    }
}
