using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Apply;

/// <param name="Store">As it was before.</param>
internal sealed record ApplyResult(CatalogStore Store) : Result
{
    public string Rc => Store.Rc.Name;
    public CatalogSet Catalogs => Store.Catalogs;
    public IReadOnlyList<Change> Changes => Store.Drift;
}

/// <summary>Writes the groups of catalogs.yml, flattened, to the rc.</summary>
internal static class Apply
{
    public static Outcome<ApplyResult> Run(CatalogStore store)
    {
        var result = new ApplyResult(store);
        if (store.IsUpToDate)
            return result;

        var planned = CatalogEdits.Applying(store, store.Catalogs);
        if (planned.IsRefused)
            return planned.Refusal;
        return result with { Edits = planned.Value.Edits };
    }
}
