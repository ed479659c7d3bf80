using Catalogs.Model;
using Catalogs.Project.Changesets;
using Catalogs.Project.Installed;

namespace Catalogs.Project.History;

/// <summary>A project at its base commit, and as it is now.</summary>
/// <param name="Commit">The base's hash.</param>
internal sealed record Comparison(string Commit, Snapshot Before, Snapshot After)
{
    /// <summary>Loaded only if a changeset is to be written.</summary>
    public ChangesetFolder? Changesets { get; init; }

    /// <summary>What moved, came and went in yarn.lock. Loaded only for <c>diff</c>.</summary>
    public List<PackageChange> InLockfile { get; init; } = [];

    public static string Abbreviated(string commit) => commit[..7];
}

/// <summary>A project at one moment.</summary>
/// <param name="Catalogs">The rc's or those of catalogs.yml, whichever count if the rc is out of date.</param>
internal sealed record Snapshot(CatalogStore Store, CatalogSet Catalogs, List<Workspace> Workspaces)
{
    /// <summary>
    /// With the catalogs that Yarn installs and publishes, which are the rc's. An rc that has none is taken for one
    /// that is generated and not committed.
    /// </summary>
    public static Snapshot AsYarnSees(CatalogStore store, List<Workspace> workspaces)
    {
        var followsRc = !store.IsUpToDate && store.Rc.Catalogs.Groups.Count > 0;
        return new Snapshot(store, followsRc ? store.Rc.Catalogs : store.Catalogs, workspaces);
    }

    /// <summary>What a reference stands for, as written here or in another rc. Null if nothing.</summary>
    public string? RangeOf(string package, string reference) =>
        Catalogs.FindReferenced(reference, package)?.Range ?? Store.Rc.Settings.Written(package, reference);
}
