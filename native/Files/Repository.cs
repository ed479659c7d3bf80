using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>The git repository that a project is in.</summary>
/// <param name="Top">Its top folder, by a path with no link in it.</param>
internal sealed record Repository(IGit Git, string Top)
{
    /// <summary>How <c>git merge-base</c> exits for commits that exist but share no history.</summary>
    private const int NoCommonCommit = 1;

    public static Outcome<Repository> Of(ProjectFolder project)
    {
        var root = ProjectFolder.RealPathOf(project.Files, project.Root);
        var top = ProjectFolder.Upwards(root).FirstOrDefault(IsTop);
        if (top is null)
            return ReleaseProblems.NoRepository(project.Root);
        return new Repository(project.Files.Git, top);

        bool IsTop(string folder) => (project with { Root = folder }).Has(".git");
    }

    /// <summary>False for a stray folder named <c>.git</c>, which holds no history.</summary>
    public bool IsInitialised(IFiles files) =>
        files.HasFile(Path.Join(Top, ".git"))
        || files.HasFile(Path.Join(Top, ".git", "HEAD"))
        || files.HasFolder(Path.Join(Top, ".git", "objects"));

    /// <summary>As for Yarn's <c>--since</c>: the merge base of HEAD and the refs related to it.</summary>
    /// <param name="since">A ref to use in place of the <paramref name="baseRefs"/>.</param>
    public Outcome<string> FindBase(string? since, IReadOnlyList<string> baseRefs)
    {
        var refs = since is null ? baseRefs : [since];
        if (refs.Count == 0)
            return ReleaseProblems.NoBaseRefs();

        var attempts = refs.Where(CanBeRef)
            .Select(name => (Name: name, Base: Run("merge-base", name, "HEAD")))
            .ToList();
        var related = attempts.FindAll(attempt => attempt.Base.Succeeded);
        if (related.Count == 1)
            return related[0].Base.Text;
        if (related.Count > 1)
            return Require(["merge-base", "HEAD", .. related.Select(attempt => attempt.Name)]).Text;

        var unrelated = attempts.Where(attempt => attempt.Base.ExitCode == NoCommonCommit);
        return WhyNoBase(since, refs, [.. unrelated.Select(attempt => attempt.Name)]);
    }

    /// <summary>Empty when HEAD is detached.</summary>
    public string Branch() => Run("symbolic-ref", "--quiet", "HEAD").Text;

    /// <summary>The tracked files, which may have been deleted, and the untracked ones in a folder.</summary>
    public ILookup<bool, string> FilesByIsTracked(string folder)
    {
        // Each name follows a letter for its state and a space.
        var listed = Checked(Git.Run(folder, ["ls-files", "-z", "-t", "--cached", "--others"]));
        var lines = listed.Text.Split('\0', StringSplitOptions.RemoveEmptyEntries).DistinctBy(line => line[2..]);
        return lines.ToLookup(line => line[0] != '?', line => line[2..]);
    }

    /// <exception cref="FileException">git failed.</exception>
    public GitOutput Require(IReadOnlyList<string> arguments, byte[]? input = null) =>
        Checked(Git.Run(Top, arguments, input));

    private static GitOutput Checked(GitOutput output) =>
        output.Succeeded ? output : throw new FileException(ReleaseProblems.GitFailed(output.Error));

    /// <summary>git would take a leading dash for an option.</summary>
    private static bool CanBeRef(string name) => name is not ([] or ['-', ..]) && !name.Contains('\0');

    private GitOutput Run(params string[] arguments) => Git.Run(Top, arguments);

    private Diagnostic WhyNoBase(string? since, IReadOnlyList<string> refs, List<string> unrelated)
    {
        var shallow = Run("rev-parse", "--is-shallow-repository");
        if (shallow.ExitCode == GitOutput.NotStarted)
            return ReleaseProblems.NoGit(shallow.Error);
        if (!shallow.Succeeded)
            return ReleaseProblems.GitFailed(shallow.Error);

        var head = Run("rev-parse", "--verify", "--quiet", "HEAD");
        if (!head.Succeeded)
            return ReleaseProblems.NoCommits();
        if (shallow.Text == "true" && refs.Any(CanBeRef))
            return ReleaseProblems.ShallowClone(refs);
        if (unrelated.Count > 0)
            return ReleaseProblems.Unrelated(unrelated);
        return since is null ? ReleaseProblems.UnknownBaseRefs(refs) : ReleaseProblems.UnknownRef(since);
    }
}
