using Catalogs.Editing;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Safety;

/// <summary>A version for a range, which Yarn would not take by itself.</summary>
/// <param name="From">What the lockfile has for the range, if it has it.</param>
/// <param name="Reason">Completes "locked at 1.0.0, ...".</param>
internal sealed record Relock(LockedVersion Lock, VersionNumber? From, string Reason);

/// <summary>
/// Averts the harm that another version in the lockfile can avert, within the ranges that were asked for.
/// </summary>
internal static class Relocks
{
    /// <summary>The packages whose versions <see cref="For"/> needs.</summary>
    public static List<RegistryQuestion> Questions(BeforeAndAfter edit, Consent consent) =>
        [
            .. Open(edit, consent)
                .SelectMany(family => family.Members)
                .Select(member => new RegistryQuestion(member.Selects!.Name, WithPrereleases: true))
                .Distinct(),
        ];

    /// <param name="planned">These lines are left as the command has planned them.</param>
    public static List<Relock> For(
        BeforeAndAfter edit,
        Consent consent,
        Registries registries,
        IEnumerable<LockedVersion> planned
    )
    {
        // A line must not go below any version that one of its dependents has now.
        var least = edit
            .Dependents.Where(pair =>
                pair.Before is { Version: { } old }
                && pair.Before.Range != pair.After.Range
                && pair.After.Selects?.Admits(old) == true
            )
            .GroupBy(pair => pair.After.Line)
            .ToDictionary(line => line.Key, line => line.MaxBy(pair => pair.Before!.Version));
        var rising = least
            .Values.Where(pair => pair.After.Version is { } version && version < pair.Before!.Version!)
            .Select(pair => To(pair.After, pair.Before!.Version!, $"which {pair.After.Label} has"));

        var taken = planned.Select(each => each.Line()).ToHashSet();
        return [.. Open(edit, consent).SelectMany(OfFamily).Concat(rising).Where(each => taken.Add(each.Lock.Line()))];

        IEnumerable<Relock> OfFamily(InstalledFamily family)
        {
            var floor = VersionNumber.Highest(
                family.Members.SelectMany(each =>
                    new[] { each.Version, least.GetValueOrDefault(each.Line).Before?.Version }
                )
            );
            var common = family
                .Members.Select(each =>
                    registries[each.Selects!.Name]?.In(each.Selects).Prepend(each.Version).OfType<VersionNumber>() ?? []
                )
                .Aggregate((some, others) => some.Intersect(others))
                .Where(version => floor is null || version >= floor)
                .ToList();
            // What is locked already moves as little as it can.
            var chosen = family.Members.Exists(each => each.Version is not null) ? common.Min() : common.Max();
            return family
                .Members.Where(each =>
                    chosen is not null && chosen != (each.Version ?? registries[each.Selects!.Name]!.Best(each.Selects))
                )
                .Select(each => To(each, chosen!, "with its family"));
        }
    }

    /// <summary>The families with a range that is new to the lockfile, or that the user chose.</summary>
    private static IEnumerable<InstalledFamily> Open(BeforeAndAfter edit, Consent consent) =>
        edit.Families.Where(family =>
            family.Members.DistinctBy(each => each.Package).Count() > 1
            && (
                family.Members.Exists(each => each.Version is null)
                || (family.Split is not null && family.Members.Exists(each => consent.Packages.Contains(each.Package)))
            )
        );

    private static Relock To(Dependent dependent, VersionNumber version, string reason) =>
        new(LockedVersion.Of(dependent.Package, dependent.Selects!, version), dependent.Version, reason);
}
