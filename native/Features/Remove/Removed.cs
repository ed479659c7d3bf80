using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Remove;

/// <summary>The manifests once <c>yarn remove</c> has edited them in memory.</summary>
internal sealed record RemovedRequest : YarnsMemory;

/// <param name="File">Where the catalogs are edited.</param>
/// <param name="Unused">The entries that have lost their last use.</param>
internal sealed record RemovedResult(string File, IReadOnlyList<Change> Unused, bool IsPruned) : Result;

/// <summary>
/// Finds the entries whose last use <c>yarn remove</c> takes away, and under <c>prune: auto</c> removes them. One that
/// was unused before is none of its business.
/// </summary>
internal static class Removed
{
    public static Outcome<RemovedResult> Run(LoadedProject project, RemovedRequest request)
    {
        var store = project.Store;
        var workspaces = request.ReadWorkspaces();
        var before = store.UsesIn(project.Workspaces);
        var unused = new UnusedEntries(store, workspaces, store.OwnEntries.Where(before.Reach));
        var result = new RemovedResult(store.Name, unused.Removals, IsPruned: false) { Problems = unused.Warnings };
        if (unused.Removals.Count > 0 && store.UnseenUses is not null)
            return result with
            {
                Unused = [],
                Problems = store.Policy.PrunesOnRemove ? [.. store.UnseenUsesWarning] : [],
            };
        if (unused.Removals.Count == 0 || !store.Policy.PrunesOnRemove)
            return result;

        var planned = ProjectEdits.Giving(store, unused.Remaining, []);
        if (planned.IsRefused)
            return planned.Refusal;
        var check = new InstallCheck(store, planned.Value.Catalogs, workspaces, request);
        return result with
        {
            IsPruned = true,
            InMemory = workspaces,
            AtInstall = [.. store.Warnings, .. check.Describe(check.Findings())],
            Edits = planned.Value.Edits,
            Staging = planned.Value.Staging,
        };
    }
}
