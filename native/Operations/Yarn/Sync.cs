using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record SyncRequest;

internal sealed record SyncResult : Result;

/// <summary>Makes sure that the rc is up to date, before one of Yarn's commands starts to change files.</summary>
internal static class Sync
{
    public static Outcome<SyncResult> Run(CatalogStore store) =>
        store.IsUpToDate ? new SyncResult() : store.OutOfDate();
}
