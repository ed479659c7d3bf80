using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record InstallRequest : YarnsMemory
{
    /// <summary>Whether this is <c>--mode=update-lockfile</c>.</summary>
    public bool UpdatesLockfileOnly { get; init; }

    /// <summary>Whether this install may write, and its caller will tell Yarn of catalogs that get applied.</summary>
    public bool MayApply { get; init; }
}

internal sealed record InstallResult : Result;

/// <summary>The validation step of an install, on the manifests in Yarn's memory.</summary>
internal static class Install
{
    public static InstallResult Run(CatalogStore store, InstallRequest request)
    {
        var check = new InstallCheck(store, store.Catalogs, request.ReadWorkspaces(), request);
        var problems = check.Describe(check.Findings());
        if (store.IsUpToDate)
            return new InstallResult { Problems = problems };

        // Update bots edit the rc and then refresh the lockfile; failing would leave their pull request without one.
        var severity = request.UpdatesLockfileOnly ? Severity.Warning : Severity.Error;
        return new InstallResult { Problems = [store.OutOfDate() with { Severity = severity }, .. problems] };
    }
}
