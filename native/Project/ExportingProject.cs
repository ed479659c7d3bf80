using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;
using Catalogs.Project.Installed;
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
            withWorkspaces ? loader.WholeProject()
            : loader.Catalogs() is { } store ? new LoadedProject(store, [])
            : null;
        if (project is null || target is null)
            return project is null ? null : new ExportingProject(project, null);

        var folder = loader.Folder;
        var path = WrittenPath.Resolve(target, folder.Cwd);
        if (Path.EndsInDirectorySeparator(path) || folder.Files.HasFolder(path))
            path = Path.Join(path, CatalogsFile.UsualName);
        var name = Path.GetFileName(path);
        var isInRoot = Real(Path.GetDirectoryName(path)!) == Real(folder.Root);
        var isOwn = isInRoot && name is CatalogsFile.UsualName or CatalogsFile.OtherName;
        var isSource =
            project.Store.Source?.Imports.Exists(import =>
                import.IsPath && IsTarget(new PathSources(folder).FileOf(import, out _))
            ) == true;
        if (
            !isOwn
            && !isSource
            && name != folder.RcName
            && name is not (ProjectFolder.ManifestName or Lockfile.FileName or CatalogsLock.Name)
        )
            return new ExportingProject(project, folder.Read(folder.NameOf(path)));
        loader.Problems.Add(ImportProblems.ExportOverOwnFile(folder.NameOf(path)));
        return null;

        bool IsTarget(string file) =>
            Path.GetFileName(file) == name && Real(Path.GetDirectoryName(file)!) == Real(Path.GetDirectoryName(path)!);

        string Real(string each) => ProjectFolder.RealPathOf(folder.Files, each);
    }
}
