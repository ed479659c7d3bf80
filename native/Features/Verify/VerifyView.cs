using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Verify;

/// <summary>A block for each culprit, and a line on what passed.</summary>
internal static class VerifyView
{
    public static void AddCulprits(Verification verification, Report report)
    {
        foreach (var culprit in verification.Culprits)
        {
            var (failure, job) = (culprit.Failure, Job.NameOf(culprit.Job));
            report.Info(
                $"{"✗":red} With {Culprit.Named(culprit.Dropped):bold}, {job} {VerifyProblems.VerbFor(failure)}:"
            );
            report.AddExcerpt(failure.LastLines);
            var skips =
                culprit.Skips.Count == 0
                    ? ""
                    : $"; 'skip' has {Phrases.List(culprit.Skips.Select(key => $"\"{key}\""), 2)}";
            report.Info($"  {culprit.Outcome()}{skips}");
            if (failure.Log is not null)
                report.Info($"  {"Whole log:":dim} {failure.Log}");
            report.Info($"  {"To see it again:":dim} {culprit.Reproduction}");
            report.Blank();
            report.Add(RecordOf(culprit));
        }
    }

    /// <summary>For an update that was only tried whole.</summary>
    public static void AddFailure(string branch, Verification verification, Report report)
    {
        if (verification.Failure is not { } failure)
            return;
        var job = Job.NameOf(verification.Jobs.At(failure.Check));
        report.Info($"{"✗":red} On {branch:bold}, {job} {VerifyProblems.VerbFor(failure)}:");
        report.AddExcerpt(failure.LastLines);
        if (failure.Log is not null)
            report.Info($"  {"Whole log:":dim} {failure.Log}");
        report.Blank();
    }

    public static void AddVerdict(Verification verification, Report report)
    {
        report.Done(
            $"Verified by {verification.Jobs.Describe(text => $"'{text}'")} ({Phrases.Count(verification.Runs, "run")})"
        );
        report.Add(
            new Record("verified")
            {
                { "steps", verification.Jobs.All.DistinctBy(job => job.Check.Step).Select(job => job.Step.Text) },
                { "runs", verification.Runs },
            }
        );
    }

    private static Record RecordOf(Culprit culprit)
    {
        var first = culprit.Dropped[0];
        return new Record("culprit")
        {
            { "package", first.Entry.Package },
            { "packages", culprit.Dropped.Select(move => move.Entry.Package).Distinct() },
            { "from", (first.Member.Installed ?? first.Member.Current)?.Text },
            { "failed", first.Landing.Version?.Text },
            { "kept", culprit.VersionKept(first)?.Text },
            { "step", culprit.Job?.Step.Text ?? "install" },
            { "workspace", culprit.Job?.Workspace?.Id },
            { "timedOut", culprit.Failure.StoppedAfter is not null },
            { "output", string.Join('\n', culprit.Failure.LastLines) },
            { "log", culprit.Failure.Log },
            { "command", culprit.Reproduction },
            { "skip", culprit.Skips },
        };
    }
}
