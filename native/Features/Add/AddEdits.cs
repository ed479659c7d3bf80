using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Add;

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record AddResult(string File, AddPlan Plan, CatalogSet Catalogs) : Result
{
    /// <summary>What needs a yes, or <c>--force</c>.</summary>
    public IReadOnlyList<Diagnostic> Conflicts { get; init; } = [];

    public string Question =>
        Plan.Changes.Exists(change => change.From is not null) ? "Change the catalog?" : "Create the group?";
}

/// <summary>Turns what Yarn has added into edits, and says what they run into.</summary>
internal static class AddEdits
{
    /// <summary>Validates the project as the plan would leave it, then looks for conflicts.</summary>
    /// <param name="words">The packages as typed.</param>
    /// <param name="memory">The manifests after Yarn's own <c>add</c>.</param>
    public static Outcome<AddResult> Plan(
        CatalogStore store,
        AddChoice choice,
        IReadOnlyList<string> words,
        YarnsMemory memory
    )
    {
        var workspaces = memory.ReadWorkspaces();
        // Yarn may have written a reference already, which says nothing of how the project publishes.
        var onDisk = choice.Rules.Workspace;
        var tool = PublishingTools.In(store, workspaces.ConvertAll(each => each.Path == onDisk.Path ? onDisk : each));
        choice = choice with { Rules = choice.Rules with { PublishesThroughNpm = tool is not null } };
        var chosen = AddPlan.For(choice, words, workspaces);
        if (chosen.IsRefused)
            return chosen.Refusal;
        var plan = chosen.Value;
        if (new AddedLiterals(plan, choice, words, workspaces).Keep(tool) is { } problem)
            return problem;
        var edits = ProjectEdits.Changing(store, plan.Changes, plan.Rewrites, plan.CreatedGroups);
        if (edits.IsRefused)
            return edits.Refusal;

        var after = edits.Value.Catalogs;
        workspaces = Rewrite.Apply(workspaces, plan.Rewrites);
        var check = new InstallCheck(store, after, workspaces, memory)
        {
            IsMending = true,
            IsCaused = plan.Causes,
            OnlyWarns = choice.OnlyWarns,
        };
        var byIsAdded = check.Findings().ToLookup(plan.Adds);
        var added = byIsAdded[true]
            .Where(finding => store.Source is not null || !finding.IsAboutLiteral)
            .Select(finding => finding.DescribeAdded(check.Validator))
            .ToList();
        var others = check.Describe(byIsAdded[false]);
        var errors = added.Concat(others).Where(problem => problem.IsError).ToList();
        if (errors.Count > 0)
            return new Refusal([
                .. errors,
                .. MigrateFirst(plan, others.FindAll(problem => problem.Code != SplitFamily.Code)),
            ]);

        return new AddResult(store.Name, plan, after)
        {
            Conflicts = AddConflicts.Find(plan, store.Catalogs, after, workspaces),
            BeforeInstall =
            [
                .. plan.Warnings,
                .. SecondEntries(plan, store.Catalogs),
                .. edits.Value.Warnings,
                .. added,
            ],
            AtInstall = [.. store.Warnings, .. others],
            Edits = edits.Value.Edits,
            Staging = edits.Value.Staging,
            InMemory = memory.ReadWorkspaces(),
        };
    }

    /// <summary>The way out when it is a new entry that makes other workspaces' literals errors.</summary>
    private static IEnumerable<Diagnostic> MigrateFirst(AddPlan plan, List<Diagnostic> others)
    {
        foreach (var change in plan.Changes.Where(change => change.From is null))
        {
            if (!others.Exists(problem => problem.IsError && problem.Package == change.Package))
                continue;
            var command = change.Group.IsRoot
                ? Shell.Command($"yarn catalogs migrate {change.Package}")
                : Shell.Command($"yarn catalogs migrate {change.Package} --catalog={change.Group}");
            yield return AddProblems.OthersMustMigrate(change.Package, command);
        }
    }

    /// <summary>
    /// A new entry for a package that other groups have splits it between them, which may not be meant.
    /// </summary>
    private static IEnumerable<Diagnostic> SecondEntries(AddPlan plan, CatalogSet catalogs)
    {
        foreach (var change in plan.Changes.Where(change => change.From is null))
        {
            var own = catalogs.Groups.SelectMany(group => group.Own).Where(entry => entry.Package == change.Package);
            var others = own.Select(catalogs.Original).Distinct().ToList();
            if (others.Count > 0)
                yield return AddProblems.SecondEntry(change, others);
        }
    }
}
