using Catalogs.Model;
using Catalogs.Operations.Yarn;
using Catalogs.Project;

namespace Catalogs.Operations;

internal sealed record OutdatedPrepareRequest;

internal sealed record OutdatedPrepareResult(IReadOnlyList<Lookup> Lookups) : Result;

/// <summary>Says what Yarn's resolvers must look up for <see cref="Outdated"/>.</summary>
internal static class OutdatedPrepare
{
    public static OutdatedPrepareResult Run(CatalogStore store)
    {
        List<Lookup> lookups = [];
        foreach (var entry in store.OwnEntries)
        {
            if (Ranges.ParseRegistry(entry.Package, entry.Range) is { } registry)
                lookups.Add(
                    new Lookup(entry.Group.Text, entry.Package, entry.Range, registry.Package, registry.Selector)
                );
        }
        return new OutdatedPrepareResult(lookups);
    }
}
