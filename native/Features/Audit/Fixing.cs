using Catalogs.Features.Upgrade;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>
/// Takes a fix to an install. A new version can bring in vulnerable packages of its own, so Yarn resolves each
/// fix in memory and the outcome is audited, until nothing more can be done. A package whose fix does not
/// resolve is left out, and the rest start again. Only then is anything written.
/// </summary>
internal sealed class Fixing(LoadedProject project, AuditScope scope, IYarn yarn, HarmsOf harmsOf)
{
    private const int MostRounds = 10;
    private const int MostLeftOut = 10;

    /// <summary>The latest round first, since it overrides the earlier ones.</summary>
    private readonly List<FixPlan> fixes = [];

    /// <summary>For <c>--check</c>: the first round alone.</summary>
    public Outcome<AuditResult> Plan(AuditRound first, AuditResult result)
    {
        fixes.Add(first.FixPlan);
        var update = Update.Of(project.Store, Joined());
        if (update.IsRefused)
            return update.Refusal;
        return result with
        {
            Update = update.Value,
            LockMoves = [.. first.FixPlan.LockMoves],
            Edits = update.Value.Edits,
        };
    }

    public Outcome<AuditResult> Make(AuditRound first, AuditResult result)
    {
        var trials = new Trials(project, first.Graph, yarn, harmsOf);
        var last = first;
        while (last.FixPlan.ChangesAnything && fixes.Count < MostRounds)
        {
            fixes.Insert(0, last.FixPlan);
            var trial = trials.Of(Joined());
            if (trial.Failure is not null && !StartAgain(trials))
                return AuditProblems.DoesNotResolve(trial.Failure);
            var next = AuditRound.Of(trial.Project, trial.Graph, scope, yarn);
            if (next.IsRefused)
                return next.Refusal;
            last = next.Value;
            first = trial.Failure is null ? first : last;
        }
        if (fixes.Count == 0)
            return result with { Found = last.Found };

        var planned = Update.Of(project.Store, Joined());
        if (planned.IsRefused)
            return planned.Refusal;
        var update = Update.ForInstall(project.Store, planned.Value, yarn.Manifests(), []);
        var change = new NetChange(first, last);
        return result with
        {
            Found = change.Vulnerabilities(),
            Milder = last.Milder,
            Update = update,
            LockMoves = change.Of(fixes.SelectMany(each => each.LockMoves)),
            Edits = update.Edits,
            Staging = update.Staging,
            Locks = update.Locks,
            AtInstall = update.AtInstall,
        };
    }

    /// <summary>
    /// Leaves out the package with which the plan fails, and takes Yarn back. False if that is no help.
    /// </summary>
    private bool StartAgain(Trials trials)
    {
        // A locked range has no effect until some package asks for it, so lockfile moves are tried before entries.
        var moved = Enumerable
            .Reverse(fixes)
            .SelectMany(each =>
                each.LockMoves.Select(move => move.Package)
                    .Concat(each.Plan.Verdicts.Where(verdict => verdict.Moves).Select(verdict => verdict.Entry.Package))
            );
        if (
            scope.LeftOut.Count == MostLeftOut
            || trials.Culprit(Joined(), [.. moved.Distinct()], out var failure) is not { } culprit
        )
            return false;
        fixes.Clear();
        return scope.LeftOut.TryAdd(culprit, failure!) && trials.Of(Joined()).Failure is null;
    }

    /// <summary>All the fixes so far, as one plan for the project as it is on disk.</summary>
    private Plan Joined()
    {
        var plans = fixes.ConvertAll(each => each.Plan);
        var moves = Enumerable
            .Reverse(plans)
            .SelectMany(plan => plan.Verdicts)
            .Where(verdict => verdict.Moves)
            .GroupBy(verdict => $"{verdict.Group} {verdict.Entry.Package}")
            .Select(steps => steps.First() with { Landing = steps.Last().Landing, Hold = null, Position = 0 });
        var locks = fixes.SelectMany(each => each.Plan.Locks.Concat(each.LockMoves.Select(move => move.Lock)));
        var joined = new IndependentSet([.. moves])
        {
            Lines = [.. plans.SelectMany(plan => plan.Lines).DistinctBy(line => $"{line.Group} {line.Package}")],
            Overrides =
            [
                .. plans.SelectMany(plan => plan.Overrides).DistinctBy(line => $"{line.Group} {line.Package}"),
            ],
            Locks = [.. locks.DistinctBy(each => LockedVersions.KeyOf(each.Package, each.Range))],
        };
        return new Plan([joined]) { Warnings = [.. plans.SelectMany(plan => plan.Warnings)] };
    }
}
