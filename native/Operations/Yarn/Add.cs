using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>The two halves of <c>yarn add</c>: before Yarn picks ranges, and between that and the install.</summary>
internal static class Add
{
    /// <summary>Gives Yarn the entry's range for each package that a group supplies, so that it looks up no <c>latest</c>.</summary>
    public static Outcome Prepare(Invocation run)
    {
        if (
            run.LoadStore() is not { } store
            || !run.EnsureUpToDate(store)
            || CatalogFlag.Read(run, "add", store.Catalogs) is not var (packages, group)
        )
            return Outcome.None;
        run.Request.Group = group;
        if (ReadChoice(run, store) is not { } choice)
            return Outcome.None;
        if (group is not null && packages.Count == 0)
            return run.Refuse(
                CommandProblems.Usage("--catalog needs packages to add, as in 'yarn add react --catalog'.")
            );

        List<string> arguments = [];
        foreach (var word in packages)
        {
            var (package, typed) = PackageName.Split(word);
            var chosen = choice.For(package, typed);
            if (choice.Target is { } target && chosen is not null && chosen != target)
                run.Report.Add(CommandProblems.ReferenceToOtherGroup(word, target.ToString()));
            // Not the reference itself: Yarn's TypeScript plugin would fail to resolve that.
            arguments.Add(
                chosen is { } name
                    ? $"{package}@{store.Catalogs.FindOrInherit(name, package)?.Range ?? name.Reference}"
                    : word
            );
        }
        return new Outcome
        {
            Packages = packages,
            Group = group,
            Arguments = arguments,
        };
    }

    /// <summary>For Yarn's hooks, when its own <c>add</c> ran instead of ours: only references are written.</summary>
    public static Outcome Default(Invocation run)
    {
        if (
            run.LoadStore() is not { } store
            || ReadChoice(run, store) is not { } choice
            || CurrentIn(run, run.Request.ReadWorkspaces()) is not { } workspace
        )
            return Outcome.None;
        return new Outcome
        {
            Staging = Staging.Of(store.Catalogs, store.Catalogs, new AddPlan(choice, workspace).Rewrites),
        };
    }

    public static Outcome Run(Invocation run)
    {
        var workspaces = run.Request.ReadWorkspaces();
        if (
            run.LoadStore() is not { } store
            || !run.EnsureUpToDate(store)
            || ReadChoice(run, store) is not { } choice
            || CurrentIn(run, workspaces) is not { } workspace
        )
            return Outcome.None;

        // The file's own warnings belong to the install, as they would without add.
        var atInstall = run.Report.TakeProblems();
        var plan = new AddPlan(choice, workspace);
        List<GroupName> created =
            choice.Target is { } target && plan.UsesTarget ? [.. store.Catalogs.Missing(target)] : [];
        run.Report.Add(
            plan.Changes.SelectMany(change => EntryMaps.Check(new Entry(change.Group, change.Package, change.To!)))
        );
        if (
            run.Report.Failed
            || run.Reporting(problems =>
                store.Plan(store.Catalogs.With(store.Catalogs.WithCopies(plan.Changes), created), problems)
            )
                is not { } planned
        )
            return Outcome.None;

        workspaces = Rewrite.Apply(workspaces, plan.Rewrites);
        var findings = Install
            .Check(run.Request, workspaces, planned.Catalogs, store.Policy)
            .ToLookup(finding =>
                finding.Workspace.Path == workspace.Path && plan.Packages.Contains(finding.Dependency.Package)
            );
        var messages = new FindingMessages(planned.Catalogs, store.Name, workspaces);
        var added = findings[true]
            .Where(finding => store.Source is not null || finding.Kind != FindingKind.ShouldUseCatalog)
            .Select(messages.DescribeAdded)
            .ToList();
        var others = Install.Describe(findings[false], messages, store).ToList();
        if (added.HasErrors() || others.HasErrors())
        {
            var newlyRefused = plan.Changes.Where(change =>
                change.From is null && others.Exists(problem => problem.IsError && problem.Package == change.Package)
            );
            return run.Refuse([
                .. added.Concat(others).Where(problem => problem.IsError),
                .. newlyRefused.Select(MigrateFirst),
            ]);
        }

        if (
            !run.Request.Force
            && AddConflicts.Find(
                plan,
                created,
                store.Catalogs,
                planned.Catalogs,
                workspaces.Where(each => each.Path != workspace.Path)
            )
                is [_, ..] conflicts
        )
        {
            if (!run.Request.CanAsk)
                return run.Refuse([.. conflicts, CommandProblems.NeedsForce()]);
            run.Report.Add(conflicts.Select(conflict => conflict with { Severity = Severity.Warning }));
            return new Outcome
            {
                Question = plan.Changes.Exists(change => change.From is not null)
                    ? "Change the catalog?"
                    : "Create the group?",
            };
        }

        run.Report.AddCreated(created, store.Name);
        run.Report.AddChanges(plan.Changes, store.Name);
        if (plan.Changes.Count > 0)
            run.Report.Info(
                $"{"✓":green} Saved {Phrases.Count(plan.Changes.Count, "entry", "entries")} to {store.Name}"
            );
        return new Outcome
        {
            Edits = planned.Edits,
            Staging = Staging.Of(store.Catalogs, planned.Catalogs, plan.Rewrites),
            Warnings = Report.Of([
                .. plan.Warnings,
                .. MissedResolutions(plan, new RangeResolutions(workspaces)),
                .. added,
            ]),
            AtInstall = Report.Of([.. atInstall, .. others]),
        };
    }

    private static IEnumerable<Diagnostic> MissedResolutions(AddPlan plan, RangeResolutions resolutions) =>
        plan
            .Rewrites.Where(rewrite => Ranges.IsReference(rewrite.Range))
            .Select(rewrite => rewrite.Dependency.Package)
            .Select(package =>
                resolutions[package] is { } key ? DependencyProblems.ResolutionMissesReference(package, key) : null
            )
            .OfType<Diagnostic>();

    private static Workspace? CurrentIn(Invocation run, List<Workspace> workspaces)
    {
        var path = run.Project.CurrentWorkspace();
        var workspace = workspaces.Find(each => each.Path == path);
        if (workspace is null)
            run.Report.Add(FileProblems.BadRequest($"It lacks the workspace {path}"));
        return workspace;
    }

    private static AddChoice? ReadChoice(Invocation run, CatalogStore store)
    {
        var reader = new WorkspaceReader(run.Project);
        var onDisk = reader.Read([run.Project.CurrentWorkspace()]);
        run.Report.Add(reader.Problems);
        var target = run.Request.Group is null ? null : run.TargetGroup();
        return run.Report.Failed
            ? null
            : new AddChoice(run.Request, store.Policy.For(onDisk[0], store.Catalogs), target);
    }

    private static Diagnostic MigrateFirst(Change change) =>
        CommandProblems.OthersMustMigrate(
            change.Package,
            $"yarn catalogs migrate {change.Package}{(change.Group.IsRoot ? "" : $" --catalog={change.Group}")}"
        );
}
