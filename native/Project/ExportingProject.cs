using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Project.CatalogsYml;
using Catalogs.Text;

namespace Catalogs.Project;

/// <param name="Project">With no workspaces, unless they were asked for.</param>
/// <param name="Target">The file to write, as it is now.</param>
internal sealed record ExportingProject(LoadedProject Project, SourceFile? Target)
{
    /// <summary>Null when the loader's problems stand in the way.</summary>
    public static ExportingProject? Load(ProjectLoader loader, string? target, bool withWorkspaces)
    {
        var project =
            withWorkspaces ? loader.ProjectWithEveryWorkspace()
            : loader.Catalogs() is { } store ? new LoadedProject(store, [])
            : null;
        if (project is null || target is null)
            return project is null ? null : new ExportingProject(project, null);

        var folder = loader.Folder;
        var path = WrittenPath.Resolve(target, folder.Cwd);
        if (Path.EndsInDirectorySeparator(path) || folder.Files.HasFolder(path))
            path = Path.Join(path, CatalogsFile.UsualName);
        if (!new NeededFiles(folder, project.Store).Include(path))
            return new ExportingProject(project, folder.Read(folder.NameOf(path)));
        loader.Problems.Add(ImportProblems.ExportOverOwnFile(folder.NameOf(path)));
        return null;
    }
}
