using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Apply;

/// <param name="Rc">The name of the rc.</param>
/// <param name="PullAdvice">Set when applying would take back higher versions.</param>
internal sealed record ApplyResult(string Rc, CatalogSet Catalogs, IReadOnlyList<Change> Changes, string? PullAdvice)
    : Result;

/// <summary>Writes the groups of catalogs.yml, flattened, to the rc.</summary>
internal static class Apply
{
    public static Outcome<ApplyResult> Run(CatalogStore store)
    {
        var result = new ApplyResult(store.Rc.Name, store.Catalogs, store.Drift, store.PullAdvice());
        if (store.IsUpToDate)
            return result;

        var planned = CatalogEdits.Applying(store, store.Catalogs);
        if (planned.IsRefused)
            return planned.Refusal;
        return result with { Edits = planned.Value.Edits };
    }
}
