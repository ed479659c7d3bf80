using Catalogs.Editing;
using Catalogs.Rules;

namespace Catalogs.Safety;

/// <summary>The members of a family that should have one version: those of one group, or of one workspace.</summary>
/// <param name="Place">Completes "in ...".</param>
internal sealed record InstalledFamily(string Place, List<Dependent> Members)
{
    /// <summary>Two members that cannot have the same version. Null if there are none.</summary>
    public (Dependent, Dependent)? Split =>
        Members
            .SelectMany((first, index) => Members.Skip(index + 1), (first, second) => (first, second))
            .Where(pair => pair.first.Package != pair.second.Package && Differ(pair.first, pair.second))
            .Cast<(Dependent, Dependent)?>()
            .FirstOrDefault();

    /// <summary>
    /// Those that an edit changes, and that were not split before it. A literal only counts where it was there already,
    /// since a plain <c>yarn add</c> is Yarn's own.
    /// </summary>
    public static IEnumerable<InstalledFamily> Changed(
        Installation after,
        List<(Dependent? Before, Dependent After)> pairs
    )
    {
        var (policy, catalogs) = (after.Policy, after.Project.Store.Catalogs);
        var members = pairs.FindAll(pair =>
            pair.After is { Workspace: { } workspace } each
            && policy.Families.Of(each.Package) is not null
            && each.Selects?.Floor is not null
            && policy.For(workspace, catalogs) is { IsCovered: true }
            && (each.Group is not null || pair.Before is not null)
        );
        var byGroup = members.Where(pair => pair.After.Group is not null).GroupBy(pair => $"'{pair.After.Group}'");
        var places = byGroup.Concat(members.GroupBy(pair => pair.After.Label));
        foreach (var place in places)
        {
            foreach (var family in place.GroupBy(pair => policy.Families.Of(pair.After.Package)))
            {
                var before = Of(family.Select(pair => pair.Before).OfType<Dependent>());
                if (family.Any(IsChanged) && before.Split is null)
                    yield return Of(family.Select(pair => pair.After));
            }

            InstalledFamily Of(IEnumerable<Dependent> all) => new(place.Key, [.. all.DistinctBy(each => each.Line)]);
        }

        static bool IsChanged((Dependent? Before, Dependent After) pair) =>
            pair.Before is null
            || (
                pair.After.Version is null
                    ? pair.Before.Line != pair.After.Line
                    : pair.Before.Version != pair.After.Version
            );
    }

    public Harm? Harm(Consent consent)
    {
        if (consent.MaySplit || Split is not var (first, second))
            return null;
        var force = consent.CanBeForced ? ", or add --force" : "";
        return new Harm(
            SplitFamily.Code,
            $"{Describe(first)} and {Describe(second)} would split their family in {Place}",
            $"Move them together, to a version that both have{force}.",
            first,
            second
        );

        static string Describe(Dependent member) => $"{member.Package} {member.Version?.Text ?? member.Range}";
    }

    private static bool Differ(Dependent a, Dependent b) =>
        (a.Version, b.Version) switch
        {
            ({ } version, _) => !b.MayHave(version),
            (_, { } version) => !a.MayHave(version),
            _ => a.Selects is { IsSemver: true } range
                && b.Selects is { IsSemver: true } other
                && !range.Overlaps(other),
        };
}
