using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record AddRequest : YarnsMemory
{
    /// <summary>The packages and the group, as <see cref="AddPrepare"/> told them apart.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }
    public string? Group { get; init; }
    public bool IsPlaced { get; init; }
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
internal sealed record AddResult(string File) : Result
{
    public IReadOnlyList<Change> Changes { get; init; } = [];
    public IReadOnlyList<GroupName> CreatedGroups { get; init; } = [];

    /// <summary>Set in place of a plan when <see cref="Result.Problems"/> has conflicts to ask about.</summary>
    public string? Question { get; init; }

    /// <summary>About the packages being added.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    /// <summary>About the rest of the project, for the validation step of the install that follows.</summary>
    public IReadOnlyList<Diagnostic> AtInstall { get; init; } = [];
}

/// <summary>The second half of <c>yarn add</c>, between Yarn's choice of ranges and the install.</summary>
internal static class Add
{
    public static Outcome<AddResult> Run(LoadedWorkspace loaded, AddRequest request)
    {
        var store = loaded.Store;
        if (!store.IsUpToDate)
            return store.OutOfDate();
        var flags = new AddFlags(request.Group, request.NoCatalog, request.Peer, request.Modifier)
        {
            IsPlaced = request.IsPlaced,
        };
        var choice = AddChoice.Of(loaded, flags);
        if (choice.IsRefused)
            return choice.Refusal;

        var workspaces = request.ReadWorkspaces();
        var plan = AddPlan.For(choice.Value, request.Packages, workspaces);
        if (plan.IsRefused)
            return plan.Refusal;
        var catalogs = CatalogEdits.Changing(store, plan.Value.Changes, plan.Value.CreatedGroups);
        if (catalogs.IsRefused)
            return catalogs.Refusal;

        return Judge(store, request, plan.Value, catalogs.Value, Rewrite.Apply(workspaces, plan.Value.Rewrites));
    }

    /// <summary>Validates the project as the plan would leave it, then looks for conflicts.</summary>
    private static Outcome<AddResult> Judge(
        CatalogStore store,
        AddRequest request,
        AddPlan plan,
        CatalogEdits planned,
        List<Workspace> workspaces
    )
    {
        var check = new InstallCheck(store, planned.Catalogs, workspaces, request);
        var byIsAdded = check.Findings().ToLookup(plan.Adds);
        var added = byIsAdded[true]
            .Where(finding => store.Source is not null || !finding.IsAboutUsage)
            .Select(check.Messages.DescribeAdded)
            .ToList();
        var others = check.Describe(byIsAdded[false]);
        var errors = added.Concat(others).Where(problem => problem.IsError).ToList();
        if (errors.Count > 0)
            return new Refusal([.. errors, .. MigrateFirst(plan, others)]);

        var conflicts = request.Force ? [] : AddConflicts.Find(plan, store.Catalogs, planned.Catalogs, workspaces);
        if (conflicts.Count > 0 && !request.CanAsk)
            return new Refusal([.. conflicts, CommandProblems.NeedsForce()]);
        if (conflicts.Count > 0)
            return Asking(store, plan, conflicts);

        return new AddResult(store.Name)
        {
            Changes = plan.Changes,
            CreatedGroups = plan.CreatedGroups,
            Warnings = [.. plan.Warnings, .. MissedResolutions(plan, workspaces), .. added],
            AtInstall = [.. store.Warnings, .. others],
            Edits = planned.Edits,
            Staging = Staging.Of(store.Catalogs, planned.Catalogs, plan.Rewrites),
        };
    }

    private static AddResult Asking(CatalogStore store, AddPlan plan, List<Diagnostic> conflicts)
    {
        var changesAnEntry = plan.Changes.Exists(change => change.From is not null);
        return new AddResult(store.Name)
        {
            Question = changesAnEntry ? "Change the catalog?" : "Create the group?",
            Problems = conflicts.ConvertAll(conflict => conflict with { Severity = Severity.Warning }),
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
            yield return CommandProblems.OthersMustMigrate(
                change.Package,
                $"yarn catalogs migrate {change.Package}{flag}"
            );
        }
    }

    private static IEnumerable<Diagnostic> MissedResolutions(AddPlan plan, List<Workspace> workspaces)
    {
        var resolutions = new Resolutions(workspaces);
        foreach (var rewrite in plan.Rewrites.Where(rewrite => Ranges.IsReference(rewrite.Range)))
        {
            if (resolutions.SwitchedBy(rewrite) is { IsLost: true } lost)
                yield return DependencyProblems.ResolutionMissesReference(rewrite, lost);
        }
    }
}
