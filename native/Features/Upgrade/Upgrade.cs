using Catalogs.Messages;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Upgrade;

/// <param name="Check">Whether to stop at the plan.</param>
internal sealed record UpgradeRequest(EntryFilter? Filter = null, bool Check = false);

/// <summary>
/// Raises entries, used or not, to the highest version that the policy and <c>--allow</c> both allow.
/// </summary>
internal static class Upgrade
{
    public static Outcome<UpdateResult> Run(LoadedProject project, UpgradeRequest request, IYarn yarn)
    {
        var store = project.Store;
        var selection = (request.Filter ?? EntryFilter.None).Select(store);
        if (selection.IsRefused)
            return selection.Refusal;
        var plan = Planner.Plan(project, selection.Value.ToGoal(store), yarn);
        if (plan.Failures.Count > 0)
            return Update.Refuse(plan, UpgradeProblems.NothingUpgraded());
        var planned = Update.Of(store, plan);
        if (planned.IsRefused)
            return planned.Refusal;

        var named = selection.Value.Imported.Where(entry => request.Filter?.Packages.Contains(entry.Package) == true);
        var result = planned.Value with
        {
            Problems =
            [
                .. named.Select(UpgradeProblems.LeftByUpgrade),
                .. PassedOver(plan, request),
                .. planned.Value.Problems,
            ],
        };
        // A lockfile that lacks an entry is what an upgrade leaves if it is killed, so running it again finishes it.
        if (!request.Check && (result.Moves.Count > 0 || plan.IsLockfileStale))
            return Update.Install(store, result, yarn.Manifests(), [], yarn);
        var stale =
            plan.IsLockfileStale && result.Moves.Count == 0
                ? [CommandProblems.StaleLockfile()]
                : Array.Empty<Diagnostic>();
        return result with { Staging = null, Problems = [.. result.Problems, .. stale] };
    }

    /// <summary>Entries that have no version to look up are only worth a word if they were asked for.</summary>
    private static IEnumerable<Diagnostic> PassedOver(Plan plan, UpgradeRequest request)
    {
        var isAskedFor = request.Filter?.Packages.Any(each => !each.StartsWith('!')) == true;
        return plan
            .Verdicts.Where(verdict => isAskedFor && verdict.Member.Range is null)
            .Select(verdict =>
                UpgradeProblems.EntryLeft(
                    verdict.Entry.Location,
                    verdict.Entry.Package,
                    verdict.Entry.Range,
                    Hold.NoRegistry.Detail!
                )
            );
    }
}
