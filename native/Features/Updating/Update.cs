using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Trials;
using Catalogs.Yarn;

namespace Catalogs.Features.Updating;

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record UpdateResult(string File, Plan Plan) : Result
{
    /// <summary>What Yarn's own part of the command did to the manifests, besides the plan.</summary>
    public IReadOnlyList<Rewrite> ByYarn { get; init; } = [];

    /// <summary>Null if nothing moves, or nothing was resolved.</summary>
    public Trial? Trial { get; init; }

    /// <summary>The packages that <c>--allow=major</c> would take further.</summary>
    public List<string> WaitingMajors { get; init; } = [];

    public List<Verdict> Moves => Plan.Verdicts.FindAll(verdict => verdict.Moves);
}

/// <summary>Turns a plan into edits, and those into an install.</summary>
internal static class Update
{
    public static Outcome<UpdateResult> Of(CatalogStore store, Plan plan) => Of(store, plan, plan.Rewrites);

    /// <param name="rewrites">The plan's, as they are to be made.</param>
    public static Outcome<UpdateResult> Of(CatalogStore store, Plan plan, List<Rewrite> rewrites)
    {
        var planned = ProjectEdits.Giving(store, store.Catalogs.With(plan.Lines), rewrites);
        if (!planned.IsRefused && store.Source is { } source && plan.PassedSkips.Count + plan.NewSkips.Count > 0)
            planned = planned.Value.Amending(source, (current, problems) =>
                current.WithSkips(plan.PassedSkips.ConvertAll(skip => skip.Key), plan.NewSkips, problems)
            );
        if (planned.IsRefused)
            return planned.Refusal;

        var notices = plan
            .Verdicts.Where(verdict => verdict.Hold is { IsNotice: true })
            .Select(each => UpgradeProblems.Left(each, each.Hold!));
        // A fix may go back, and so may the family of a package that the user takes down.
        var lowered = plan.Verdicts.Where(each =>
            each is { Member: { Locked: { } locked, IsTyped: false }, Landing.Version: { } version } && version < locked
        );
        return new UpdateResult(store.Name, plan)
        {
            Problems = [.. notices.Concat(plan.Warnings).Concat(planned.Value.Warnings).Distinct()],
            Edits = planned.Value.Edits,
            Staging = planned.Value.Staging,
            Locks = plan.Locks,
            Consent = Consent.None with { GoBack = lowered.Select(each => each.Entry.Package).ToHashSet() },
        };
    }

    /// <summary>A command that edits does all that it was asked, or nothing.</summary>
    public static Refusal Refuse(Plan plan, Diagnostic closing) =>
        new([
            .. plan.Failures.Select(failure => failure with { Severity = Severity.Error }),
            .. plan.Failures.Exists(failure => !failure.IsError) ? [closing] : Array.Empty<Diagnostic>(),
        ]);

    /// <summary>The result with what the validation step of its install will say.</summary>
    /// <param name="atInstall">What that has to say besides its findings.</param>
    public static UpdateResult ForInstall(
        CatalogStore store,
        UpdateResult result,
        YarnsMemory memory,
        IEnumerable<Diagnostic> atInstall,
        bool onlyWarns = false
    )
    {
        var after = CatalogSet.Resolve(store.Catalogs.With(result.Plan.Lines), store.Catalogs.Inherits, out _)!;
        var check = new InstallCheck(store, after, result.Staging!.AppliedTo(memory.ReadWorkspaces()), memory)
        {
            IsMending = true,
            OnlyWarns = onlyWarns,
        };
        return result with { AtInstall = [.. atInstall, .. check.Describe(check.Findings())] };
    }
}
