using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Sessions;

/// <summary>What can go wrong with edits that are on disk only to be tried.</summary>
internal static class WorkbenchProblems
{
    private const string UnverifiedCode = "unverified";

    public static Diagnostic Abandoned() =>
        Warning(
            UnverifiedCode,
            null,
            "An upgrade was killed while it tried some versions, and the files still have those. "
                + "Run 'yarn install' to put them back."
        );

    public static Diagnostic PutBack(List<string> names) =>
        Warning(
            UnverifiedCode,
            null,
            $"An upgrade was killed while it tried some versions. This has put back {Phrases.List(names, 4)}; "
                + "an install puts back the packages."
        );

    public static Diagnostic EditedSince(string name, string note) =>
        Error(
            UnverifiedCode,
            null,
            $"An upgrade has left versions in the files that it had not verified. {name} cannot be put back, since "
                + "the lines that the upgrade changed have been edited too. Undo that edit and run 'yarn install', "
                + $"or delete {note} to keep the files as they are."
        );

    public static Diagnostic UnreadableNote(string note) =>
        Error(
            UnverifiedCode,
            null,
            $"{note} says that an upgrade has left versions in the files that it had not verified, but it cannot be "
                + "read. Look at the catalogs, the manifests and yarn.lock, then delete it."
        );

    public static Diagnostic InUse() =>
        Error("busy", null, "Another upgrade is trying versions in this project. Wait for it to end.");

    public static Diagnostic Interrupted() => Error("interrupted", null, "Interrupted. Nothing was changed.");

    public static Diagnostic Outage(string failure) =>
        Error("lookup-failed", null, $"A package cannot be fetched, so nothing was changed: {failure}");

    public static Diagnostic NotInstalledAgain(string log) =>
        Warning(
            UnverifiedCode,
            null,
            $"The files are as they were, but the packages may not be (see {log}). Run 'yarn install'."
        );
}
