using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Comparing with history, writing changesets, and the entries that a release outgrows.</summary>
internal static class ReleaseProblems
{
    public const string UnreadableBaseCode = "unreadable-base";

    public static Diagnostic NoRepository(string root) =>
        Error("git", null, $"{root} is not in a git repository, which this command needs. Run 'git init'.");

    public static Diagnostic NoGit(string reason) =>
        Error("git", null, $"Cannot run git: {reason}. Install it, then run the command again.");

    public static Diagnostic GitFailed(string reason) =>
        Error("git", null, $"git failed: {reason.ReplaceLineEndings(" ")} (Fix that, then run the command again.)");

    public static Diagnostic HiddenHistory(string reason, bool hasStarted) =>
        Error(
            "git",
            null,
            "git does not show the history, which tells who edited what. "
                + (
                    hasStarted
                        ? "Do what git says, or fetch or clone again, until 'git log --patch' works here. It says: "
                        : "Run the command where git can start: "
                )
                + reason.ReplaceLineEndings(" ").Replace("\t", "")
        );

    public static Diagnostic NoCommits() =>
        Error("no-base", null, "This branch has no commits, and this command needs one. Commit first.");

    public static Diagnostic NoBaseRefs() =>
        Error("no-base", null, "changesetBaseRefs is empty. Name a branch there, or pass --since=<ref>.");

    public static Diagnostic ShallowClone(IEnumerable<string> refs) =>
        Error(
            "no-base",
            null,
            $"This clone is shallow, and has no commit that HEAD shares with {Quoted(refs)}. "
                + "Run 'git fetch --unshallow' and fetch that ref, or set 'fetch-depth: 0' in actions/checkout."
        );

    public static Diagnostic UnknownRef(string name) =>
        Error("no-base", null, $"git knows no branch, tag or commit '{name}'. Check the name, or run 'git fetch'.");

    public static Diagnostic UnknownBaseRefs(IEnumerable<string> refs) =>
        Error(
            "no-base",
            null,
            $"git knows none of the base refs {Quoted(refs)}. "
                + "Fetch one, set changesetBaseRefs in the rc, or pass --since=<ref>."
        );

    public static Diagnostic Unrelated(IEnumerable<string> refs) =>
        Error("no-base", null, $"HEAD shares no commit with {Quoted(refs)}. Pass another ref as --since=<ref>.");

    public static Diagnostic UnreadableBase(string commit, Diagnostic cause) =>
        Warning(
            UnreadableBaseCode,
            null,
            $"The catalogs of the base, {commit}, cannot be read, so every entry counts as new. "
                + $"Pass another ref as --since=<ref>. {cause.Location} {cause.Message}"
        );

    /// <summary>Says where the refs came from, if it is from changesets' config.</summary>
    public static Diagnostic OfBaseBranch(Diagnostic problem, Location? at) =>
        at is null || problem.Code != "no-base"
            ? problem
            : problem with
            {
                Location = at,
                Message = $"The base is changesets' baseBranch. {problem.Message}",
            };

    public static Diagnostic WrongSetting(Location at, string key, string wanted) =>
        Error("wrong-type", at, $"changesets cannot read this '{key}'. Make it {wanted}.");

    public static Diagnostic UnreadablePattern(Location at, string pattern) =>
        Error(
            "unsupported-pattern",
            at,
            $"Cannot tell which packages changesets ignores for '{pattern}'. "
                + "Write it as several simpler patterns or names."
        );

    public static Diagnostic IgnoreNeedsYarn(Location at, string pattern) =>
        Error(
            "unsupported-pattern",
            at,
            $"Only Yarn can tell which packages changesets ignores for '{pattern}'. "
                + "Run this command as 'yarn catalogs diff --changeset', or write it as simpler patterns or names."
        );

    private static string Quoted(IEnumerable<string> refs) => Phrases.List(refs.Select(name => $"'{name}'"));
}
