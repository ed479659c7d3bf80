using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Audit;

/// <summary>Why an audit or its fix fails.</summary>
internal static class AuditProblems
{
    public static Diagnostic EndpointFailed(string reason) =>
        Error(
            "audit-failed",
            null,
            $"Cannot get the advisories: {reason.TrimEnd('.')}. Nothing is known to be safe, and nothing was changed. "
                + "Try again, or set npmAuditRegistry to a registry that serves npm's bulk advisories."
        );

    public static Diagnostic NotInstalled(string what, bool isUnlocked) =>
        Error(
            "stale-lockfile",
            null,
            $"{(isUnlocked ? $"yarn.lock lacks {what}" : what)}, so there is no telling what is installed. "
                + "Run 'yarn install' first."
        );

    public static Diagnostic Remain(string summary) => Error("vulnerable", null, summary);
}
