using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Moves literals into a group and writes references, without changing what any workspace installs.</summary>
internal static class Migrate
{
    private sealed record Literal(Workspace Workspace, Dependency Dependency);

    public static Outcome Run(Invocation run)
    {
        if (
            !run.TryLoad(out var store, out var workspaces)
            || !run.EnsureUpToDate(store)
            || run.TargetGroup() is not { } group
        )
            return Outcome.None;

        var installed = workspaces
            .Where(workspace => store.Policy.For(workspace, store.Catalogs).TakesReferences)
            .SelectMany(workspace =>
                workspace
                    .Dependencies.Where(each => each.IsInstalled && PackageName.IsValid(each.Key))
                    .Select(each => new Literal(workspace, each))
            )
            .ToLookup(each => each.Dependency.Key);
        var selected = run.SelectPackages(
            installed.Select(each => each.Key),
            "a dependency of any workspace that may use references"
        );
        if (run.Report.Failed)
            return Outcome.None;

        var isNamed = run.Request.Packages.Count > 0;
        var local = workspaces.Select(workspace => workspace.Name).ToHashSet();
        var skipped = new SkippedList(workspaces);
        List<Change> changes = [];
        List<Rewrite> rewrites = [];
        foreach (var package in selected.Order(StringComparer.Ordinal))
        {
            var literals = installed[package].Where(each => Ranges.IsLiteral(each.Dependency.Range)).ToList();
            var users = WorkspaceCount(
                installed[package].Where(each => each.Dependency.Range == group.Reference).Concat(literals)
            );
            // Release tools keep the ranges between workspaces current, and do not know about entries.
            if (literals.Count == 0 || (!isNamed && (local.Contains(package) || (users < 2 && !run.Request.All))))
                continue;
            if (
                skipped.SkipIfResolutionDependsOnRange(
                    package,
                    literals.Select(each => (each.Workspace, each.Dependency.Range))
                )
            )
                continue;

            var existing = store.Catalogs.FindOrInherit(group, package);
            // A second entry would split the package between groups, which takes a decision.
            if (
                existing is null
                && run.Request is { Group: null, All: false }
                && !isNamed
                && store.Catalogs.Groups.Find(each => each.Entries.ContainsKey(package)) is { } owner
            )
            {
                skipped.Skip(
                    package,
                    literals.Select(each => (each.Workspace, each.Dependency.Range)),
                    $"'{owner.Name}' has {owner.Entries[package].Range}, so pick a group with --catalog"
                );
                continue;
            }

            var range = existing?.Range ?? MostUsed(package, literals);
            var moves = literals.ToLookup(each => Ranges.AreSame(each.Dependency.Range, range));
            if (existing is null)
                changes.Add(new Change(group, package, null, range));
            rewrites.AddRange(
                moves[true].Select(each => new Rewrite(each.Workspace, each.Dependency, group.Reference))
            );
            skipped.Skip(
                package,
                moves[false].Select(each => (each.Workspace, each.Dependency.Range)),
                $"the entry is {range}"
            );
        }

        if (rewrites.Count == 0)
        {
            skipped.WriteTo(run.Report);
            run.Report.Info($"{"✓":green} Nothing to migrate");
            return Outcome.None;
        }
        if (
            run.Reporting(problems =>
                store.Plan(store.Catalogs.With(store.Catalogs.WithCopies(changes), [group]), problems)
            )
                is not { } planned
            || run.Reporting(problems => Manifest.Plan(rewrites, problems)) is not { } manifests
        )
        {
            return Outcome.None;
        }

        var what = $"{Phrases.Count(rewrites.Count, "literal")} in {Phrases.Count(manifests.Count, "workspace")}";
        if (!run.Request.Check)
            run.Report.AddCreated(store.Catalogs.Missing(group), store.Name);
        run.Report.AddChanges(changes, store.Name);
        run.Report.AddRewrites(rewrites);
        skipped.WriteTo(run.Report);
        if (run.Request.Check)
            run.Report.Add(CommandProblems.WorkToDo($"{what} can move to the catalog", "migrate"));
        else
            run.Report.Info($"{"✓":green} Moved {what} to {store.Name}");
        // Entries first: no reference is ever written before the entry that it needs.
        return new Outcome
        {
            Edits = [.. planned.Edits, .. manifests],
            Staging = Staging.Of(store.Catalogs, planned.Catalogs, rewrites),
        };
    }

    private static int WorkspaceCount(IEnumerable<Literal> literals) =>
        literals.DistinctBy(each => each.Workspace.Path).Count();

    /// <summary>The higher version wins a tie.</summary>
    private static string MostUsed(string package, List<Literal> literals) =>
        literals
            .GroupBy(each => Ranges.ParseRegistry(package, each.Dependency.Range)!.Selector)
            .Select(alike =>
                (Count: WorkspaceCount(alike), Floor: VersionNumber.Floor(alike.Key), alike.First().Dependency.Range)
            )
            .Aggregate(
                (best, next) =>
                    next.Count > best.Count
                    || (next.Count == best.Count && next.Floor is { } floor && best.Floor?.IsBelow(floor) != false)
                        ? next
                        : best
            )
            .Range;
}
