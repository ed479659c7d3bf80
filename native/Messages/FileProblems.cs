using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Finding, reading and writing files.</summary>
internal static class FileProblems
{
    public const string AbsentWorkspace = "absent-workspace";

    private const int Mebibyte = 1024 * 1024;

    public static Diagnostic NoProject(string cwd, bool folderExists) =>
        Error(
            "no-project",
            null,
            folderExists
                ? $"There is no package.json in {cwd} or above it. Run this inside a project, or pass --cwd."
                : $"The folder {cwd} does not exist. Check the path."
        );

    public static Diagnostic NoCatalogsFile(string root) =>
        Error("no-catalogs-file", null, $"There is no catalogs.yml in {root}. Run 'yarn catalogs init' to create one.");

    public static Diagnostic TwoCatalogsFiles(Location at) =>
        Error("two-catalogs-files", at, "Both catalogs.yml and catalogs.yaml exist. Merge them and delete one.");

    public static Diagnostic YarnCannotReadUtf16(Location at) =>
        Error("encoding", at, "The file is saved as UTF-16, which Yarn cannot read. Save it as UTF-8.");

    public static Diagnostic EditWouldDamage(Location at) =>
        Error(
            "encoding",
            at,
            "This character is not UTF-8 and an edit would damage it, so nothing was written. "
                + "Open the file in its own encoding, save it as UTF-8, then try again."
        );

    public static Diagnostic PatternNeedsYarn(Location at, string pattern) =>
        Error(
            "unsupported-pattern",
            at,
            $"Only Yarn can expand the workspace pattern '{pattern}'. "
                + "Run this command as 'yarn catalogs', or use only *, **, ?, {a,b} and a leading !."
        );

    public static Diagnostic TooLarge(string name, long bytes) =>
        Error(
            "limit",
            null,
            $"{name} has {bytes:N0} bytes, over the limit of {Limits.FileBytes / Mebibyte} MiB. "
                + "Check that it is the right file."
        );

    public static Diagnostic WouldBeTooLarge(string name) =>
        Error(
            "limit",
            null,
            $"{name} would grow past the limit of {Limits.FileBytes / Mebibyte} MiB, so nothing was written. "
                + "Remove groups or entries."
        );

    public static Diagnostic CannotRead(string name, string reason) =>
        Error(
            "io",
            null,
            $"Cannot read {name}. {Sentence(reason)} Make it a readable file, then run the command again."
        );

    public static Diagnostic CannotWrite(string name, string reason) =>
        Error(
            "io",
            null,
            $"Cannot write {name}. {Sentence(reason)} No file was changed. Fix that, then run the command again."
        );

    public static Diagnostic PartlyWritten(string name, string reason, List<string> changed) =>
        Error(
            "io",
            null,
            $"Cannot write {name}. {Sentence(reason)} "
                + $"{Phrases.List(changed)} already changed and could not be put back. "
                + "Fix that, run 'yarn catalogs apply', then run the command again."
        );

    public static Diagnostic ChangedMeanwhile(string name) =>
        Error(
            "busy",
            null,
            $"Another program changed {name} while this command ran, so nothing was written. Run the command again."
        );

    public static Diagnostic Busy() =>
        Error(
            "busy",
            null,
            "Another command has been editing this project's catalogs for two minutes. "
                + "Let it finish or stop it, then run this one again."
        );

    public static Diagnostic UnsafeEdit(Location? at) =>
        Error(
            "unsafe-edit",
            at,
            "An edit here would not read back as intended, so nothing was written. "
                + "Rewrite this part as plain 'name: range' lines, then run the command again."
        );

    public static Diagnostic BadRequest(string reason) =>
        Error(
            "protocol",
            null,
            $"The catalogs engine cannot use this request. {Sentence(reason)} "
                + "The plugin and its engine must be of one version: "
                + "import the plugin again, and unset CATALOGS_ENGINE if it is set."
        );

    public static Diagnostic Bug(Exception error) =>
        Error(
            "internal",
            null,
            error is OutOfMemoryException
                ? "The catalogs engine ran out of memory. Give it more, or make the files smaller."
                : $"The catalogs engine failed: {Sentence(error.Message)} "
                    + "This is a bug; please report it with the command and your catalogs.yml."
        );

    private static string Sentence(string reason) => reason.TrimEnd('.', ' ') + ".";

    public static Diagnostic UnknownLockfile(Location at) =>
        Error(
            "unknown-lockfile",
            at,
            "yarn.lock is in a format that this plugin cannot read, such as Yarn 6's, so nothing shows what the "
                + "installed packages use. Update the plugin, have Yarn 4 write the lockfile, or make the edit by hand."
        );

    public static Diagnostic NotCheckedOut(IEnumerable<string> paths, string command) =>
        Error(
            AbsentWorkspace,
            null,
            $"Some workspaces are not checked out, so their references cannot be seen: {Phrases.List(paths)}. "
                + $"Run '{command}' to get them, or use a full checkout."
        );

    public static Diagnostic AbsentOrDeleted(IEnumerable<string> paths) =>
        Error(
            AbsentWorkspace,
            null,
            $"yarn.lock has workspaces that are not on disk: {Phrases.List(paths)}. "
                + "If they were deleted, run 'yarn install' first. If not, use a copy of the project that has them."
        );
}
