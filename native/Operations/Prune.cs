using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

internal sealed record PruneRequest;

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record PruneResult(string File, IReadOnlyList<Change> Removals) : Result;

/// <summary>Removes the entries that no reference reaches.</summary>
internal static class Prune
{
    public static Outcome<PruneResult> Run(LoadedProject project)
    {
        var store = project.Store;

        var uses = store.UsesIn(project.Workspaces);
        var removals = store.OwnEntries.Where(entry => !uses.Reach(entry)).Select(Change.Removing).ToList();
        if (removals.Count == 0)
            return new PruneResult(store.Name, []);

        var planned = ProjectEdits.Giving(store, uses.Without(removals, store.Policy), []);
        if (planned.IsRefused)
            return planned.Refusal;
        return new PruneResult(store.Name, removals) { Edits = planned.Value.Edits };
    }
}
