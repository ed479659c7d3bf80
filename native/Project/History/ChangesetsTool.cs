using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Installed;

namespace Catalogs.Project.History;

/// <summary>Changesets as a project uses it.</summary>
/// <param name="IsVersion3">Or later. If nothing tells, it is taken for version 2.</param>
/// <param name="IsInPreMode">Whether its next versions are prereleases.</param>
internal sealed record ChangesetsTool(ChangesetConfig Config, bool IsVersion3, bool IsInPreMode)
{
    public const string Package = "@changesets/cli";

    /// <summary>The first major version of <c>@changesets/config</c> that belongs to changesets 3.</summary>
    private const int SchemaOfVersion3 = 4;

    /// <param name="project">With its lockfile.</param>
    public static ChangesetsTool Of(ProjectFolder folder, LoadedProject project, ChangesetConfig config)
    {
        var schema = config.Schema.Split("@changesets/config@") is [_, var rest] ? rest.Split('/')[0] : null;
        var isVersion3 = DeclaredVersions(project).FirstOrDefault() is { } version
            ? version.Parts.Major >= 3
            : VersionNumber.Parse(schema)?.Parts.Major >= SchemaOfVersion3;
        return new ChangesetsTool(config, isVersion3, folder.Has(ChangesetFolder.PreState));
    }

    /// <summary>Adds the tool and the lockfile, if the project uses it and has an entry for a workspace.</summary>
    public static LoadedProject? AddTo(LoadedProject? project, ProjectFolder folder)
    {
        if (project is null)
            return null;
        var hasConfig = folder.Has(ChangesetConfig.Name);
        var root = project.Workspaces.Find(workspace => workspace.IsRoot);
        if (!hasConfig && root?.Dependencies.Any(each => each.Key == Package) != true)
            return project;
        var names = project.Workspaces.Select(workspace => workspace.Name).ToHashSet();
        if (!project.Store.OwnEntries.Any(entry => names.Contains(entry.Package)))
            return project;

        project = WithLockfile(project, folder);
        // Whatever is wrong with its config is for changesets to report.
        return project with { Changesets = Of(folder, project, ChangesetConfig.Read(folder, [])) };
    }

    public static LoadedProject WithLockfile(LoadedProject project, ProjectFolder folder) =>
        project with
        {
            Locked = new LockedVersions(Lockfile.TextIn(folder)),
        };

    /// <summary>The locked version of a dependency, else the lowest that its range names.</summary>
    public static VersionNumber? VersionOf(LoadedProject project, Workspace workspace, Dependency dependency)
    {
        var key = dependency.Key;
        var forced = new Resolutions(project.Workspaces).Applied(workspace, key, dependency.Range);
        var range = RangeOf(project.Store, forced ?? dependency);
        return project.Locked.Of(key, range) ?? ParsedRange.Of(key, range)?.Floor;
    }

    /// <summary>The package that a dependency installs, which the root may have under an alias.</summary>
    public static string PackageOf(CatalogStore store, Workspace workspace, Dependency dependency) =>
        (workspace.IsRoot ? ParsedRange.Of(dependency.Key, RangeOf(store, dependency))?.Name : null) ?? dependency.Key;

    private static string RangeOf(CatalogStore store, Dependency dependency) =>
        store.Filled(store.FindUsedBy(dependency)?.Range ?? dependency.Range);

    private static IEnumerable<VersionNumber?> DeclaredVersions(LoadedProject project) =>
        project.Workspaces.SelectMany(workspace =>
            workspace
                .Dependencies.Where(each => each.IsInstalled && PackageOf(project.Store, workspace, each) == Package)
                .Select(each => VersionOf(project, workspace, each))
        );
}
