using Catalogs.Messages;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Branching;

/// <summary>Why no branch is made, or one may be out of date.</summary>
internal static class BranchProblems
{
    private const string Uncommitted = "uncommitted";

    public static Diagnostic Modified(List<string> paths) =>
        Error(
            Uncommitted,
            null,
            $"The branches start from HEAD, and there are uncommitted changes to {Phrases.List(paths, 4)}. "
                + "Commit or stash them, then run this again."
        );

    public static Diagnostic Untracked(List<string> names) =>
        Error(
            Uncommitted,
            null,
            $"The branches start from HEAD, which lacks {Phrases.List(names, 4)}. Commit that, then run this again."
        );

    public static Diagnostic OnOwnBranch(string name) =>
        CommandProblems.Usage($"The branches start from HEAD, and {name} is one of them. Check out your main branch.");

    public static Diagnostic NameTaken(string name) =>
        CommandProblems.Usage(
            $"git cannot make branches under {name}/ beside the branch {name}. Rename that with 'git branch --move'."
        );

    public static Diagnostic SetAside(string name, List<string> paths, string stash) =>
        Warning(
            "set-aside",
            null,
            $"While {name} was verified, something changed {Phrases.List(paths, 4)}. That is in no branch, and has "
                + $"been undone. {Shell.Command($"git stash show -p {stash}")} shows it."
        );

    public static Diagnostic NotFetched(string remote, string why) =>
        Warning(
            "not-fetched",
            null,
            $"git cannot fetch from {remote} ({why}), so a commit that somebody has pushed since the last fetch is "
                + "not seen. Push with --force-with-lease."
        );

    public static Diagnostic NotMade(string name, string why) =>
        Error("lookup-failed", null, $"{name} is left as it is, since its packages cannot be installed: {why}");
}
