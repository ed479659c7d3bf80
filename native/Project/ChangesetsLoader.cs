using Catalogs.Project.Changesets;
using Catalogs.Project.Installed;

namespace Catalogs.Project;

/// <summary>Finds out whether a project uses changesets, and in which version.</summary>
internal static class ChangesetsLoader
{
    /// <summary>Adds the tool and the lockfile, if the project uses it and has an entry for a workspace.</summary>
    public static LoadedProject? AddTo(LoadedProject? project, ProjectLoader loader)
    {
        if (project is not { IsComplete: true })
            return project;
        var hasConfig = loader.Folder.Has(ChangesetConfig.Name);
        var root = project.Workspaces.Find(workspace => workspace.IsRoot);
        if (!hasConfig && root?.Dependencies.Any(each => each.Key == ChangesetsTool.Package) != true)
            return project;
        var names = project.Workspaces.Select(workspace => workspace.Name).ToHashSet();
        if (!project.Store.OwnEntries.Any(entry => names.Contains(entry.Package)))
            return project;

        // Whatever is wrong with its config is for changesets to report.
        return With(project, loader, ChangesetConfig.Read(loader.Folder, []));
    }

    /// <summary>The project with the tool, and with the lockfile, which tells the tool's version.</summary>
    public static LoadedProject With(LoadedProject project, ProjectLoader loader, ChangesetConfig config)
    {
        project = project with { Locked = new LockedVersions(Lockfile.TextIn(loader.Folder)) };
        var versions = project.Workspaces.SelectMany(workspace =>
            workspace
                .Dependencies.Where(each =>
                    each.IsInstalled && project.PackageOf(workspace, each) == ChangesetsTool.Package
                )
                .Select(each => project.VersionOf(workspace, each))
        );
        var tool = ChangesetsTool.Of(
            loader.Folder,
            config,
            versions.FirstOrDefault(),
            project.Workspaces,
            loader.Matcher
        );
        return project with { Changesets = tool };
    }
}
