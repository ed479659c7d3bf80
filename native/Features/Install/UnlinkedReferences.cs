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

/// <summary>Stops an install that would turn a reference from a workspace to the registry unasked.</summary>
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
        var entry = store.Find(package, reference.Reference);
        var cause =
            reference.Version is null ? InstallProblems.WorkspaceIsGone
            : store.Rc.Settings.HasTransparentWorkspaces ? LeavesWorkspace.OutOfRange(reference.Version, range)
            : InstallProblems.NotTransparent;

        // An entry that has only become an alias of itself is not applied, so Yarn does not have that spelling.
        var written = entry is not null && Ranges.AreSameButForAlias(package, entry.Range, range) ? entry.Range : range;
        if (MeansRegistry(written, reference))
            return InstallProblems.Unlinks(entry?.Location, reference, cause);
        var lasting = reference.Version is null ? null : LeavesWorkspace.LastingRange(package, range);
        return InstallProblems.WouldUnlink(entry?.Location, reference, cause, lasting);
    }

    /// <summary>
    /// <c>npm:</c> asks for the registry, unless this very alias led to the workspace. The lockfile gives every plain
    /// range that prefix, so it cannot tell the same of those.
    /// </summary>
    private static bool MeansRegistry(string range, RegistryReference reference) =>
        range.StartsWith(Ranges.Npm, StringComparison.Ordinal)
        && (Ranges.Unaliased(reference.Package, range) == range || !reference.Linked.Contains(range));
}
