using Catalogs.Files;
using Catalogs.Project.Changesets;
using Catalogs.Project.Installed;

namespace Catalogs.Project;

/// <summary>Finds out whether a project uses changesets, and in which version.</summary>
internal static class ChangesetsLoader
{
    /// <summary>Adds the tool and the lockfile, if the project uses it and has an entry for a workspace.</summary>
    public static LoadedProject? AddTo(LoadedProject? project, ProjectFolder folder)
    {
        if (project is null)
            return null;
        var hasConfig = folder.Has(ChangesetConfig.Name);
        var root = project.Workspaces.Find(workspace => workspace.IsRoot);
        if (!hasConfig && root?.Dependencies.Any(each => each.Key == ChangesetsTool.Package) != true)
            return project;
        var names = project.Workspaces.Select(workspace => workspace.Name).ToHashSet();
        if (!project.Store.OwnEntries.Any(entry => names.Contains(entry.Package)))
            return project;

        // Whatever is wrong with its config is for changesets to report.
        return With(project, folder, ChangesetConfig.Read(folder, []));
    }

    /// <summary>The project with the tool, and with the lockfile, which tells the tool's version.</summary>
    public static LoadedProject With(LoadedProject project, ProjectFolder folder, ChangesetConfig config)
    {
        project = project with { Locked = new LockedVersions(Lockfile.TextIn(folder)) };
        var versions = project.Workspaces.SelectMany(workspace =>
            workspace
                .Dependencies.Where(each =>
                    each.IsInstalled && project.PackageOf(workspace, each) == ChangesetsTool.Package
                )
                .Select(each => project.VersionOf(workspace, each))
        );
        return project with { Changesets = ChangesetsTool.Of(folder, config, versions.FirstOrDefault()) };
    }
}
