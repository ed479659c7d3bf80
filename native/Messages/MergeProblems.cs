using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>What <c>merge</c> and <c>pull</c> leave to the user.</summary>
internal static class MergeProblems
{
    /// <summary>The command that works while Yarn cannot read the rc.</summary>
    public const string Command = "node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge";

    public static Diagnostic Disagreement(string file, string[] path, string ours, string theirs) =>
        Conflict(null, $"{Sides(path, ours, theirs)} Keep one between the markers in {file}, then run 'merge' again.");

    /// <param name="isTheirs">Which side made its change in the rc alone.</param>
    /// <param name="isKept">Whether the rc still has that change.</param>
    public static Diagnostic DisagreementInRc(
        string rc,
        string[] path,
        string ours,
        string theirs,
        bool isTheirs,
        bool isKept
    )
    {
        var (side, other) = isTheirs ? ("Theirs", "ours") : ("Ours", "theirs");
        var advice = isKept
            ? $"{side} is only in {rc}: 'pull --force' keeps it, and 'apply' takes {other}."
            : $"{side} was only in {rc}: to take it, put it in catalogs.yml.";
        return Conflict(null, $"{Sides(path, ours, theirs)} {advice}");
    }

    /// <param name="inSource">What catalogs.yml says of it.</param>
    public static Diagnostic BothFilesChanged(
        Location? at,
        string[] path,
        string source,
        string inSource,
        string rc,
        string inRc
    ) =>
        Error(
            "cannot-pull",
            at,
            $"Both files changed {Subject(path)}: in {source} it is {inSource}, in {rc} it is {inRc}. "
                + $"Make them agree, or run 'yarn catalogs pull --force' to take what {rc} has."
        );

    public static Diagnostic OutsideCatalogs(Location at) =>
        Conflict(
            at,
            "The conflicts from here on are outside the catalogs. Settle them by hand, so that Yarn can start."
        );

    public static Diagnostic NoBase(string file) =>
        Conflict(
            null,
            $"{file} has conflict markers, but git no longer says what the two sides started from. "
                + $"Run 'git checkout --merge -- {file}' and then 'merge' again, or settle it by hand."
        );

    public static Diagnostic EditedAmongMoves(Location at) =>
        Conflict(
            at,
            "One side moved lines of this file, and it has been edited since git merged it, so those edits "
                + "cannot be told from git's. Settle it by hand, or run "
                + $"'git checkout --merge -- {at.File.Name}', which drops the edits, and then 'merge' again."
        );

    public static Diagnostic UnreadableSide(string file, Diagnostic cause) =>
        Conflict(null, $"One side of the conflict in {file} cannot be read, so settle it by hand. {cause.Message}");

    public static Diagnostic KeptInRc(string rc, string source, IEnumerable<string> packages) =>
        Warning(
            "out-of-date",
            null,
            $"{rc} has changes to {Phrases.List(packages.Distinct())} that neither side's {source} has. "
                + "Run 'yarn catalogs pull' to keep them, or 'yarn catalogs apply' to drop them."
        );

    private static Diagnostic Conflict(Location? at, string message) => Error("merge-conflict", at, message);

    private static string Sides(string[] path, string ours, string theirs) =>
        $"Both sides changed {Subject(path)}: ours is {ours}, theirs is {theirs}.";

    private static string Subject(string[] path) =>
        path switch
        {
            ["list" or "catalogs", var group, var package] => $"'{package}' in '{group}'",
            ["catalog", var package] => $"'{package}' in 'root'",
            ["list" or "catalogs", var group] => $"the group '{group}'",
            ["catalog"] => "the group 'root'",
            _ => $"'{string.Join('.', path)}'",
        };
}
