using Catalogs.Model;
using Catalogs.Project.Changesets;
using Catalogs.Project.History;

namespace Catalogs.Features.Diff;

/// <summary>The packages whose published ranges changed since the base, less what a prerelease has told.</summary>
internal static class PendingReleases
{
    /// <summary>In the order of their paths.</summary>
    public static List<Release> Of(Comparison comparison, List<AffectedWorkspace> affected, Releasable releasable)
    {
        var prereleased = comparison.Changesets!.Prereleased.ConvertAll(file => new WrittenChangeset(file));
        var byPath = affected.ToDictionary(each => each.Workspace.Path);
        List<Release> releases = [];
        foreach (var workspace in comparison.After.Workspaces.OrderBy(each => each.Path, StringComparer.Ordinal))
        {
            var own = byPath.GetValueOrDefault(workspace.Path);
            if (own is { IsNew: true } || (own is null && prereleased.Count == 0) || !releasable.Includes(workspace))
                continue;
            var release = new Release(workspace.Name!, own?.Changes.FindAll(IsPublished) ?? []);
            var told = prereleased.SelectMany(file => file.ChangesOf(release)).ToList();
            var changes = Untold(release.Changes, told, comparison.After, workspace);
            if (changes.Count > 0)
                releases.Add(new Release(release.Name, changes));
        }
        return [.. releases.DistinctBy(release => release.Name)];
    }

    /// <summary>Whether it reaches those who install the package.</summary>
    private static bool IsPublished(RangeChange change) =>
        change.Field is not (Field.DevDependencies or Field.Resolutions);

    private static List<RangeChange> Untold(
        List<RangeChange> changes,
        List<RangeChange> told,
        Snapshot present,
        Workspace workspace
    )
    {
        var untold = changes.FindAll(change => !told.Exists(change.IsOfSameDependency));
        while (told is [var first, ..])
        {
            var dependency = workspace.Dependencies.FirstOrDefault(each =>
                each.Field == first.Field && each.Key == first.Package
            );
            var now = RangeChanges.Shown(present, dependency);
            var atBase = changes.Find(first.IsOfSameDependency) is { } change ? change.From : now;
            var released = RangeAfter(atBase, told.FindAll(first.IsOfSameDependency));
            if (released is null || now is null ? released != now : !Ranges.AreSame(released, now))
                untold.Add(first with { From = released, To = now });
            told.RemoveAll(first.IsOfSameDependency);
        }
        return untold;
    }

    /// <summary>The files are in no order, but each change starts where another ended.</summary>
    private static string? RangeAfter(string? range, List<RangeChange> changes)
    {
        // After a rebase, the first change may start from a range that the base no longer has.
        var next = Following() ?? changes.Find(each => !changes.Exists(other => other.To == each.From));
        for (; next is not null; next = Following())
        {
            changes.Remove(next);
            range = next.To;
        }
        return range;

        // A removal does not say which range went.
        RangeChange? Following() =>
            changes.Find(each => each.To is not null && each.From == range)
            ?? changes.Find(each => each.To is null && range is not null);
    }
}
