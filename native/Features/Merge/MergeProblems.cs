using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Merge;

/// <summary>The conflicts that <c>merge</c> cannot settle.</summary>
internal static class MergeProblems
{
    public static Diagnostic Disagreement(string file, string[] path, string ours, string theirs) =>
        Conflict(
            null,
            $"{BothChanged(path, ours, theirs)} Keep one between the markers in {file}, then run 'merge' again."
        );

    public static Diagnostic NoBase(string file) =>
        Conflict(
            null,
            $"{file} has conflict markers, but git no longer says what the two sides started from. "
                + $"Run {Shell.Command($"git checkout --merge -- {file}")} "
                + "and then 'merge' again, or settle it by hand."
        );

    public static Diagnostic EditedAmongMoves(Location at) =>
        Conflict(
            at,
            "One side moved lines of this file, and it has been edited since git merged it, so those edits "
                + "cannot be told from git's. Settle it by hand, or run "
                + $"{Shell.Command($"git checkout --merge -- {at.File.Name}")}, "
                + "which drops the edits, and then 'merge' again."
        );

    public static Diagnostic UnreadableSide(string file, Diagnostic cause) =>
        Conflict(null, $"One side of the conflict in {file} cannot be read, so settle it by hand. {cause.Message}");

    public static Diagnostic OutsideCatalogs(Location at) =>
        Conflict(
            at,
            "The conflicts from here on are outside the catalogs. Settle them by hand, so that Yarn can start."
        );

    public static Diagnostic KeptInRc(string rc, string source, IEnumerable<string> packages) =>
        Warning(
            "out-of-date",
            null,
            $"{rc} has changes to {Phrases.List(packages.Distinct())} that neither side's {source} has. "
                + "Run 'yarn catalogs pull' to keep them, or 'yarn catalogs apply' to drop them."
        );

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
        return Conflict(null, $"{BothChanged(path, ours, theirs)} {advice}");
    }

    public static Diagnostic PinInDoubt(Model.Import import, string why) =>
        Warning(
            "merge-conflict",
            null,
            $"{why} Run {Shell.Command($"yarn catalogs import {import.Name}")} to pin it again."
        );

    public static Diagnostic TwoHashes(Pin ours) =>
        Error(
            "changed-source",
            null,
            $"The two sides pinned {ours.Label} with different hashes, and ours is kept. "
                + $"A published version should never change. {ImportProblems.Run} to see which the registry has."
        );

    private static Diagnostic Conflict(Location? at, string message) => Error("merge-conflict", at, message);

    private static string BothChanged(string[] path, string ours, string theirs) =>
        $"Both sides changed {Subject(path)}: ours is {ours}, theirs is {theirs}.";

    public static string Subject(string[] path) =>
        path switch
        {
            ["list" or "catalogs", var group, var package] => $"'{package}' in '{group}'",
            ["catalog", var package] => $"'{package}' in 'root'",
            ["list" or "catalogs", var group] => $"the group '{group}'",
            ["catalog"] => "the group 'root'",
            _ => $"'{string.Join('.', path)}'",
        };
}
