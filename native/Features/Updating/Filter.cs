using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Updating;

/// <summary>The arguments of <c>outdated</c> and <c>upgrade</c>.</summary>
/// <param name="Packages">Names or globs, or with <c>!</c> those to leave out. With none, every package.</param>
/// <param name="Group">Only the entries that this group defines.</param>
/// <param name="Allow">The largest step to consider, as typed.</param>
internal sealed record Filter(IReadOnlyList<string> Packages, string? Group, string? Allow)
{
    /// <param name="byDefault">The level without <c>--allow</c>.</param>
    public Outcome<Selection> Select(LoadedProject project, Bump byDefault)
    {
        var store = project.Store;
        var level = Allow is null ? byDefault : Levels.Parse(Allow);
        if (level is null)
            return CommandProblems.Usage($"--allow is '{Allow}'. Use none, patch, minor or major.");
        if (Packages.FirstOrDefault(each => PackageName.Split(each.TrimStart('!')).Range is not null) is { } ranged)
            return UpgradeProblems.FilterHasRange(ranged.TrimStart('!'));

        var installs = new Installs(project);
        var literals = installs.Literals.ToList();
        var entries = store.OwnEntries.ToList();
        List<string> all =
        [
            .. entries.Select(entry => entry.Package).Union(literals.Select(each => each.Dependency.Key)),
        ];
        if (Group is not null)
        {
            var group = Arguments.ExistingGroup(Group, store.Catalogs);
            if (group.IsRefused)
                return group.Refusal;
            (entries, literals) = ([.. group.Value.Own], []);
        }

        const string Anywhere = "in any group, and no workspace takes it from a registry";
        var byIsExcluded = Packages.ToLookup(each => each.StartsWith('!'), each => each.TrimStart('!'));
        var included = Group is null
            ? Arguments.Packages([.. byIsExcluded[false]], all, Anywhere)
            : Arguments.Packages(
                [.. byIsExcluded[false]],
                entries.Select(entry => entry.Package),
                $"defined in the group '{Group}' itself"
            );
        if (included.IsRefused)
            return included.Refusal;
        var excluded = byIsExcluded.Contains(true)
            ? Arguments.Packages([.. byIsExcluded[true]], all, Anywhere)
            : new HashSet<string>();
        if (excluded.IsRefused)
            return excluded.Refusal;

        var leftOut = WithFamilies(excluded.Value).ToHashSet();
        var packages = WithFamilies(included.Value).Except(leftOut).ToHashSet();
        var selected = entries.Where(entry => packages.Contains(entry.Package)).ToLookup(entry => entry.IsImported);
        var named = literals.Where(each => packages.Contains(each.Dependency.Key)).ToLookup(installs.IsLeftAlone);
        var targets = selected[false]
            .Select(entry => new Target(
                Locksteps.HomeOf(store, entry.Group, entry.Package),
                entry.Package,
                Intent.Raise
            ))
            .Distinct()
            .Concat(named[false].Select(each => Target.Of(each, Intent.Raise)));
        var goal = new Goal([.. targets])
        {
            Level = level.Value,
            IsLevelDefault = Allow is null && level != Bump.Major,
            BringsAlong = byIsExcluded.Contains(false),
            Excluded = leftOut,
            NamesGroup = Group is not null,
        };
        return new Selection(goal, [.. selected[false]], [.. selected[true]], [.. named[true]]);

        // A listed family is in if one member is asked for, and out if one is left out.
        IEnumerable<string> WithFamilies(HashSet<string> some)
        {
            var families = some.Select(store.Policy.Families.Of).OfType<Family>().ToHashSet();
            return some.Concat(
                all.Where(each => store.Policy.Families.Of(each) is { } family && families.Contains(family))
            );
        }
    }
}

/// <param name="Entries">Those that the goal is about.</param>
/// <param name="Imported">The entries that the filter selects too, but that move with their sources.</param>
/// <param name="LeftAlone">The same for the literals that an exception or an ignored workspace has.</param>
internal sealed record Selection(Goal Goal, List<Entry> Entries, List<Entry> Imported, List<Declared> LeftAlone);
