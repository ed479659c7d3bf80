using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Features.Install;

internal sealed record UnlinkedRequest(IReadOnlyList<RegistryReference> References);

/// <summary>
/// A reference that is about to be fetched from a registry, while the lockfile has a workspace of that name.
/// </summary>
/// <param name="Range">Its entry's, in Yarn's memory.</param>
/// <param name="Users">The workspaces that have it, and had a reference for the package at the last install.</param>
/// <param name="Linked">The ranges of the package that the lockfile leads to the workspace.</param>
/// <param name="Asked">The ranges of the package that the workspaces ask for now, with entries for references.</param>
/// <param name="HasCopy">Whether the lockfile has the package from somewhere else too.</param>
/// <param name="Version">The workspace's. Empty if it has none, and null if it is gone.</param>
internal sealed record RegistryReference(
    string Package,
    string Reference,
    string Range,
    IReadOnlyList<string> Users,
    IReadOnlyList<string> Linked,
    IReadOnlyList<string> Asked,
    bool HasCopy,
    string? Version = null
);

/// <summary>Tells of the references that led to a workspace at the last install, and will not after this one.</summary>
internal static class UnlinkedReferences
{
    public static Result In(CatalogStore store, UnlinkedRequest request) =>
        new() { Problems = [.. request.References.Where(LedToWorkspace).Select(each => Describe(store, each))] };

    /// <summary>
    /// The lockfile does not say what an entry's range was. If that has changed and there were two packages to lead to,
    /// a range of the workspace that nobody asks for any more tells.
    /// </summary>
    private static bool LedToWorkspace(RegistryReference reference) =>
        !reference.HasCopy
        || reference.Linked.Any(linked =>
            Ranges.AreSame(linked, reference.Range) || !reference.Asked.Any(asked => Ranges.AreSame(asked, linked))
        );

    private static Diagnostic Describe(CatalogStore store, RegistryReference reference)
    {
        var (package, range) = (reference.Package, reference.Range);
        var at = store.Find(package, reference.Reference)?.Location;
        if (reference.Version is not { } version)
            return InstallProblems.WorkspaceIsGone(at, package, reference.Users);

        var cause = store.Rc.Settings.HasTransparentWorkspaces
            ? LeavesWorkspace.OutOfRange(version, range)
            : InstallProblems.NotTransparent;
        return InstallProblems.Unlinked(
            at,
            package,
            reference.Users,
            cause,
            LeavesWorkspace.LastingRange(package, range)
        );
    }
}
