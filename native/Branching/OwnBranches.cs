using System.Text;
using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Branching;

/// <summary>Where a branch is, here or on a remote.</summary>
/// <param name="Remote">Null for the local one.</param>
/// <param name="IsFree">Whether nothing is lost if it is replaced.</param>
internal sealed record Tip(
    string Name,
    string? Remote,
    string Commit,
    bool IsFree,
    string Tree,
    string Parents,
    string Message
);

/// <summary>
/// The branches under <c>catalogs/</c>. Their commits are made without the index or the files, and are known by their
/// committer, which changes when somebody adds to one, amends it or rebases it.
/// </summary>
internal sealed class OwnBranches(WorkingTree tree)
{
    public const string Prefix = "catalogs/";

    private const string Email = "<yarn-plugin-catalogs@localhost>";
    private const string Committer = $"yarn-plugin-catalogs {Email}";
    private const string Local = "refs/heads/";
    private const string Remotes = "refs/remotes/";

    private Repository Repository => tree.Repository;

    /// <summary>The one that is fetched: <c>origin</c>, or else the first.</summary>
    public string? Remote { get; } =
        tree
            .Repository.Require(["remote"])
            .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .MinBy(name => name == "origin" ? 0 : 1);

    public static string RefOf(string name) => Local + name;

    /// <summary>Null if the branches can be made.</summary>
    public Diagnostic? Obstacle()
    {
        if (Repository.Branch() is var current && current.StartsWith(RefOf(Prefix), StringComparison.Ordinal))
            return BranchProblems.OnOwnBranch(current[Local.Length..]);
        var namesake = Prefix.TrimEnd('/');
        return Repository.Git.Run(Repository.Top, ["show-ref", "--verify", "--quiet", RefOf(namesake)]).Succeeded
            ? BranchProblems.NameTaken(namesake)
            : null;
    }

    /// <summary>Brings the remote's branches up to date. Null if that worked, or there is no remote.</summary>
    public Diagnostic? Fetch()
    {
        if (Remote is null)
            return null;
        string[] options = ["--quiet", "--prune", "--no-tags", "--no-recurse-submodules"];
        var fetched = Repository.Git.Run(
            Repository.Top,
            ["fetch", .. options, "--", Remote, $"+{Local}{Prefix}*:{Remotes}{Remote}/{Prefix}*"]
        );
        return fetched.Succeeded ? null : BranchProblems.NotFetched(Remote, $"exit code {fetched.ExitCode}");
    }

    /// <summary>By name, the local one first.</summary>
    public ILookup<string, Tip> Read()
    {
        string[] patterns = [$"{Local}{Prefix}*", $"{Remotes}*/{Prefix}*"];
        string[] fields = ["refname", "objectname", "committeremail", "worktreepath", "tree", "parent", "contents"];
        var merged = Repository
            .Require(["for-each-ref", "--format=%(refname)", $"--merged={tree.Head}", .. patterns])
            .Text.Split('\n');
        var format = string.Concat(fields.Select(field => $"%({field})%00"));
        var values = Repository.Require(["for-each-ref", $"--format={format}", .. patterns]).Text.Split('\0');
        return values
            .Chunk(fields.Length)
            .Where(each => each.Length == fields.Length)
            .Select(TipOf)
            .ToLookup(tip => tip.Name);

        Tip TipOf(string[] each)
        {
            var reference = each[0].TrimStart('\n');
            var remote = reference.StartsWith(Remotes, StringComparison.Ordinal) ? reference.Split('/')[2] : null;
            var name = reference[(remote is null ? Local : $"{Remotes}{remote}/").Length..];
            var isFree = each[3] == "" && (each[2] == Email || merged.Contains(reference));
            return new Tip(name, remote, each[1], isFree, each[4], each[5], each[6]);
        }
    }

    /// <summary>A commit on HEAD that no branch has yet. Its author is the user, if git knows them.</summary>
    public Tip Commit(string name, IEnumerable<TreeEntry> entries, string message)
    {
        const string Scratch = "refs/catalogs/unfinished";
        var user = Repository.Git.Run(Repository.Top, ["var", "GIT_AUTHOR_IDENT"]);
        var author = user.Succeeded ? user.Text[..(user.Text.LastIndexOf('>') + 1)] : Committer;
        var changes = entries.Select(entry =>
            entry.Blob is null ? $"D {Quoted(entry.Path)}\n" : $"M {entry.Mode} {entry.Blob} {Quoted(entry.Path)}\n"
        );
        // The closing reset keeps git from writing the ref.
        var script =
            $"commit {Scratch}\nmark :1\nauthor {author} now\ncommitter {Committer} now\n"
            + $"data {Encoding.UTF8.GetByteCount(message)}\n{message}\nfrom {tree.Head}\n{string.Concat(changes)}\n"
            + $"get-mark :1\nreset {Scratch}\n\n";
        var commit = Repository
            .Require(["fast-import", "--quiet", "--date-format=now"], Encoding.UTF8.GetBytes(script))
            .Text;
        return new Tip(
            name,
            null,
            commit,
            IsFree: true,
            Repository.Require(["rev-parse", $"{commit}^{{tree}}"]).Text,
            tree.Head,
            message
        );

        static string Quoted(string path) =>
            $"\"{path.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("\n", @"\n")}\"";
    }

    /// <summary>Moves all of them or none, and none that has moved since it was read.</summary>
    public void Point(IEnumerable<Tip> tips, ILookup<string, Tip> before)
    {
        var commands = tips.Select(tip =>
            before[tip.Name].FirstOrDefault(each => each.Remote is null) is { } old
                ? $"update {RefOf(tip.Name)} {tip.Commit} {old.Commit}\n"
                : $"create {RefOf(tip.Name)} {tip.Commit}\n"
        );
        Repository.Require(
            ["update-ref", "-m", "yarn catalogs --branches", "--stdin"],
            Encoding.UTF8.GetBytes(string.Concat(commands))
        );
    }
}
