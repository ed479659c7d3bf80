using Catalogs.Files;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Installed;

namespace Catalogs.Lsp.Projects;

/// <summary>Tells the projects of modern Yarn from other folders with a package.json, which get silence.</summary>
internal static class YarnProjects
{
    private static readonly string[] OtherLockfiles = ["pnpm-lock.yaml", "package-lock.json", "bun.lock", "bun.lockb"];

    /// <summary>Null when the folder is in none.</summary>
    public static ProjectFolder? Around(string folder, IFiles files, string rcName)
    {
        var isInstalledPackage = folder.Split(Path.DirectorySeparatorChar).Contains("node_modules");
        var project = isInstalledPackage ? null : ProjectFolder.Find(files, folder, rcName);
        return project is not null && IsModernYarn(project) ? project : null;
    }

    /// <summary>An rc alone may be what a move to another package manager left behind.</summary>
    private static bool IsModernYarn(ProjectFolder project)
    {
        if (project.Has(CatalogsFile.UsualName) || project.Has(CatalogsFile.OtherName))
            return true;
        if (project.Has(Lockfile.FileName))
            return !Lockfile.IsOfYarnClassic(Lockfile.TextIn(project));
        return project.Has(project.RcName) && !Array.Exists(OtherLockfiles, project.Has);
    }
}
