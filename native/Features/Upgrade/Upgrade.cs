using Catalogs.Features.Updating;
using Catalogs.Messages;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Text;

namespace Catalogs.Features.Upgrade;

/// <summary>What <c>upgrade</c> adds to any update: what it leaves, and the majors that wait.</summary>
internal static class Upgrade
{
    public static UpdateResult Of(UpdateResult planned, Facts facts, Selection selection, UpgradeOptions options)
    {
        var plan = planned.Plan;
        var imported = selection.Imported.Where(entry => options.Packages.Contains(entry.Package));
        var excepted = selection.LeftAlone.Where(each => options.Packages.Contains(each.Dependency.Key));
        var result = planned with
        {
            WaitingMajors = WaitingMajors(plan, facts),
            Problems =
            [
                .. imported.Select(UpgradeProblems.LeftByUpgrade),
                .. excepted.DistinctBy(each => each.Dependency.Key).Select(UpgradeProblems.LeftByUpgrade),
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

    /// <summary>
    /// Only those that the flag would really take: none that a rule, a peer range or a staged move holds.
    /// </summary>
    private static List<string> WaitingMajors(Plan plan, Facts facts)
    {
        if (facts.Goal.Level != Bump.Minor)
            return [];
        var further = Planner.Plan(facts.For(facts.Goal with { Level = Bump.Major, IsLevelDefault = false }));
        return [.. TakingMajors(further).Except(TakingMajors(plan)).Order(StringComparer.Ordinal)];

        static IEnumerable<string> TakingMajors(Plan each) =>
            each
                .Verdicts.Where(verdict => verdict is { Moves: true, Step: Bump.Major, Member.Lockstep.IsAlong: false })
                .Select(verdict => verdict.Entry.Package);
    }

    /// <summary>Ranges that have no version to look up are only worth a word if they were asked for.</summary>
    private static IEnumerable<Diagnostic> PassedOver(Plan plan, UpgradeOptions options)
    {
        var isAskedFor = options.Packages.Any(each => !each.StartsWith('!'));
        return plan
            .Verdicts.Where(verdict => isAskedFor && verdict.Member.Range is null)
            .Select(verdict => UpgradeProblems.Left(verdict, Hold.NoRegistry));
    }
}
