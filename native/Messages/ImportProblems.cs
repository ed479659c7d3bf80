using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>What is wrong with an import, its source or its pin, and what an export leaves out.</summary>
internal static class ImportProblems
{
    public const string UnpinnedCode = "unpinned";

    public const string Run = "Run 'yarn catalogs import'";
    public const string Shareable = "semver ranges, tags, npm: aliases and jsr: ranges";

    public static Diagnostic NoFrom(Location at) =>
        Error("invalid-import", at, "This import has no 'from'. Name a package or a path, as in 'from: expo@^54'.");

    public static Diagnostic EmptyOnly(Location at) =>
        Error("invalid-import", at, "'only' is empty. List the packages to take, or remove it to take them all.");

    public static Diagnostic InvalidSource(Location? at, string from) =>
        Error(
            "invalid-import",
            at,
            $"'{from}' is not a source. Name a package in a registry, as in \"@acme/versions@^3\", "
                + "or a path that starts with . or /."
        );

    public static Diagnostic FileOutside(Location? at, string file) =>
        Error(
            "invalid-import",
            at,
            $"The file '{file}' is not inside its source. Give its path from the package's root, "
                + "with forward slashes and no '..'."
        );

    public static Diagnostic OwnFile(Import import) =>
        Error("invalid-import", import.Location, $"{import.From} is this project's own file. Name another project's.");

    public static Diagnostic FlagsNeedSource() =>
        CommandProblems.Usage(
            "--file, --into and --only describe a source. Name one, as in 'yarn catalogs import expo --only=react'."
        );

    public static Diagnostic NoImports(string file) =>
        CommandProblems.Usage($"{file} has no imports. Name a source, as in 'yarn catalogs import @acme/versions@^3'.");

    public static Diagnostic Unpinned(Import import, bool hasLock) =>
        Error(
            UnpinnedCode,
            import.Location,
            hasLock
                ? $"catalogs.lock has no pin for {import.From} as it is imported here. {Run}."
                : $"catalogs.lock is missing, so {import.From} is not pinned. {Run}, and commit that file."
        );

    public static Diagnostic StalePin(Location at, string from) =>
        Error(UnpinnedCode, at, $"catalogs.lock still pins {from}, which 'imports' no longer has. {Run}.");

    public static Diagnostic DamagedLock(Location at) =>
        Error(
            "invalid-lock",
            at,
            "catalogs.lock cannot be used. Restore it from git. "
                + "Or run 'yarn catalogs import', which pins every source anew."
        );

    public static Diagnostic IncompletePin(Location at, string from) =>
        Error(
            "invalid-lock",
            at,
            $"The pin of {from} needs a 'hash', a 'list' and, for a package, a 'version' in its range."
        );

    public static Diagnostic NewerLock(Location at, string format) =>
        Error(
            "invalid-lock",
            at,
            $"catalogs.lock has format {format}, which this plugin cannot read. Update the plugin."
        );

    public static Diagnostic LockInConflict(Location at) =>
        Error(
            "merge-conflict",
            at,
            "catalogs.lock has conflict markers. Run 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge'."
        );

    public static Diagnostic EmptySource(Location at) =>
        Error("invalid-source", at, "The source is empty. It must be a catalogs.yml, or a map of packages to ranges.");

    public static Diagnostic Nested(Location at, string source) =>
        Error(
            "invalid-source",
            at,
            $"{source} has imports of its own, and imports do not nest. "
                + "Import what 'yarn catalogs export' writes in that project, which has them folded in."
        );

    public static Diagnostic UnsafeRange(Location at, string source, string package, string range, bool isPinned) =>
        Error(
            "unsafe-range",
            at,
            $"{source} gives {package} the range {range}, but a source may give only {Shareable}."
                + (isPinned ? "" : $" To leave it out, add '!{package}' to 'only' or --only.")
        ) with
        {
            Package = package,
        };

    public static Diagnostic NoSuchPath(Import import, string name) =>
        Error(
            "missing-source",
            import.Location,
            $"There is no file {name}. Check the path, which in 'imports' starts at the project root."
        );

    public static Diagnostic NoSuchFile(Import import, string source, string file) =>
        Error(
            "missing-source",
            import.Location,
            $"{source} has no file {file}. Name one that it has, with 'file' or --file."
        );

    public static Diagnostic NoVersion(Import import, bool isGated) =>
        Error(
            "missing-source",
            import.Location,
            isGated
                ? $"The age gate hides every version of {import.From}. Wait, or list it in npmPreapprovedPackages."
                : $"No published version matches {import.From}. Check its range."
        );

    public static Diagnostic Unreachable(Import import, string reason) =>
        Error(
            "lookup-failed",
            import.Location,
            $"Cannot get the source {import.From}: {reason.TrimEnd('.')}. Check its name, and Yarn's registry settings."
        );

    public static Diagnostic NeedsYarn(Import import, Severity severity) =>
        new(severity, "needs-yarn", $"Only Yarn can fetch {import.From}. {Run} with it.", import.Location);

    public static Diagnostic OtherHash(Import import, Pin pinned, string hash) =>
        Error(
            "changed-source",
            import.Location,
            $"{pinned.Label} is not what was pinned: its file has the hash {hash}, "
                + $"and catalogs.lock has {pinned.Hash}. "
                + "A published version should never change, so ask its publisher. "
                + "To accept it, remove its pin from catalogs.lock and run this again."
        );

    public static Diagnostic TakesNothing(Import import, string source) =>
        Warning(
            "unmatched-pattern",
            import.Location,
            import.Only.Count == 0
                ? $"{source} has no entries. Check 'file'."
                : $"'only' matches no entry of {source}. Check its patterns."
        );

    public static Diagnostic NewAlias(Entry entry, string other) =>
        Warning(
            "new-alias",
            entry.Location,
            $"{entry.Source} makes {entry.Package} an alias of another package, {other} ({entry.Range}). "
                + "If you do not trust that, override it in 'list' or leave it out with 'only'."
        ) with
        {
            Package = entry.Package,
        };

    public static Diagnostic AliasNeedsForce(Entry entry, string other, Import? import)
    {
        var command = import is { IsPath: false }
            ? Shell.Command($"yarn catalogs import {import.From} --force")
            : "'yarn catalogs import --force'";
        var problem = NewAlias(entry, other);

        // Its place is in a catalogs.lock that is not written.
        return problem with
        {
            Severity = Severity.Error,
            Location = null,
            Message = $"{problem.Message} Nothing was changed. To accept it, import it by force, as in {command}.",
        };
    }

    /// <param name="line">The entry as YAML.</param>
    public static Diagnostic DroppedInUse(Entry entry, string line, IEnumerable<string> users, string file) =>
        Error(
            "dropped-entry",
            entry.Location,
            $"{entry.Package} would no longer be imported"
                + (entry.Source is null ? ", " : $", as it was from {entry.Source}, ")
                + $"but it is used by {Phrases.List(users)}. Nothing was changed. "
                + $"To keep it, add this line to the group '{entry.Group}' under 'list' in {file}: {line}"
        ) with
        {
            Package = entry.Package,
            Suggestion = entry.Range,
        };

    public static Diagnostic DroppedParent(Group child, IEnumerable<string> lines, string file) =>
        Error(
            "dropped-entry",
            child.Definition.Location,
            $"No source would have the group '{child.Parent!.Name}' any more, from which '{child.Name}' inherits. "
                + $"To keep it, add it to 'list' in {file}, with the entries that you use: {Phrases.List(lines)}."
        );

    public static Diagnostic SharesAnchor(Import import) =>
        Error(
            "unsafe-edit",
            import.Location,
            $"This import of {import.From} shares a YAML anchor with another, and would change with it. "
                + $"Edit 'imports' by hand. {Run} afterwards."
        );

    public static Diagnostic CaughtUp(Entry own, Entry imported) =>
        Warning(
            "caught-up",
            own.Location,
            $"{imported.Source} has caught up with the override of {own.Package} ({own.Range}): "
                + $"it has {imported.Range}. Remove this line to follow the source again."
        ) with
        {
            Package = own.Package,
        };

    public static Diagnostic Overrides(Entry own, Entry imported) =>
        Warning(
            "overrides-import",
            null,
            $"{own.Package} is imported from {imported.Source} as {imported.Range}, so {own.Range} is an override in "
                + $"'list', in '{own.Group}'. Remove it to follow the source again."
        ) with
        {
            Package = own.Package,
        };

    public static Diagnostic NotOurs(Entry entry) =>
        Error(
            "imported-entry",
            entry.Location,
            $"{entry.Package} in '{entry.Group}' is imported from {entry.Source}, "
                + "so it cannot be moved or removed here. "
                + "Change 'into' or 'only' in 'imports', then run 'yarn catalogs import'."
        ) with
        {
            Package = entry.Package,
        };

    public static Diagnostic NotApplied(string rc) =>
        Error(
            "out-of-date",
            null,
            $"The pins are saved but not applied, because {rc} has edits of its own, or git cannot say. "
                + "Run 'yarn catalogs pull' to keep them, or 'yarn catalogs apply' to drop them."
        );

    public static Diagnostic CannotPinOverRc(string rc) =>
        Error(
            UnpinnedCode,
            null,
            $"catalogs.lock does not match 'imports', and {rc} may have edits of its own. {Run}."
        );

    public static Diagnostic ExportOverOwnFile(string name) =>
        CommandProblems.Usage(
            $"--out would write over {name}, which the project needs. Name another file, such as dist/catalogs.yml."
        );
}
