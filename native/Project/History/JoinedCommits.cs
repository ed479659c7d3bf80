using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>The commits that git is joining, or that the last commit joined.</summary>
/// <param name="Bases">Several after criss-cross merges, or when a merge is picked.</param>
/// <param name="Theirs">Several when a merge is reverted.</param>
internal sealed record JoinedCommits(string[] Bases, string Ours, string[] Theirs)
{
    public bool AreCommitted => Ours != "HEAD";

    /// <summary>Null if there are none. <c>git stash pop</c> and <c>git merge --squash</c> name none.</summary>
    public static JoinedCommits? In(ProjectFolder folder)
    {
        if (Exists("MERGE_HEAD"))
            return Merging("HEAD", "MERGE_HEAD");
        if (Exists("CHERRY_PICK_HEAD"))
            return new(ParentsOf("CHERRY_PICK_HEAD"), "HEAD", ["CHERRY_PICK_HEAD"]);
        if (Exists("REVERT_HEAD"))
            return new(["REVERT_HEAD"], "HEAD", ParentsOf("REVERT_HEAD"));
        // Git can leave REBASE_HEAD behind when the rebase is over.
        if (Exists("REBASE_HEAD") && (HasFolder("rebase-merge") || HasFolder("rebase-apply")))
            return new(ParentsOf("REBASE_HEAD"), "HEAD", ["REBASE_HEAD"]);
        return Exists("HEAD^2") ? Merging("HEAD^1", "HEAD^2") : null;

        bool Exists(string commit) => folder.AskGit("cat-file", "-e", commit) is not null;

        string[] ParentsOf(string commit) => folder.AskGit("rev-parse", $"{commit}^@") ?? [];

        JoinedCommits Merging(string ours, string theirs) =>
            new(folder.AskGit("merge-base", "--all", ours, theirs) ?? [], ours, [theirs]);

        bool HasFolder(string name) =>
            folder.AskGit("rev-parse", "--absolute-git-dir") is [var path]
            && folder.Files.HasFolder(Path.Join(Machine.FullPath(path), name));
    }

    /// <summary>Null if several commits could be the base or their side, and the file differs between them.</summary>
    public Versions? VersionsOf(ProjectFolder folder, string name)
    {
        var (common, theirs) = (Only(Bases), Only(Theirs));
        return common is null || theirs is null ? null : new Versions(common, folder.ReadAt(Ours, name), theirs);

        SourceFile? Only(string[] commits) =>
            commits.Select(commit => folder.ReadAt(commit, name)).DistinctBy(file => file.Text).ToList() switch
            {
                [] => SourceFile.Missing(name),
                [var file] => file,
                _ => null,
            };
    }
}
