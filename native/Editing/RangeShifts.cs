using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Editing;

/// <summary>A reference that comes to stand for another range.</summary>
/// <param name="Owner">What to call its workspace, rc or package in a record.</param>
/// <param name="Label">The same, in a message.</param>
/// <param name="From">Null if it had no entry.</param>
/// <param name="To">Null if it loses its entry.</param>
internal sealed record RangeShift(string Owner, string Label, string Field, string Package, string? From, string? To)
{
    /// <summary>The resolution that keeps the new range from being installed.</summary>
    public Declared? OverruledBy { get; init; }

    public VersionMove? Move => VersionMove.Between(Package, From, To);

    /// <summary>Sorted by package, and grouped by the change of range.</summary>
    public static IEnumerable<List<RangeShift>> Alike(IEnumerable<RangeShift> shifts) =>
        shifts
            .GroupBy(shift => shift.Package)
            .OrderBy(ofPackage => ofPackage.Key, StringComparer.Ordinal)
            .SelectMany(ofPackage => ofPackage.GroupBy(shift => $"{shift.From}\n{shift.To}"))
            .Select(alike => alike.ToList());
}

/// <summary>
/// Compares what every reference stands for before and after an edit. Both projects list the same dependencies, in the
/// same order and at the same places.
/// </summary>
internal sealed class RangeShifts(LoadedProject before, LoadedProject after)
{
    private readonly Resolutions oldResolutions = new(before.Workspaces);
    private readonly Resolutions newResolutions = new(after.Workspaces);

    public List<RangeShift> Find()
    {
        var declared = before.Workspaces.Zip(after.Workspaces, In).SelectMany(shifts => shifts);
        var outside = before.Store.OutsideReferences.Zip(after.Store.OutsideReferences, Of);
        return [.. declared.Concat(outside).OfType<RangeShift>()];

        IEnumerable<RangeShift?> In(Workspace workspace, Workspace edited) =>
            workspace.Dependencies.Zip(edited.Dependencies, (old, now) => Of(workspace, old, now));
    }

    private static bool AreSame(string package, string? a, string? b) =>
        a == b || (a is not null && b is not null && Ranges.AreSame(package, a, b));

    private RangeShift? Of(OutsideDependency old, OutsideDependency now)
    {
        var from = RangeBefore(old.Package, old.Range);
        var to = RangeAfter(old.Package, now.Range);
        return AreSame(old.Package, from, to) ? null : new(old.Owner, old.Label, old.Field, old.Package, from, to);
    }

    private RangeShift? Of(Workspace workspace, Dependency old, Dependency now)
    {
        if (old.Reference is null || (old.Range == now.Range && before.Store.Catalogs == after.Store.Catalogs))
            return null;
        var package = old.Package;
        var from = RangeBefore(package, old.Range);
        var to = RangeAfter(package, now.Range);

        var wasForcing = old.IsInstalled ? oldResolutions.Applied(workspace, package, old.Range) : null;
        var forcing = old.IsInstalled ? newResolutions.Applied(workspace, package, now.Range) : null;
        var wasForced = wasForcing is null ? from : RangeBefore(package, wasForcing.Range);
        var forced = forcing is null ? to : RangeAfter(package, forcing.Range);

        // A key such as "a@catalog:" starts or stops matching when references change their group.
        if (wasForcing?.ByteStart != forcing?.ByteStart && !AreSame(package, wasForced, forced))
            return new RangeShift(workspace.Id, workspace.Label, old.Field.Name(), package, wasForced, forced);
        if (AreSame(package, from, to))
            return null;

        var isOverruled = forcing is not null && AreSame(package, wasForced, forced) && !AreSame(package, forced, to);
        return new RangeShift(workspace.Id, workspace.Label, old.Field.Name(), package, from, to)
        {
            OverruledBy = isOverruled ? new Declared(after.Workspaces.Find(each => each.IsRoot)!, forcing!) : null,
        };
    }

    private string? RangeBefore(string package, string written)
    {
        if (Ranges.ReferenceIn(written) is not { } reference)
            return written;
        return (
            before.Store.Catalogs.FindReferenced(reference, package) ?? before.Store.Find(package, reference)
        )?.Range;
    }

    private string? RangeAfter(string package, string written)
    {
        if (Ranges.ReferenceIn(written) is not { } reference)
            return written;
        return after.Store.Catalogs.FindReferenced(reference, package)?.Range
            ?? (before.Store.Find(package, reference) is { Origin: Origin.OtherRc } other ? other.Range : null);
    }
}
