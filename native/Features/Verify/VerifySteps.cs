using Catalogs.Features.Updating;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Verify;

internal static class VerifySteps
{
    /// <summary>Leaves on disk as much of an update as passes, installed; or else the project as it was.</summary>
    public static Outcome<Verification> InPlace(
        Session session,
        UpdateSteps steps,
        UpdateResult update,
        UpdatingOptions options
    ) => session.Judge(update)?.Refusal ?? session.OnWorkbench(options.Mode, bench =>
        {
            var verifier = Verifier.For(
                bench,
                new Runs(bench, session.RequiredYarn),
                steps,
                update,
                [],
                options.Verify!
            );
            var verified = verifier.IsRefused ? verifier.Refusal : verifier.Value.WithoutCulprits();
            if (!verified.IsRefused)
                bench.Keep();
            return verified;
        });
}
