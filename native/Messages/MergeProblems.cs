using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>What <c>merge</c> leaves to the user.</summary>
internal static class MergeProblems
{
    /// <summary>The command that works while Yarn cannot read the rc.</summary>
    public const string Command = "node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge";

    public static Diagnostic Disagreement(string file, string[] path, string ours, string theirs) =>
        Conflict(null, $"{Sides(path, ours, theirs)} Keep one between the markers in {file}, then run 'merge' again.");

    /// <param name="isTheirs">Which side made its change in the rc alone.</param>
    public static Diagnostic DisagreementInRc(string rc, string[] path, string ours, string theirs, bool isTheirs)
    {
        var advice = isTheirs
            ? $"Theirs was only in {rc}: to take it, put it in catalogs.yml."
            : $"Ours is only in {rc}: 'pull' keeps it, and 'apply' takes theirs.";
        return Conflict(null, $"{Sides(path, ours, theirs)} {advice}");
    }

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

    private static string Sides(string[] path, string ours, string theirs)
    {
        var subject = path switch
        {
            ["list" or "catalogs", var group, var package] => $"'{package}' in '{group}'",
            ["catalog", var package] => $"'{package}' in 'root'",
            _ => $"'{string.Join('.', path)}'",
        };
        return $"Both sides changed {subject}: ours is {ours}, theirs is {theirs}.";
    }
}
