using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;

namespace Catalogs.Features.UpgradeInteractive;

/// <summary>An entry as a row of the screen of <c>yarn upgrade-interactive</c>.</summary>
/// <param name="Catalog">Yarn's name for the group: empty for root.</param>
/// <param name="Name">The package that the row shows: not <paramref name="Package"/> if that is an alias.</param>
/// <param name="Selector">The range that it shows, or that was picked in it.</param>
internal sealed record Row(string Catalog, string Package, string Name, string Selector);

/// <param name="Literals">The packages and ranges of the manifests' own rows, as <c>name range</c>.</param>
internal sealed record RowsResult(IReadOnlyList<Row> Rows, HashSet<string> Literals) : Result;

internal sealed record PicksRequest(IReadOnlyList<Row> Picks);

/// <summary>The entries' part of <c>yarn upgrade-interactive</c>: the rows to show, and what the picks do.</summary>
internal static class Screen
{
    /// <summary>A line that groups share through an alias is one row.</summary>
    public static RowsResult Rows(LoadedProject project)
    {
        var store = project.Store;
        List<Row> rows = [];
        foreach (var entry in store.WrittenEntries.Select(store.Catalogs.Original).Distinct())
        {
            if (entry.Parse() is { IsPatched: false } range)
                rows.Add(new Row(entry.Group.Text, entry.Package, range.Name, range.Selector));
        }
        var literals = Declared.In(project.Workspaces).Where(each => each.Dependency.IsInstalled);
        return new RowsResult(rows, [.. literals.Select(each => $"{each.Dependency.Key} {each.Range}")]);
    }

    public static List<Target> TargetsOf(CatalogStore store, IEnumerable<Row> picks) =>
        [
            .. picks.Select(pick => new Target(
                Locksteps.HomeOf(store, new GroupName(pick.Catalog), pick.Package),
                pick.Package,
                Intent.Picked
            )
            {
                Typed = pick.Selector,
                MeansFloor = true,
            }),
        ];
}
