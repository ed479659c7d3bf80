using Catalogs.Messages;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Verify;

/// <summary>Why nothing can be verified.</summary>
internal static class VerifyProblems
{
    public static Diagnostic NoSteps() =>
        CommandProblems.Usage(
            "There is nothing to verify with. Give a command, as in --verify='yarn build', list steps under 'verify' "
                + "in catalogs.yml, or add a \"test\" script to the root's package.json."
        );

    public static Diagnostic NoSuchScript(string script, IEnumerable<string> scripts) =>
        CommandProblems.Usage(
            $"'verify' has the step 'each: {script}', but no workspace has that script. "
                + Suggest(Spelling.Nearest(script, scripts.Distinct()), "For a command, use 'run'.")
        );

    public static Diagnostic FailsAsItWas(Job? job, Failure failure) =>
        Error(
                "fails-already",
                null,
                $"{job?.ToString() ?? "The install"} {VerbFor(failure)} on the project as it was too, "
                    + "so no upgrade is to blame, and nothing was changed. "
                    + (failure.StoppedAfter is null ? "Mend that" : "If it needs longer, give the step a 'timeout'")
                    + ", then run this again."
            )
            .Showing(failure);

    public static Diagnostic Erratic(Job? job, Failure failure) =>
        Error(
                "flaky",
                null,
                $"The steps failed {CulpritSearch.MostDoubts + 1} times in ways that did not repeat, the last time at "
                    + $"{Job.NameOf(job)}. No upgrade can be blamed, so nothing was changed. "
                    + "Leave out the flaky tests, then run this again."
            )
            .Showing(failure);

    public static Diagnostic NotRemembered() =>
        Warning(
            "left-alone",
            null,
            "There is no catalogs.yml for a 'skip' line, so the next upgrade takes what failed again. "
                + "Run 'yarn catalogs init' to have one."
        );

    public static string VerbFor(Failure failure) =>
        failure.StoppedAfter is { } seconds ? $"hangs (stopped after {seconds} s)" : "fails";

    private static Diagnostic Showing(this Diagnostic problem, Failure failure) =>
        problem with
        {
            Message = failure.Log is null ? problem.Message : $"{problem.Message} Its whole log is in {failure.Log}.",
            Excerpt = failure.LastLines,
        };
}
