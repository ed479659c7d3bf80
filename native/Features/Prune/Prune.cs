using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Prune;

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record PruneResult(string File, IReadOnlyList<Change> Removals) : Result
{
    /// <summary>Whether only the packages that were named were looked at.</summary>
    public bool IsOfSome { get; init; }
}

/// <summary>Removes the entries that no reference reaches.</summary>
internal static class Prune
{
    public static Outcome<PruneResult> Run(LoadedProject project, PruneOptions options)
    {
        var store = project.Store;
        var packages = Arguments.Packages(
            options.Packages,
            store.OwnEntries.Select(entry => entry.Package),
            "in any group"
        );
        if (packages.IsRefused)
            return packages.Refusal;

        var unused = new UnusedEntries(
            store,
            project.Workspaces,
            store.OwnEntries.Where(entry => packages.Value.Contains(entry.Package))
        );
        var namedInVain = options
            .Packages.Where(packages.Value.Contains)
            .Except(unused.Unreached.Select(entry => entry.Package));
        var result = new PruneResult(store.Name, unused.Removals)
        {
            IsOfSome = options.Packages.Length > 0,
            Problems = [.. unused.Warnings, .. namedInVain.Select(WhyKept)],
        };
        if (unused.Removals.Count == 0)
            return result;
        if (store.UnseenUses is { } unseen)
            return unseen;

        var planned = ProjectEdits.Giving(store, unused.Remaining, []);
        return planned.IsRefused ? planned.Refusal : result with { Edits = planned.Value.Edits };

        Diagnostic WhyKept(string package) =>
            store.WrittenEntries.Any(entry => entry.Package == package)
                ? PruneProblems.StillUsed(package)
                : PruneProblems.LeftByPrune(store.OwnEntries.First(entry => entry.Package == package));
    }
}
