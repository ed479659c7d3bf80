using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Upgrade;

/// <summary>The arguments of <c>outdated</c> and <c>upgrade</c>.</summary>
/// <param name="Packages">Names or globs, or with <c>!</c> those to leave out. With none, every package.</param>
/// <param name="Group">Only the entries that this group defines.</param>
/// <param name="Allow">The largest step to consider, as typed.</param>
internal sealed record EntryFilter(IReadOnlyList<string> Packages, string? Group, string? Allow)
{
    public Outcome<Selection> Select(CatalogStore store)
    {
        var level = Allow is null ? Bump.Major : Levels.Parse(Allow);
        if (level is null)
            return CommandProblems.Usage($"--allow is '{Allow}'. Use none, patch, minor or major.");

        var entries = store.OwnEntries;
        if (Group is not null)
        {
            var group = Arguments.ExistingGroup(Group, store.Catalogs);
            if (group.IsRefused)
                return group.Refusal;
            entries = group.Value.Own;
        }

        var packages = SelectPackages(entries.Select(entry => entry.Package).ToList(), store);
        if (packages.IsRefused)
            return packages.Refusal;
        var selected = entries.Where(entry => packages.Value.Contains(entry.Package)).ToList();
        return new Selection(selected.FindAll(entry => !entry.IsImported), level.Value)
        {
            Imported = selected.FindAll(entry => entry.IsImported),
        };
    }

    /// <summary>A family is in if one member is asked for, and out if one is left out.</summary>
    private Outcome<HashSet<string>> SelectPackages(List<string> defined, CatalogStore store)
    {
        if (Packages.FirstOrDefault(each => PackageName.Split(each.TrimStart('!')).Range is not null) is { } ranged)
            return UpgradeProblems.FilterHasRange(ranged.TrimStart('!'));

        var byIsExcluded = Packages.ToLookup(each => each.StartsWith('!'), each => each.TrimStart('!'));
        var where = Group is null ? "in any group" : $"defined in the group '{Group}' itself";
        var included = Arguments.Packages([.. byIsExcluded[false]], defined, where);
        if (included.IsRefused)
            return included.Refusal;
        var excluded = byIsExcluded[true].Any()
            ? Arguments.Packages(
                [.. byIsExcluded[true]],
                store.OwnEntries.Select(entry => entry.Package),
                "in any group"
            )
            : new HashSet<string>();
        if (excluded.IsRefused)
            return excluded.Refusal;
        return WithFamilies(included.Value).Except(WithFamilies(excluded.Value)).ToHashSet();

        IEnumerable<string> WithFamilies(HashSet<string> packages)
        {
            var families = packages.Select(store.Policy.Families.Of).OfType<Family>().ToHashSet();
            return packages.Concat(
                defined.Where(each => store.Policy.Families.Of(each) is { } family && families.Contains(family))
            );
        }
    }
}

internal sealed record Selection(List<Entry> Entries, Bump Level)
{
    /// <summary>The entries that the filter selects too, but that move with their sources.</summary>
    public List<Entry> Imported { get; init; } = [];

    /// <summary>To raise these entries as far as the policy and the level allow.</summary>
    public Goal ToGoal(CatalogStore store)
    {
        var targets = Entries.Select(entry => new Target(
            Locksteps.HomeOf(store, entry.Group, entry.Package),
            entry.Package,
            Intent.Raise
        ));
        return new Goal([.. targets.Distinct()]) { Level = Level };
    }
}
