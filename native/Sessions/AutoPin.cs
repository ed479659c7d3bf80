using Catalogs.Features.Apply;
using Catalogs.Features.Import;
using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <param name="Applied">Its edits are those of catalogs.lock and the rc together.</param>
internal sealed record AutoPinned(ImportResult Pinned, ApplyResult Applied);

/// <summary>
/// Under <c>sync: auto</c>, pins the imports that catalogs.lock lacks before an install, and applies them.
/// </summary>
internal static class AutoPin
{
    /// <summary>
    /// Whether the project is under <c>sync: auto</c>, and a missing or a stale pin is all that kept it from loading.
    /// </summary>
    public static bool IsNeeded(ProjectFolder folder, List<Diagnostic> problems) =>
        problems.HasErrors()
        && problems.TrueForAll(each => !each.IsError || each.Code == ImportProblems.UnpinnedCode)
        && new ProjectLoader(folder) { AllowsUnpinned = true }.ReadCatalogsFile([]) is { Policy.Sync: SyncMode.Auto };

    /// <summary>The session has the lock afterwards.</summary>
    public static Outcome<AutoPinned> Plan(Session session, ProjectLoader loader, IYarn? yarn)
    {
        var folder = loader.Folder;

        session.Lock(folder);
        if (ImportingProject.Load(loader, record: null) is not { } project)
            return new Refusal(loader.Problems);
        var pinned = ImportSources.PinMissing(project, yarn);
        if (pinned.IsRefused)
            return pinned.Refusal;

        var store = pinned.Value.After.Store;
        if (!store.IsUpToDate && !AutoSync.MayOverwrite(folder, store))
            return ImportProblems.CannotPinOverRc(store.Rc.Name);
        var applied = AutoSync.Applied(store, store);
        return new AutoPinned(pinned.Value, applied with { Edits = [.. pinned.Value.Edits, .. applied.Edits] });
    }
}
