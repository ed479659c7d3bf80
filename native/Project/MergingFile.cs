using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>A file as it is, and as git's index has it during a merge, a rebase or a cherry-pick.</summary>
/// <param name="Base">Null when both sides added the file, and like the others when it is not in conflict.</param>
/// <param name="Head">The file in the last commit.</param>
internal sealed record MergingFile(
    SourceFile Working,
    SourceFile? Base,
    SourceFile? Ours,
    SourceFile? Theirs,
    SourceFile? Head
)
{
    public static MergingFile Read(ProjectFolder folder, string name)
    {
        return new MergingFile(folder.Read(name), At(":1"), At(":2"), At(":3"), At("HEAD"));

        SourceFile? At(string revision)
        {
            var blob = folder.Files.Git.Run(folder.Root, ["cat-file", "blob", $"{revision}:./{name}"]);
            return blob.Succeeded ? new SourceFile(name, blob.Bytes) : null;
        }
    }
}

/// <param name="Source">Null in a project that has no catalogs.yml.</param>
internal sealed record MergingProject(MergingFile? Source, MergingFile Rc);
