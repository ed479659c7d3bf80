using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Add;

internal record AddRequest
{
    /// <summary>The positional arguments, as typed.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }

    /// <summary>The value of <c>--catalog=</c>.</summary>
    public string? Group { get; init; }
    public BareFlag? BareCatalog { get; init; }
    public bool NoCatalog { get; init; }
    public PeerMode Peer { get; init; }

    /// <summary>See <see cref="AddFlags.Modifier"/>.</summary>
    public string? Modifier { get; init; }

    /// <summary>Go ahead in spite of conflicts.</summary>
    public bool Force { get; init; }

    /// <summary>Whether a conflict can be a question, rather than a refusal.</summary>
    public bool CanAsk { get; init; }
}

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record AddResult(string File, AddPlan Plan, CatalogSet Catalogs) : Result
{
    /// <summary>What needs a yes, or <c>--force</c>.</summary>
    public IReadOnlyList<Diagnostic> Conflicts { get; init; } = [];

    public string Question =>
        Plan.Changes.Exists(change => change.From is not null) ? "Change the catalog?" : "Create the group?";

    public List<Diagnostic> ConflictsAsWarnings =>
        [.. Conflicts.Select(conflict => conflict with { Severity = Severity.Warning })];
}

/// <summary><c>yarn add</c>: Yarn picks the ranges, and those that belong in a group become references.</summary>
internal static class Add
{
    public static Outcome<AddResult> Run(LoadedWorkspace loaded, AddRequest request, IYarn yarn)
    {
        var typed = AddArguments.Read(loaded, request);
        if (typed.IsRefused)
            return typed.Refusal;
        var (flag, choice, arguments) = typed.Value;

        var memory = yarn.RunCommand(new CommandQuestion(arguments, []));
        var planned = Plan(loaded.Store, choice, flag.Packages, memory);
        if (planned.IsRefused)
            return planned.Refusal;
        var result = planned.Value;
        var locks = NewMembers.Locks(loaded.Store, result, flag.Packages, yarn);
        if (locks.IsRefused)
            return locks.Refusal;

        if (result.Conflicts.Count > 0 && !request.Force)
        {
            if (!request.CanAsk)
                return new Refusal([.. result.Conflicts, EditProblems.NeedsForce()]);
            if (yarn.Confirm(result.Question, byDefault: false, result.ConflictsAsWarnings) != true)
                return EditProblems.NothingChanged();
        }
        result = result with { Locks = locks.Value };
        yarn.Resolve(result);
        return result;
    }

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
        var chosen = AddPlan.For(choice, words, workspaces);
        if (chosen.IsRefused)
            return chosen.Refusal;
        var plan = chosen.Value;
        var edits = ProjectEdits.Changing(store, plan.Changes, plan.Rewrites, plan.CreatedGroups);
        if (edits.IsRefused)
            return edits.Refusal;

        var after = edits.Value.Catalogs;
        workspaces = Rewrite.Apply(workspaces, plan.Rewrites);
        var check = new InstallCheck(store, after, workspaces, memory) { IsMending = true, IsCaused = plan.Causes };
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
                .. MissedResolutions(plan, workspaces),
                .. edits.Value.Warnings,
                .. added,
            ],
            AtInstall = [.. store.Warnings, .. others],
            Edits = edits.Value.Edits,
            Staging = edits.Value.Staging,
        };
    }

    /// <summary>The way out when it is a new entry that makes other workspaces' literals errors.</summary>
    private static IEnumerable<Diagnostic> MigrateFirst(AddPlan plan, List<Diagnostic> others)
    {
        foreach (var change in plan.Changes.Where(change => change.From is null))
        {
            if (!others.Exists(problem => problem.IsError && problem.Package == change.Package))
                continue;
            var flag = change.Group.IsRoot ? "" : $" --catalog={change.Group}";
            yield return AddProblems.OthersMustMigrate(change.Package, $"yarn catalogs migrate {change.Package}{flag}");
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

    private static IEnumerable<Diagnostic> MissedResolutions(AddPlan plan, List<Workspace> workspaces)
    {
        var resolutions = new Resolutions(workspaces);
        foreach (var rewrite in plan.Rewrites.Where(rewrite => Ranges.IsReference(rewrite.Range)))
        {
            if (resolutions.SwitchedBy(rewrite) is { IsLost: true } lost)
                yield return Problem.LeftAlone(
                    null,
                    rewrite.Dependency.Key,
                    ShouldUseCatalog.ResolutionAdvice(rewrite, lost)
                );
        }
    }
}
