using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.History;
using Catalogs.Project.Installed;
using Catalogs.Text;

namespace Catalogs.Features.Diff;

/// <param name="Base">The short hash of the commit that is compared with.</param>
/// <param name="File">Where the catalogs are edited.</param>
internal sealed record DiffResult(string Base, string File, List<Change> Changes, List<AffectedWorkspace> Affected)
    : Result
{
    /// <summary>What changed in yarn.lock besides what the changed ranges show.</summary>
    public List<PackageChange> InLockfile { get; init; } = [];

    public bool IsEmpty => Changes.Count == 0 && Affected.Count == 0 && InLockfile.Count == 0;

    public ChangesetPlan? Changeset { get; init; }
    public bool IsForMarkdown { get; init; }
}

/// <summary>The entries that changed since the base, and the workspaces whose ranges changed with them.</summary>
internal static class Diff
{
    public static Outcome<DiffResult> Run(Comparison comparison, DiffOptions options)
    {
        var store = comparison.After.Store;

        var ranges = new RangeChanges(comparison);
        var flattened = comparison.Before.Catalogs.ChangesTo(comparison.After.Catalogs);
        var changes = flattened.FindAll(change => !IsInherited(change, comparison) && !ranges.IsMove(change));
        ChangesetPlan? changeset = null;
        if (options.Changeset)
        {
            var planned = Changeset.Plan(comparison, ranges.Affected, options.Check);
            if (planned.IsRefused)
                return planned.Refusal;
            changeset = planned.Value;
        }
        return new DiffResult(Comparison.Abbreviated(comparison.Commit), store.Name, changes, ranges.Affected)
        {
            InLockfile = InLockfileAlone(comparison.InLockfile, ranges.Affected),
            Changeset = changeset,
            IsForMarkdown = options.IsMarkdown(),
            Edits = changeset?.Edits ?? [],
            Problems = store.IsUpToDate ? [] : [store.OutOfDate() with { Severity = Severity.Warning }],
        };
    }

    private static List<PackageChange> InLockfileAlone(List<PackageChange> changes, List<AffectedWorkspace> affected)
    {
        var ranges = affected
            .SelectMany(workspace => workspace.Changes)
            .Where(range => range.Field != Field.PeerDependencies)
            .Distinct()
            .ToLookup(range => ParsedRange.Of(range.Package, range.To ?? range.From)?.Name ?? range.Package);
        return changes.FindAll(change => !ranges[change.Package].Any(range => Shows(range, change)));
    }

    /// <summary>A version that went further than its range did is news of its own.</summary>
    private static bool Shows(RangeChange range, PackageChange change)
    {
        var wentFurther = change.Move?.Size > range.Move?.Size;
        return Admits(range.From, change.From) && Admits(range.To, change.To) && !wentFurther;

        bool Admits(string? text, string? version) =>
            version is null
            || (
                VersionNumber.Parse(version) is { } number
                && ParsedRange.Of(range.Package, text)?.Admits(number) == true
            );
    }

    /// <summary>Whether a group only follows its parent, so that one edit is shown once.</summary>
    private static bool IsInherited(Change change, Comparison comparison)
    {
        var (before, after) = (comparison.Before.Catalogs, comparison.After.Catalogs);
        if (Defines(after))
            return false;
        if (!Defines(before))
            return true;

        // A base that is read from its rc has each inherited entry as the group's own.
        var parent = after[change.Group]?.Parent;
        return !before.Inherits && parent is not null && before.Find(parent.Name, change.Package)?.Range == change.From;

        bool Defines(CatalogSet catalogs) => catalogs.Find(change.Group, change.Package)?.Group == change.Group;
    }
}
