using Catalogs.Files;

namespace Catalogs.Disk;

/// <summary>
/// git tells its hooks where the repository is, in variables that hold only in the folder where the hook starts. With
/// <c>GIT_DIR</c> set, git takes whatever folder it runs in for the top of the working tree.
/// </summary>
internal static class GitVariables
{
    private static readonly string[] OfPlaces =
    [
        "GIT_DIR",
        "GIT_WORK_TREE",
        "GIT_IMPLICIT_WORK_TREE",
        "GIT_COMMON_DIR",
        "GIT_INDEX_FILE",
        "GIT_OBJECT_DIRECTORY",
        "GIT_QUARANTINE_PATH",
        "GIT_SHALLOW_FILE",
        "GIT_GRAFT_FILE",
        "GIT_PREFIX",
    ];

    /// <summary>An editor that commits may set these for its hooks, and <c>git check-ignore</c> then fails.</summary>
    private static readonly string[] OfPathspecs =
    [
        "GIT_LITERAL_PATHSPECS",
        "GIT_GLOB_PATHSPECS",
        "GIT_NOGLOB_PATHSPECS",
        "GIT_ICASE_PATHSPECS",
    ];

    /// <summary>
    /// Those that git must not inherit in a folder. A working tree with no <c>.git</c> has only the variables to lead
    /// to its repository, so there they stay.
    /// </summary>
    public static string[] WithheldIn(string folder)
    {
        var isRedirected = Array.Exists(OfPlaces, name => Environment.GetEnvironmentVariable(name) is not null);
        return isRedirected && IsInRepository(folder) ? [.. OfPlaces, .. OfPathspecs] : OfPathspecs;
    }

    private static bool IsInRepository(string folder) =>
        ProjectFolder
            .Upwards(ProjectFolder.RealPathOf(new DiskFiles(), folder))
            .Any(each => Path.Exists(Path.Join(each, ".git")));
}
