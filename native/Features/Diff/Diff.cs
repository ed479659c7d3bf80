using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project.History;
using Catalogs.Text;

namespace Catalogs.Features.Diff;

/// <param name="Base">The short hash of the commit that is compared with.</param>
/// <param name="File">Where the catalogs are edited.</param>
internal sealed record DiffResult(string Base, string File, List<Change> Changes, List<AffectedWorkspace> Affected)
    : Result
{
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
            Changeset = changeset,
            IsForMarkdown = options.IsMarkdown(),
            Edits = changeset?.Edits ?? [],
            Problems = store.IsUpToDate ? [] : [store.OutOfDate() with { Severity = Severity.Warning }],
        };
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
