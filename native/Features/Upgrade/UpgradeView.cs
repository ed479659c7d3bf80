using Catalogs.Features.Branches;
using Catalogs.Features.PullRequests;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Text;

namespace Catalogs.Features.Upgrade;

internal static class UpgradeView
{
    /// <param name="verification">Null if no step was run.</param>
    public static void Render(
        UpdateResult result,
        Verification? verification,
        Facts facts,
        UpgradeOptions options,
        Report report
    )
    {
        if (options.IsMarkdown())
        {
            new PullRequest(result, facts, verification).Describe().AddTo(report);
            if (report.IsCheck && result.Moves.Count > 0)
                report.Fail();
            return;
        }

        UpdateView.AddChanges(result, report);
        if (verification is not null)
            VerifyView.AddCulprits(verification, report);
        UpdateView.AddClosing(result, report);
        var caughtUp = result.Staging is null ? "" : $"; {Lockfile.FileName} has caught up with {result.File}";
        if (verification is not null)
            VerifyView.AddVerdict(verification, report);
        else if (result.Moves.Count == 0)
            report.Done($"Nothing to raise{caughtUp}");
        AddWaiting(result.WaitingMajors, report);
    }

    /// <param name="whole">The upgrade as it would be made in place.</param>
    public static void Render(UpdateResult whole, BranchesResult branches, Report report)
    {
        UpdateView.AddHolds(whole, report);
        report.Add(whole.Problems);
        BranchesView.Render(branches, report);
        AddWaiting(whole.WaitingMajors, report);
    }

    private static void AddWaiting(List<string> majors, Report report)
    {
        if (majors.Count == 0)
            return;
        var waits = Phrases.Count(majors.Count, "major waits", "majors wait");
        report.Info(
            $"{waits}: {Phrases.List(majors, 5)}. {"--allow=major":bold} takes {(majors.Count == 1 ? "it" : "them")}"
        );
        report.Add(new Record("majors") { { "packages", majors } });
    }
}
