using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Replaces references with their ranges, and removes the entries that only those references reached.</summary>
internal static class Inline
{
    public static Outcome Run(Invocation run)
    {
        if (
            !run.TryLoad(out var store, out var workspaces)
            || !run.EnsureUpToDate(store)
            || !run.EnsureNoneUnlisted(workspaces)
        )
            return Outcome.None;

        var references = (
            from workspace in workspaces
            from dependency in workspace.Dependencies
            let entry = store.Catalogs.FindReferenced(dependency.Range, dependency.Package)
            where entry is not null
            select (Workspace: workspace, Dependency: dependency, Entry: entry)
        ).ToLookup(each => each.Entry.Package);
        var selected = run.SelectPackages(
            store.Catalogs.Groups.SelectMany(group => group.Own).Select(entry => entry.Package),
            "in any group"
        );
        if (run.Report.Failed)
            return Outcome.None;

        var skipped = new SkippedList(workspaces);
        List<Rewrite> rewrites = [];
        HashSet<Location?> inlined = [];
        foreach (var package in selected)
        {
            if (
                skipped.SkipIfResolutionDependsOnRange(
                    package,
                    references[package].Select(each => (each.Workspace, each.Dependency.Range))
                )
            )
                continue;
            foreach (var (workspace, dependency, entry) in references[package])
            {
                var range =
                    dependency.Field == Field.PeerDependencies
                        ? Ranges.ForPeer(package, entry.Range)
                        : PathRanges.Move(entry.Range, ".", workspace.Path);
                // Yarn fills in environment variables in the rc, but not in a manifest.
                if (range is null || range.Contains("${"))
                {
                    skipped.Skip(package, [(workspace, dependency.Range)], $"{entry.Range} would not work there");
                    continue;
                }
                rewrites.Add(new Rewrite(workspace, dependency, range));
                inlined.Add(entry.Location);
            }
        }

        if (rewrites.Count == 0)
        {
            skipped.WriteTo(run.Report);
            run.Report.Info($"{"✓":green} Nothing to inline");
            return Outcome.None;
        }
        var uses = store.UsesIn(Rewrite.Apply(workspaces, rewrites));
        var removals = store
            .Catalogs.Groups.SelectMany(group => group.Own)
            .Where(entry => inlined.Contains(entry.Location) && !uses.Reach(entry))
            .Select(Change.Removing)
            .ToList();
        if (
            run.Reporting(problems => store.Plan(uses.Without(removals, store.Policy), problems)) is not { } planned
            || run.Reporting(problems => Manifest.Plan(rewrites, problems)) is not { } manifests
        )
        {
            return Outcome.None;
        }

        run.Report.AddRewrites(rewrites);
        run.Report.AddChanges(removals, store.Name);
        skipped.WriteTo(run.Report);
        run.Report.Info(
            $"{"✓":green} Inlined {Phrases.Count(rewrites.Count, "reference")} in {Phrases.Count(manifests.Count, "workspace")}"
        );
        // Manifests first: no entry is ever removed while a reference still needs it.
        return new Outcome
        {
            Edits = [.. manifests, .. planned.Edits],
            Staging = Staging.Of(store.Catalogs, planned.Catalogs, rewrites),
        };
    }
}
