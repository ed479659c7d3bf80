using Catalogs.Features.Verify;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Branches;

/// <summary>A line for each branch, after its culprits.</summary>
internal static class BranchesView
{
    public static void Render(BranchesResult result, Report report)
    {
        var table = new Table { AlignsAll = true };
        foreach (var branch in result.Branches)
        {
            if (branch.Verification is { } verification)
            {
                VerifyView.AddCulprits(verification, report);
                VerifyView.AddFailure(branch.Name, verification, report);
            }
            if (branch is { State: BranchState.Obsolete, Exists: false })
                continue;
            var parts = branch.Tip?.Message.Split("\n\n", 2);
            var (state, title) = (branch.State.ToString().ToLowerInvariant(), parts?[0]);
            bool? isVerified = branch is { Tip: not null, Verification: { } run } ? run.Failure is null : null;
            table.Add(
                $"{branch.Name:bold}",
                $"{state}{(isVerified == true ? ", verified" : "")}",
                $"{title ?? WhyLeft(branch):dim}"
            );
            report.Add(
                new Record("branch")
                {
                    { "name", branch.Name },
                    { "title", title },
                    { "body", parts?[1].TrimEnd() },
                    { "state", state },
                    { "verified", isVerified },
                    { "commit", branch.Tip?.Commit },
                    { "remote", branch.OnRemote },
                }
            );
        }
        if (result.Branches.Exists(branch => branch is not { State: BranchState.Obsolete, Exists: false }))
        {
            table.WriteTo(report);
            report.Blank();
        }

        report.Add(result.Problems);
        var count = result.Branches.Count(branch => branch.Tip is not null);
        var ready =
            count == 0 ? "No branch to make" : $"{Phrases.Count(count, "branch is", "branches are")} ready to push";
        report.Done($"{ready}");
    }

    private static string WhyLeft(Branch branch) =>
        branch.State switch
        {
            BranchState.Obsolete => "It is no longer needed",
            BranchState.Kept => "It has somebody's work, or is checked out",
            _ => "Its commit could not be made",
        };
}
