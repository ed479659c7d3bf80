using Catalogs.Model;
using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Updates;

internal sealed record UpgradePrepareRequest(EntryFilter? Filter = null);

internal sealed record UpgradePrepareResult(IReadOnlyList<Lookup> Lookups) : Result;

/// <summary>
/// Says what to look up for <see cref="Upgrade"/>, or to offer in <c>yarn upgrade-interactive</c>. A line that groups
/// share through an alias is one entry.
/// </summary>
internal static class UpgradePrepare
{
    public static Outcome<UpgradePrepareResult> Run(CatalogStore store, UpgradePrepareRequest request)
    {
        if (!store.IsUpToDate)
            return store.OutOfDate();
        var selection = (request.Filter ?? EntryFilter.None).Select(store);
        if (selection.IsRefused)
            return selection.Refusal;

        var originals = selection.Value with
        {
            Entries = [.. selection.Value.Entries.Select(store.Catalogs.Original).Distinct()],
        };
        return new UpgradePrepareResult(originals.Lookups());
    }
}
