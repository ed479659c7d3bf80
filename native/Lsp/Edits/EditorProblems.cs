using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Lsp.Edits;

/// <summary>Why an edit that an editor asks for is refused, and what only an editor is told.</summary>
internal static class EditorProblems
{
    public const string UnusedEntryCode = "unused-entry";

    public static Diagnostic UnusedEntry(Location at, string package) =>
        new(
            Severity.Hint,
            UnusedEntryCode,
            $"Nothing uses this entry for {package}. 'yarn catalogs prune' removes it.",
            at
        );

    public static Diagnostic AppliedByInstall(Location? at, string rc) =>
        new(Severity.Hint, CatalogProblems.OutOfDateCode, $"The next 'yarn install' applies this edit to {rc}.", at);

    public static Diagnostic PinnedByInstall(Location? at) =>
        new(Severity.Hint, ImportProblems.UnpinnedCode, "The next 'yarn install' brings catalogs.lock up to date.", at);

    public static Diagnostic Unsaved(string rc, List<string> names) =>
        Error(
            CatalogProblems.OutOfDateCode,
            null,
            $"{rc} is out of date on disk, where Yarn reads it. Save {string.Join(" and ", names)}."
        );

    public static Diagnostic OnlyLockIsBehind(string package, string version, bool takesMajor)
    {
        var command = takesMajor
            ? Shell.Command($"yarn catalogs upgrade {package} --allow=major")
            : Shell.Command($"yarn catalogs upgrade {package}");
        return Error("left-alone", null, $"The range admits {version} already. Run {command} to lock it.");
    }

    public static Diagnostic ChangedSinceCheck(string package) =>
        Error(
            "left-alone",
            null,
            $"The entry for {package} has changed since the last check. Run 'yarn catalogs outdated'."
        );

    public static Diagnostic NameIsReference(string typed, GroupName meant) =>
        Error(
            "invalid-group-name",
            null,
            $"'{typed}' is a reference, not a name. Leave out 'catalog:', as in '{meant}'."
        );

    public static Diagnostic WorkspacesFromLockfile(Location? at) =>
        Warning(
            "unsupported-pattern",
            at,
            "Only Yarn can expand this pattern, so the editor knows the workspaces of the last install, and cannot "
                + "count uses, inline or rename. For those, use only *, **, ?, {a,b} and a leading !."
        );

    public static Diagnostic NotAsRead(string name) =>
        Error("busy", null, $"{name} has an error, or has just changed. Correct it if need be, then try again.");

    public static Diagnostic CannotCreate(string name) =>
        Error("io", null, $"This editor cannot create {name}. Create it empty, then try again.");

    public static Diagnostic CannotInline(string package, string reason) =>
        Error("left-alone", null, $"{package} keeps its reference: {reason}.");

    public static Diagnostic GroupExists(Location? at, string name) =>
        Error("invalid-group-name", at, $"There is a group '{name}' already. Pick another name.");

    public static Diagnostic RenameChangesEntries(string from, string to, string package) =>
        Error(
            "invalid-group-name",
            null,
            $"As '{to}', the group '{from}' would inherit differently, and lose or change {package}. "
                + "Keep its parent, or give it its own entries first."
        );
}
