using Catalogs.Features.Updating;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Verify;

/// <summary>Runs the steps on an update and on parts of it, as the search asks.</summary>
internal sealed class Verifier : IRunner
{
    private readonly Workbench bench;
    private readonly Runs runs;
    private readonly UpdateSteps steps;
    private readonly UpdateResult whole;
    private readonly Suspects suspects;
    private readonly Jobs jobs;
    private readonly List<HashSet<string>> reached;
    private readonly int runsBefore;

    /// <summary>The plan of each run that failed.</summary>
    private readonly Dictionary<Failure, Plan> plans = new(ReferenceEqualityComparer.Instance);

    private Verification? last;

    private Verifier(
        Workbench bench,
        Runs runs,
        UpdateSteps steps,
        UpdateResult whole,
        Suspects suspects,
        Jobs jobs,
        List<HashSet<string>> reached
    )
    {
        (this.bench, this.runs, this.steps, this.whole) = (bench, runs, steps, whole);
        (this.suspects, this.jobs, this.reached, runsBefore) = (suspects, jobs, reached, runs.Count);
    }

    private Policy Policy => steps.Facts.Store.Policy;

    /// <summary>A security fix stays wanted, and a project with no catalogs.yml has no place for a line.</summary>
    private bool WritesSkips => steps.Facts is { Goal.LowestSafe: null, Store.Source: not null };

    /// <param name="whole">An update that moves something.</param>
    /// <param name="scope">The bars under which it was planned.</param>
    /// <param name="typed">The value of <c>--verify</c>.</param>
    public static Outcome<Verifier> For(
        Workbench bench,
        Runs runs,
        UpdateSteps steps,
        UpdateResult whole,
        IReadOnlyList<Bar> scope,
        string typed
    )
    {
        var suspects = new Suspects(whole.Plan, steps.Facts, scope);
        var reach = new Reach(whole.Trial!);
        var reached = suspects.Levels.Select((_, set) => reach.Of(suspects.MovesOf(set))).ToList();
        var jobs = Jobs.Of(typed, steps.Facts.Store.Policy, reach.Workspaces, [.. reached.SelectMany(paths => paths)]);
        return jobs.IsRefused ? jobs.Refusal : new Verifier(bench, runs, steps, whole, suspects, jobs.Value, reached);
    }

    /// <summary>As much of the update as passes, which is then on disk.</summary>
    public Outcome<Verification> WithoutCulprits()
    {
        var found = new CulpritSearch(suspects.Levels, this).Run();
        return found.End switch
        {
            SearchEnd.Passed => last!,
            SearchEnd.FailsAsItWas => VerifyProblems.FailsAsItWas(jobs.At(found.Failure!.Check), found.Failure),
            _ => VerifyProblems.Erratic(jobs.At(found.Failure!.Check), found.Failure),
        };
    }

    /// <summary>The whole update, whether it passes or not.</summary>
    public Outcome<Verification> Whole()
    {
        if (Run(new Attempt(Purpose.Whole, suspects.Levels)) is not { } failure)
            return last!;
        var baseline = new Attempt(Purpose.Baseline, suspects.Levels.ConvertAll(_ => Bump.None))
        {
            Check = failure.Check,
        };
        if (Run(baseline) is { } own)
            return VerifyProblems.FailsAsItWas(jobs.At(own.Check), own);
        var again = Run(new Attempt(Purpose.Whole, suspects.Levels));
        return last! with { Failure = again };
    }

    public Failure? Run(Attempt attempt)
    {
        bench.PutBack();
        var (update, culprits) =
            attempt.Purpose == Purpose.Whole ? Keeping(attempt) : (Settle(suspects.BarsFor(attempt.Levels)), []);
        var state = bench.StateOf(update);
        var failure = runs.Run(
            TitleOf(attempt, update),
            state,
            jobs.For(attempt.Check, attempt.IsWide),
            attempt.Purpose == Purpose.Repeat
        );
        if (failure is not null)
            plans[failure] = update.Plan;
        last = new Verification(update, state, jobs, runs.Count - runsBefore) { Culprits = culprits };
        return failure;
    }

    public Bump Below(int set, Bump level) => suspects.Below(set, level);

    public bool Reaches(int set, Check check) => check.Workspace is null || reached[set].Contains(check.Workspace);

    public bool IsNamedIn(int set, Failure failure) =>
        suspects.IsNamedIn(set, $"{jobs.At(failure.Check)?.Step.Text}\n{failure.Output}");

    /// <summary>
    /// What would be kept, with its lines of <c>skip</c>: a formatter among the steps reads those too.
    /// </summary>
    private (UpdateResult, List<Culprit>) Keeping(Attempt attempt)
    {
        if (attempt.Blames.Count == 0)
            return (whole, []);
        var blames = attempt.Blames.ToDictionary(blame => blame.Set);
        var bars = suspects.BarsFor(attempt.Levels, set =>
            $"with {Culprit.Named(FailingOf(blames[set]))}, {ReasonFor(blames[set])}"
        );
        var update = Settle(bars);

        Dictionary<string, string?> skips = [];
        List<Culprit> culprits = [];
        foreach (var blame in attempt.Blames)
        {
            var (failing, kept) = (FailingOf(blame), suspects.MovesOf(blame.Set, update.Plan));
            var lines = WritesSkips ? SkipLines.For(suspects.MovesOf(blame.Set), kept, ReasonFor(blame), Policy) : [];
            skips = skips.Concat(lines).ToDictionary();
            culprits.Add(
                new Culprit(failing, kept, jobs.At(blame.Failure.Check), blame.Failure)
                {
                    Skips = [.. lines.Where(line => line.Value is not null).Select(line => line.Key)],
                    Reproduction = Reproduction.Of(failing, jobs.For(blame.Failure.Check), steps.Facts),
                }
            );
        }

        update = skips.Count == 0 ? update : Settle(bars, skips);
        var packages = blames.Keys.SelectMany(suspects.PackagesOf).ToHashSet();
        Diagnostic[] forgotten = steps.Facts is { Goal.LowestSafe: null, Store.Source: null }
            ? [VerifyProblems.NotRemembered()]
            : [];
        return (
            suspects.WithOwnHolds(update, packages.Contains) with
            {
                Problems = [.. update.Problems, .. forgotten],
            },
            culprits
        );
    }

    private List<Verdict> FailingOf(Blame blame) => suspects.MovesOf(blame.Set, plans[blame.Failure]);

    private string ReasonFor(Blame blame) => $"{Job.NameOf(jobs.At(blame.Failure.Check))} fails";

    private UpdateResult Settle(List<Bar> bars, Dictionary<string, string?>? skips = null) =>
        Workbench.Require(steps.Settle(bars, skips));

    private string TitleOf(Attempt attempt, UpdateResult update)
    {
        var moves = UpdateView.OwnMoves(update);
        var subject = Culprit.Named(attempt.Subject.SelectMany(set => suspects.MovesOf(set, update.Plan)));
        var packages = attempt
            .Subject.SelectMany(set => suspects.MovesOf(set))
            .Select(move => move.Entry.Package)
            .Distinct();
        var title = attempt.Purpose switch
        {
            Purpose.Whole when moves.Count == 0 => "all the steps, with nothing raised",
            Purpose.Whole => $"all the steps, with {HeldLists.Count(moves)} raised",
            Purpose.Baseline => "the project as it was",
            Purpose.Bisect when attempt.Subject.Count == 0 => "without the suspects",
            Purpose.Bisect => $"adding {Phrases.List(packages, 4)}",
            Purpose.FallBack => $"falling back to {subject}",
            _ => $"{subject} once more",
        };
        return attempt.MostLeft is { } left ? $"{title} (at most {left} more)" : title;
    }
}
