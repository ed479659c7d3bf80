using Catalogs.Features.Upgrade;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>
/// Takes a treatment to an install. A new version can bring in vulnerable packages of its own, so Yarn resolves each
/// treatment in memory and the outcome is audited, until nothing more can be done. A package whose fix does not
/// resolve is left out, and the rest start again. Only then is anything written.
/// </summary>
internal sealed class Fixing(LoadedProject project, AuditScope scope, IYarn yarn)
{
    private const int MostRounds = 10;
    private const int MostLeftOut = 10;

    /// <summary>The latest first, since it has the last word.</summary>
    private readonly List<Treatment> treatments = [];

    /// <summary>For <c>--check</c>: the first round alone.</summary>
    public Outcome<AuditResult> Plan(Examination first, AuditResult result)
    {
        treatments.Add(first.Treatment);
        var update = Update.Of(project.Store, Joined());
        if (update.IsRefused)
            return update.Refusal;
        return result with
        {
            Update = update.Value,
            LockMoves = [.. first.Treatment.LockMoves],
            Edits = update.Value.Edits,
        };
    }

    public Outcome<AuditResult> Make(Examination first, AuditResult result)
    {
        var trials = new Trials(project, first.Graph, yarn);
        var last = first;
        while (last.Treatment.ChangesAnything && treatments.Count < MostRounds)
        {
            treatments.Insert(0, last.Treatment);
            var trial = trials.Of(Joined());
            if (trial.Failure is not null && !StartAgain(trials))
                return AuditProblems.DoesNotResolve(trial.Failure);
            var next = Examination.Of(trial.Project, trial.Graph, scope, yarn);
            if (next.IsRefused)
                return next.Refusal;
            last = next.Value;
            first = trial.Failure is null ? first : last;
        }
        if (treatments.Count == 0)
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
            LockMoves = change.Of(treatments.SelectMany(each => each.LockMoves)),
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
        // A lock is idle until its owner asks for it, so those of the lockfile come before the entries.
        var moved = Enumerable
            .Reverse(treatments)
            .SelectMany(each =>
                each.LockMoves.Select(move => move.Package)
                    .Concat(each.Plan.Verdicts.Where(verdict => verdict.Moves).Select(verdict => verdict.Entry.Package))
            );
        if (
            scope.LeftOut.Count == MostLeftOut
            || trials.Culprit(Joined(), [.. moved.Distinct()], out var failure) is not { } culprit
        )
            return false;
        treatments.Clear();
        return scope.LeftOut.TryAdd(culprit, failure!) && trials.Of(Joined()).Failure is null;
    }

    /// <summary>All the treatments so far, as one plan for the project as it is on disk.</summary>
    private Plan Joined()
    {
        var plans = treatments.ConvertAll(each => each.Plan);
        var moves = Enumerable
            .Reverse(plans)
            .SelectMany(plan => plan.Verdicts)
            .Where(verdict => verdict.Moves)
            .GroupBy(verdict => $"{verdict.Group} {verdict.Entry.Package}")
            .Select(steps => steps.First() with { Landing = steps.Last().Landing, Hold = null });
        var locks = treatments.SelectMany(each => each.Plan.Locks.Concat(each.LockMoves.Select(move => move.Lock)));
        return new Plan([.. moves])
        {
            Lines = [.. plans.SelectMany(plan => plan.Lines).DistinctBy(line => $"{line.Group} {line.Package}")],
            Overrides =
            [
                .. plans.SelectMany(plan => plan.Overrides).DistinctBy(line => $"{line.Group} {line.Package}"),
            ],
            Locks = [.. locks.DistinctBy(each => LockedRanges.KeyOf(each.Package, each.Range))],
            Warnings = [.. plans.SelectMany(plan => plan.Warnings)],
        };
    }
}
