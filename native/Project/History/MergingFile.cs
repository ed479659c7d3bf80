using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>A file as it is, and as git's index has it during a merge, a rebase or a cherry-pick.</summary>
/// <param name="Base">Null when both sides added the file, and like the others when it is not in conflict.</param>
/// <param name="Committed">The file in the last commit, and in the commits that are being joined or just were.</param>
internal sealed record MergingFile(
    SourceFile Working,
    SourceFile? Base,
    SourceFile? Ours,
    SourceFile? Theirs,
    List<SourceFile> Committed
)
{
    public static MergingFile Read(ProjectFolder folder, string name, string[] commits)
    {
        return new(folder.Read(name), At(":1"), At(":2"), At(":3"), [.. commits.Select(At).OfType<SourceFile>()]);

        SourceFile? At(string revision)
        {
            var blob = folder.Files.Git.Run(folder.Root, ["cat-file", "blob", $"{revision}:./{name}"]);
            return blob.Succeeded ? new SourceFile(name, blob.Bytes) : null;
        }
    }

    /// <summary>
    /// The last commit, with the one that is being joined to it. Else with its parents, if it is a merge: git may have
    /// joined both files without a conflict, and yet left them out of step.
    /// </summary>
    public static string[] CommitsIn(ProjectFolder folder)
    {
        var other = Array.Find(["MERGE_HEAD", "CHERRY_PICK_HEAD", "REBASE_HEAD"], Exists);
        if (other is not null)
            return ["HEAD", other];
        return Exists("HEAD^2") ? ["HEAD", "HEAD^1", "HEAD^2"] : ["HEAD"];

        bool Exists(string commit) => folder.Files.Git.Run(folder.Root, ["cat-file", "-e", commit]).Succeeded;
    }
}

/// <param name="Source">Null in a project that has no catalogs.yml.</param>
internal sealed record MergingProject(MergingFile? Source, MergingFile Rc);
