using Catalogs.Messages;
using Catalogs.Planning;
using Catalogs.Text;

namespace Catalogs.Features.Upgrade;

/// <summary>
/// Raises entries, used or not, to the highest version that the policy and <c>--allow</c> both allow.
/// </summary>
internal static class Upgrade
{
    public static UpdateResult Of(UpdateResult planned, Selection selection, UpgradeOptions options)
    {
        var plan = planned.Plan;

        var named = selection.Imported.Where(entry => options.Packages.Contains(entry.Package));
        var result = planned with
        {
            Problems =
            [
                .. named.Select(UpgradeProblems.LeftByUpgrade),
                .. PassedOver(plan, options),
                .. planned.Problems,
            ],
        };
        // A lockfile that lacks an entry is what an upgrade leaves if it is killed, so running it again finishes it.
        if (!options.Check && (result.Moves.Count > 0 || plan.IsLockfileStale))
            return result;
        var stale =
            plan.IsLockfileStale && result.Moves.Count == 0
                ? [CommandProblems.StaleLockfile()]
                : Array.Empty<Diagnostic>();
        return result with { Staging = null, Problems = [.. result.Problems, .. stale] };
    }

    /// <summary>Entries that have no version to look up are only worth a word if they were asked for.</summary>
    private static IEnumerable<Diagnostic> PassedOver(Plan plan, UpgradeOptions options)
    {
        var isAskedFor = options.Packages.Any(each => !each.StartsWith('!'));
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
