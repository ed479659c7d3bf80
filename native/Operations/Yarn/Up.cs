using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>The steps of <c>yarn up</c> for references: each updates the entry that it reaches, in the group that defines it.</summary>
internal static class Up
{
    /// <summary>Runs before Yarn reads the manifests, so that the lock covers them.</summary>
    public static Outcome Begin(Invocation run)
    {
        if (
            run.LoadStore() is not { } store
            || CatalogFlag.Read(run, "up", store.Catalogs) is not var (patterns, group)
        )
            return Outcome.None;
        if (group is not null)
            run.ExistingGroup(group, store.Catalogs);
        return new Outcome { Packages = patterns, Group = group };
    }

    /// <summary>Picks the entries to update, and says what to look up for each.</summary>
    public static Outcome Prepare(Invocation run)
    {
        if (run.LoadStore() is not { } store || !run.EnsureUpToDate(store))
            return Outcome.None;
        // The install that follows reports the file's warnings.
        run.Report.TakeProblems();

        var references = run
            .Request.ReadWorkspaces()
            .SelectMany(workspace => workspace.Dependencies)
            .Where(dependency => dependency.IsInstalled && Ranges.IsReference(dependency.Range))
            .ToLookup(dependency => dependency.Key, dependency => dependency.Range);
        List<Lookup> lookups = [];
        foreach (var match in run.Request.Matches)
        {
            if (PickEntry(run, match, [.. references[match.Package].Distinct()], store.Catalogs) is not { } entry)
                continue;
            if (Ranges.ParseRegistry(entry.Package, entry.Range) is not { } registry)
            {
                run.Report.Add(CommandProblems.EntryLeft(entry.Location, entry.Package, entry.Range));
                continue;
            }
            var name = match.Range is null || Ranges.IsLiteral(match.Range) ? registry.Package : entry.Package;
            lookups.Add(new Lookup(entry.Group.Text, entry.Package, entry.Range, name, match.Range, registry.Modifier));
        }
        return new Outcome { Lookups = lookups };
    }

    public static Outcome Run(Invocation run)
    {
        if (run.LoadStore() is not { } store || !run.EnsureUpToDate(store))
            return Outcome.None;
        var atInstall = run.Report.TakeProblems();

        List<Change> changes = [];
        foreach (var lookup in run.Request.Lookups)
        {
            if (
                lookup.Result is { } result
                && store.Catalogs.Find(new GroupName(lookup.Catalog), lookup.Package) is { } entry
                && Updated(entry, result, run.Project.CurrentWorkspace()) is var range
                && range != entry.Range
            )
            {
                changes.Add(new Change(entry.Group, entry.Package, entry.Range, range));
            }
        }
        if (
            run.Reporting(problems => store.Plan(store.Catalogs.With(store.Catalogs.WithCopies(changes)), problems))
            is not { } planned
        )
            return Outcome.None;

        run.Report.AddChanges(changes, store.Name);
        if (changes.Count > 0)
            run.Report.Info($"{"✓":green} Updated {Phrases.Count(changes.Count, "entry", "entries")} in {store.Name}");
        var workspaces = run.Request.ReadWorkspaces();
        var findings = Install.Check(run.Request, workspaces, planned.Catalogs, store.Policy);
        return new Outcome
        {
            Edits = planned.Edits,
            Staging = Staging.Of(store.Catalogs, planned.Catalogs, []),
            AtInstall = Report.Of([
                .. atInstall,
                .. Install.Describe(findings, new FindingMessages(planned.Catalogs, store.Name, workspaces), store),
            ]),
        };
    }

    private static Entry? PickEntry(Invocation run, UpMatch match, List<string> references, CatalogSet catalogs)
    {
        run.Report.Add(
            references
                .Where(reference => catalogs.FindReferenced(reference, match.Package) is null)
                .Select(reference => CommandProblems.ReferenceLeft(match.Package, reference))
        );
        var entries = references
            .Select(reference => catalogs.FindReferenced(reference, match.Package))
            .OfType<Entry>()
            .Select(catalogs.Original)
            .Distinct()
            .ToList();
        var groups = catalogs
            .Groups.Where(group => entries.Exists(entry => entry.Group == group.Name))
            .Select(group => group.Name.ToString())
            .ToList();
        if (run.Request.Group is not { } picked)
        {
            if (entries.Count > 1)
                run.Report.Add(CommandProblems.SeveralGroups(match.Package, groups, match.Named));
            return entries is [var only] ? only : null;
        }

        if (
            catalogs.Find(GroupName.Parse(picked), match.Package) is { } entry
            && entries.Contains(catalogs.Original(entry))
        )
            return catalogs.Original(entry);
        if (match.Named && entries.Count > 0)
            run.Report.Add(CommandProblems.NotUsedFromGroup(match.Package, picked, groups));
        return null;
    }

    /// <summary>A literal goes behind the entry's own <c>npm:</c> or alias; any other typed range replaces it whole.</summary>
    private static string Updated(Entry entry, string result, string workspacePath) =>
        Ranges.IsLiteral(result) && Ranges.ParseRegistry(entry.Package, entry.Range) is { Prefix.Length: > 0 } current
            ? current.Prefix + Ranges.ParseRegistry(entry.Package, result)!.Selector
            : PathRanges.Move(result, workspacePath, ".");
}
