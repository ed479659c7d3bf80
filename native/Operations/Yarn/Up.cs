using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record UpRequest : YarnsMemory
{
    /// <summary>The look-ups of <see cref="UpPrepare"/>, answered.</summary>
    public IReadOnlyList<Lookup> Lookups
    {
        get => field ?? [];
        init;
    }

    /// <summary>Whether each entry keeps its kind of range: no flag has said how to write it.</summary>
    public bool KeepsForm { get; init; }
}

internal sealed record UpResult : CatalogUpdate;

/// <summary>The last step of <c>yarn up</c>: each entry gets its new range, in the group that defines it.</summary>
internal static class Up
{
    public static Outcome<UpResult> Run(LoadedWorkspace loaded, UpRequest request)
    {
        var store = loaded.Store;
        if (!store.IsUpToDate)
            return store.OutOfDate();

        List<EntryUpdate> updates = [];
        foreach (var lookup in request.Lookups)
        {
            var entry = lookup.EntryIn(store.Catalogs);
            if (entry is null || lookup.Result is null)
                continue;
            var result = PathRanges.Move(lookup.Result, loaded.Current.Path, ".");
            updates.Add(EntryUpdate.Found(entry, lookup, result, request.KeepsForm));
        }
        return CatalogUpdate.Plan<UpResult>(store, request, updates, []);
    }
}
