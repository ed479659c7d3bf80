using Catalogs.Files;
using Catalogs.Project;

namespace Catalogs.Lsp.Projects;

/// <summary>Tells the projects of modern Yarn from other folders with a package.json, which get silence.</summary>
internal static class YarnProjects
{
    /// <summary>Null when the folder is in none.</summary>
    public static ProjectFolder? Around(string folder, IFiles files, string rcName)
    {
        var isInstalledPackage = folder.Split(Path.DirectorySeparatorChar).Contains("node_modules");
        var project = isInstalledPackage ? null : ProjectFolder.Find(files, folder, rcName);
        if (project is null)
            return null;

        var hasSettings = Array.Exists([rcName, CatalogsFile.UsualName, CatalogsFile.OtherName], project.Has);
        return hasSettings || HasModernLockfile(project) ? project with { Cwd = project.Root } : null;
    }

    private static bool HasModernLockfile(ProjectFolder project)
    {
        const int HeadingBytes = 200;
        try
        {
            var lockfile = project.Read(Lockfile.FileName);
            var heading = lockfile.Bytes.AsSpan(0, Math.Min(lockfile.Bytes.Length, HeadingBytes));
            return lockfile.Exists && heading.IndexOf("# yarn lockfile v1"u8) < 0;
        }
        catch (FileException)
        {
            return false;
        }
    }
}
