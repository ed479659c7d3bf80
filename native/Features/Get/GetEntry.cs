using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Get;

/// <param name="Group">The one that was asked, which may inherit the entry.</param>
/// <param name="Range">With its variables filled in.</param>
internal sealed record GetResult(GroupName Group, Entry Entry, string Range) : Result;

/// <summary>Finds the range that Yarn takes for a reference.</summary>
internal static class GetEntry
{
    public static Outcome<GetResult> Run(CatalogStore store, GetOptions options)
    {
        var (package, typed) = (options.Package, options.Catalog);
        var isNamed = !string.IsNullOrEmpty(typed);
        var group = isNamed ? GroupName.Parse(typed!) : store.Policy.GroupFor(package, store.Catalogs);
        if (store.Find(package, group.Reference) is { } entry)
            return new GetResult(group, entry, store.Filled(entry.Range));

        var unknown = isNamed ? Arguments.ExistingGroup(typed!, store.Catalogs).Refusal : null;
        return new Refusal([.. unknown?.Problems ?? [], EditProblems.NoEntry(package, group, store.Catalogs)]);
    }
}
