using Catalogs.Editing;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Install;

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
        return new InstallResult
        {
            Problems = [.. InstallCheck.OfRc(store, request.UpdatesLockfileOnly), .. check.Describe(check.Findings())],
        };
    }
}
