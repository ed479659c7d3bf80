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

internal sealed record UpResult : CatalogUpdate
{
    /// <summary>As in Yarn, a range that stays the same still moves to its highest version in the lockfile.</summary>
    public IReadOnlyList<Lookup> ToRefresh { get; init; } = [];
}

/// <summary>The last step of <c>yarn up</c>: each entry gets its new range, in the group that defines it.</summary>
internal static class Up
{
    public static Outcome<UpResult> Run(LoadedWorkspace loaded, UpRequest request)
    {
        var store = loaded.Store;
        if (!store.IsUpToDate)
            return store.OutOfDate();

        List<EntryUpdate> updates = [];
        List<Lookup> unchanged = [];
        foreach (var lookup in request.Lookups)
        {
            var entry = lookup.EntryIn(store.Catalogs);
            if (entry is null || lookup.Result is null)
                continue;
            var result = PathRanges.Move(lookup.Result, loaded.Current.Path, ".");
            var update = new UpChoice(store, entry, lookup, request.KeepsForm).Decide(result);
            updates.Add(update);
            if (update is { Change: null, Notice: null } && !IsHeldAnywhere(lookup, store))
                unchanged.Add(lookup);
        }

        var planned = CatalogUpdate.Plan<UpResult>(store, request, updates, []);
        return planned.IsRefused ? planned.Refusal : planned.Value with { ToRefresh = unchanged };
    }

    /// <summary>The lockfile has one version for a range, whichever groups have it.</summary>
    private static bool IsHeldAnywhere(Lookup lookup, CatalogStore store)
    {
        var sharing = store.Catalogs.Groups.Where(group =>
            store.Catalogs.Find(group.Name, lookup.Package)?.Range == lookup.Range
        );
        return lookup.ByGlob && sharing.Any(group => store.Policy.AllowedFor(group.Name, lookup.Package) != Bump.Major);
    }
}
