using Catalogs.Sessions;
using Catalogs.Yarn;

namespace Catalogs.Features.Verify;

/// <summary>Installs states and runs jobs on them, each with a log and a limit on its time.</summary>
internal sealed class Runs(Workbench bench, IYarn yarn)
{
    /// <summary>A job that has passed is taken to hang at this many times its longest run.</summary>
    private const int TimesLongest = 10;

    /// <summary>In seconds. A job of two seconds may well take twenty on a busy machine.</summary>
    private const int ShortestLimit = 60;

    /// <summary>
    /// A cache may have made the passing run short, so a hang has to outlast more before it is blamed.
    /// </summary>
    private const int TimesOnRepeat = 3;

    private readonly Dictionary<Check, int> longest = [];
    private readonly HashSet<Check> havePassed = [];

    public int Count { get; private set; }

    /// <summary>Null if all pass. The state stays on disk.</summary>
    /// <param name="title">What the run tries.</param>
    public Failure? Run(string title, State state, IEnumerable<Job> jobs, bool isRepeat = false)
    {
        yarn.Tell($"Run {++Count}: {title}");
        if (state.Failure is { } unfetched)
            return Told("the install", new Failure(new Check(Check.Install), unfetched));

        var log = Workbench.LogNamed($"run-{Count}");
        bench.Put(state);
        var install = bench.Install(log);
        if (!install.Passed)
            return Told("the install", FailureOf(new Check(Check.Install), install, Workbench.Patience));

        var milliseconds = install.Milliseconds;
        foreach (var job in jobs)
        {
            var limit = job.Step.Timeout ?? LimitOf(job.Check, isRepeat);
            var answer = bench.Run(
                new RunQuestion(job.Words, job.Check.Workspace ?? ".", $"Running {job}", log, limit)
            );
            milliseconds += answer.Milliseconds;
            if (!answer.IsTimedOut)
                longest[job.Check] = Math.Max(longest.GetValueOrDefault(job.Check), answer.Milliseconds);
            if (!answer.Passed)
                return Told($"{job}", FailureOf(job.Check, answer, limit));
            havePassed.Add(job.Check);
        }
        yarn.Tell($"  passes ({Math.Max(1, milliseconds / 1000)} s)");
        return null;

        Failure FailureOf(Check check, RunAnswer answer, int limit) =>
            new(check, answer.Output, log) { StoppedAfter = answer.IsTimedOut ? limit : null };
    }

    private Failure Told(string subject, Failure failure)
    {
        yarn.Tell($"  {subject} {(failure.StoppedAfter is { } seconds ? $"was stopped after {seconds} s" : "fails")}");
        return failure;
    }

    private int LimitOf(Check check, bool isRepeat) =>
        havePassed.Contains(check)
            ? Math.Max(ShortestLimit, (int)(longest[check] / 1000.0 * TimesLongest)) * (isRepeat ? TimesOnRepeat : 1)
            : Workbench.Patience;
}
