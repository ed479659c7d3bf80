using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Updates;

internal sealed record OutdatedPrepareRequest(EntryFilter? Filter = null);

internal sealed record OutdatedPrepareResult(IReadOnlyList<Lookup> Lookups) : Result;

/// <summary>Says what Yarn's resolvers must look up for <see cref="Outdated"/>.</summary>
internal static class OutdatedPrepare
{
    public static Outcome<OutdatedPrepareResult> Run(CatalogStore store, OutdatedPrepareRequest request)
    {
        var selection = (request.Filter ?? EntryFilter.None).Select(store);
        return selection.IsRefused ? selection.Refusal : new OutdatedPrepareResult(selection.Value.Lookups());
    }
}
