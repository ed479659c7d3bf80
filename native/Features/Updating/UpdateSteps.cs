using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Trials;
using Catalogs.Yarn;

namespace Catalogs.Features.Updating;

/// <summary>
/// The steps from a goal to edits, for every command that updates ranges. It plans, and plans again without whatever
/// the gate or a trial objects to. What the user chose is never left out.
/// </summary>
/// <param name="editsOf">Turns a plan into edits.</param>
/// <param name="closing">The last error, if a look-up has failed.</param>
internal sealed class UpdateSteps(
    Session session,
    Facts facts,
    Func<Plan, Outcome<UpdateResult>> editsOf,
    Diagnostic closing
)
{
    public Facts Facts => facts;

    public KnownAdvisories Advisories
    {
        get => field ??= new(session.RequiredYarn, isAudit: false);
        init;
    }

    /// <summary>Takes back what Yarn's own command has changed in its memory.</summary>
    public Staging Start { get; init; } = new([], []);

    /// <summary>Gives the versions that the command wants for the ranges which a plan brings in.</summary>
    public Func<InstalledGraph, IEnumerable<LockedVersion>> LocksFor { get; init; } = _ => [];

    /// <summary>Gives what else the command has against a trial.</summary>
    public Func<Trial, IEnumerable<Bar>> Judge { get; init; } = _ => [];

    private Resolver Resolver => field ??= new(facts, session.RequiredYarn, Advisories, Start, LocksFor);

    /// <summary>The plan as far as the look-ups and the files show.</summary>
    public Plan Foresee() => PassGate([], [], new Lessons()).Plan;

    /// <summary>The plan that Yarn has resolved in memory without a fault, and its edits.</summary>
    /// <param name="bars">More versions to do without.</param>
    /// <param name="newSkips">See <see cref="Plan.NewSkips"/>.</param>
    public Outcome<UpdateResult> Settle(IReadOnlyList<Bar>? bars = null, Dictionary<string, string?>? newSkips = null)
    {
        var lessons = new Lessons();
        var settled = Settle(bars ?? [], newSkips ?? [], lessons, known: null);

        // What a range brings in depends on the locked copies. Going on from them leaves nothing for a second run.
        while (settled.Value is { Trial: { } trial } earlier && lessons.DependOnLockfile)
        {
            lessons = new Lessons();
            if (
                Settle(bars ?? [], newSkips ?? [], lessons, trial.After).Value is not { } later
                || !later.Plan.GoesFurtherThan(earlier.Plan)
            )
                break;
            settled = later;
        }
        return settled;
    }

    private Outcome<UpdateResult> Settle(
        IReadOnlyList<Bar> bars,
        Dictionary<string, string?> newSkips,
        Lessons lessons,
        InstalledGraph? known
    )
    {
        var yarn = session.RequiredYarn;
        while (true)
        {
            var (plan, edits) = PassGate(bars, newSkips, lessons);
            if (plan.Failures.Count > 0 && facts.Goal.LowestSafe is null)
                return Update.Refuse(plan, closing);
            if (edits.IsRefused || edits.Value.Moves.Count == 0 || session.Judge(edits.Value)?.Refusal is not null)
                return edits;

            var tried = Resolver.Try(plan, edits.Value, lessons.KeptLines, known);
            if (tried.IsRefused)
                return tried.Refusal;
            var packages = new NewPackages(tried.Value, facts.Registries, Advisories);
            packages.LookUp(yarn);
            var review = new Review(tried.Value, facts, packages.Faults(), lessons.Peers.Keys);
            if (!lessons.Learn(review, [.. review.Bars(yarn), .. Judge(tried.Value)]))
                return Settled(edits.Value, tried.Value, review);
        }
    }

    /// <summary>An install reports by itself what does not resolve.</summary>
    private Outcome<UpdateResult> Settled(UpdateResult result, Trial trial, Review review)
    {
        if (review.Failure is { } failure && session.IsCheck)
            return TrialProblems.DoesNotResolve(failure);
        var notChecked = new[] { TrialProblems.NotChecked(Advisories, facts.Registries) }.OfType<Diagnostic>();
        return result with
        {
            Plan = result.Plan.Joining(new PeerChanges(trial, facts).Ties).Keeping(IsNeeded),
            Trial = trial,
            Locks = trial.Locks,
            Problems = [.. result.Problems, .. review.Warnings, .. notChecked],
        };

        // A line of the lockfile may go altogether, with the package that asked for it.
        bool IsNeeded(Verdict verdict) =>
            !verdict.Member.Lockstep.IsLine || trial.After.ByLine.Contains(LineOf(verdict));
    }

    private Planned PassGate(IReadOnlyList<Bar> bars, Dictionary<string, string?> newSkips, Lessons lessons)
    {
        while (true)
        {
            var plan = Planner.Plan(facts, bars.Concat(lessons.Bars), lessons.Peers.Values) with
            {
                NewSkips = newSkips,
            };
            var edits = editsOf(plan);
            var gate = edits.IsRefused ? null : session.Judge(edits.Value);
            var moves = plan
                .Verdicts.Where(each => each.Moves && !each.Member.Lockstep.IsChosen)
                .ToLookup(each => each.Entry.Package);
            var ofHarms = (gate?.Harms ?? []).SelectMany(
                harm =>
                    harm.Victims.SelectMany(victim => moves[victim.Package].Where(move => LineOf(move) == victim.Line)),
                (harm, move) => Holding(move, harm.Cause)
            );
            var ofErrors = (gate?.Errors.Causes ?? []).SelectMany(
                each => moves[each.Package],
                (each, move) => Holding(move, each.Cause)
            );

            var count = lessons.Bars.Count;
            lessons.Bars.AddRange(ofHarms.Concat(ofErrors).DistinctBy(bar => bar.Lockstep));
            if (lessons.Bars.Count == count)
                return new Planned(plan, edits);
        }

        static Bar Holding(Verdict move, string cause) => Bar.For(move.Member, null, Hold.Harmful(cause));
    }

    private string LineOf(Verdict move) =>
        LockedVersions.KeyOf(move.Entry.Package, facts.Store.Filled(move.Landing.Range));

    private sealed record Planned(Plan Plan, Outcome<UpdateResult> Edits);
}
