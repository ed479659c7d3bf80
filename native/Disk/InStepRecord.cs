using Catalogs.Files;

namespace Catalogs.Disk;

/// <summary>
/// This clone's note of the catalogs that the rc and catalogs.yml last agreed on. Committed, it would conflict in every
/// merge, so its folder tells git to ignore it.
/// </summary>
internal static class InStepRecord
{
    private const string Folder = ".yarn/catalogs";
    private const string Name = $"{Folder}/in-step";

    /// <summary>Null when there is none.</summary>
    public static string? Read(ProjectFolder project)
    {
        try
        {
            var file = project.Read(Name);
            return file.Exists ? file.Text.Trim() : null;
        }
        catch (FileException)
        {
            return "";
        }
    }

    /// <summary>A record that is lost or torn only makes a later command refuse, so a failure is no error.</summary>
    public static void Write(ProjectFolder project, string fingerprint)
    {
        if (Read(project) == fingerprint)
            return;
        try
        {
            Directory.CreateDirectory(project.PathOf(Folder));
            Replace(project.PathOf($"{Folder}/.gitignore"), "*");
            Replace(project.PathOf(Name), fingerprint);
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            // The checkout is read-only.
        }
    }

    /// <summary>Deleting first keeps the write from following a link that a repository has put there.</summary>
    private static void Replace(string path, string line)
    {
        File.Delete(path);
        File.WriteAllText(path, line + "\n");
    }
}
