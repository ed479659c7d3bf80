using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Why a command refuses, or what it leaves undone.</summary>
internal static class CommandProblems
{
    public static Diagnostic Usage(string message) => Error("usage", null, message);

    public static Diagnostic WorkToDo(string what, string command) =>
        Error("work-to-do", null, $"{what}. Run 'yarn catalogs {command}'.");

    public static Diagnostic WorkWithoutCheck(string what) =>
        Error("work-to-do", null, $"{what}. Run the command without --check.");

    public static Diagnostic Behind(string what) => Error("work-to-do", null, $"{what}. Run 'yarn catalogs upgrade'.");

    public static Diagnostic UnknownPackage(string package, string where, string? nearest) =>
        Error("unknown-package", null, $"'{package}' is not {where}. {Suggest(nearest, "Check its name.")}") with
        {
            Package = package,
        };

    public static Diagnostic AmbiguousCatalogFlag(string word, string asGroup, string asPackage) =>
        Error(
            "ambiguous-arguments",
            null,
            $"'{word}' could be a group or a package. "
                + $"For the group, run '{asGroup}'. For the package, run '{asPackage}'."
        );

    public static Diagnostic ReferenceToOtherGroup(string typed, string group) =>
        Error(
            "usage",
            null,
            $"{typed} refers to another group than '{group}'. Drop --catalog, or type a range instead of the reference."
        );

    public static Diagnostic EntryConflict(
        string package,
        string group,
        string current,
        string wanted,
        string? inheritedFrom,
        List<string> workspaces
    )
    {
        var origin = inheritedFrom is null ? "" : $" (from '{inheritedFrom}')";
        var action = inheritedFrom is null ? "Changing" : "Overriding";
        var affected = workspaces.Count == 0 ? "no other workspace" : Phrases.List(workspaces, 20);
        var message =
            $"The group '{group}' has {package}: {current}{origin}, not {wanted}. {action} it affects {affected}.";
        return Error("conflict", null, message) with { Package = package };
    }

    public static Diagnostic SecondEntry(Change added, List<Entry> others) =>
        Warning(
            "second-entry",
            null,
            $"{added.Package} gets an entry in '{added.Group}' ({added.To}), although it has one in "
                + $"{Phrases.List(others.Select(entry => $"'{entry.Group}' ({entry.Range})"), 20)}. "
                + $"To share that instead, run 'yarn add {added.Package}@{others[0].Group.Reference}', "
                + "then 'yarn catalogs prune'."
        ) with
        {
            Package = added.Package,
        };

    public static Diagnostic GroupLooksLikeTypo(string group, string nearest) =>
        Error("conflict", null, $"There is no group '{group}', and it looks like a typo of '{nearest}'.");

    public static Diagnostic NeedsForce() =>
        Error("conflict", null, "Nothing was changed. Run the command again with --force to go ahead.");

    public static Diagnostic OthersMustMigrate(string package, string command) =>
        Error(
            "conflict",
            null,
            $"With {package} in the catalog, strict validation would refuse the literals above. Run '{command}' first."
        ) with
        {
            Package = package,
        };

    public static Diagnostic PeerNotSaved(string package) =>
        LeftAlone(
            null,
            package,
            $"{package} is only a peer dependency, for which Yarn picks no version, so no entry was saved. "
                + "Add -D, or type a range."
        );

    public static Diagnostic ModifierIgnored(string package, string group, string range) =>
        LeftAlone(
            null,
            package,
            $"{package} comes from the group '{group}', which has {range}, so -E, -T and -C do not apply. "
                + $"Add --catalog={group} to change the entry, or --no-catalog for a literal."
        );

    public static Diagnostic PublishesReferences(Location? at, string tool, List<string> workspaces) =>
        Warning(
            "publishes-references",
            at,
            $"{tool} can publish through npm, which uploads references as they are: nobody could then install "
                + $"{Phrases.List(workspaces)}. Publish with 'yarn npm publish' instead."
        ) with
        {
            Package = tool,
        };

    public static Diagnostic NothingToPull(string rc, string source) =>
        Error(
            "cannot-pull",
            null,
            $"{rc} has no catalogs, so pulling would empty {source}. Run 'yarn catalogs apply' instead."
        );

    public static Diagnostic CannotUninherit(
        Location? at,
        string group,
        string parent,
        List<string> packages,
        string rc
    ) =>
        Error(
            "cannot-pull",
            at,
            $"In {rc}, '{group}' lacks {Phrases.List(packages)}, "
                + $"but it inherits from '{parent}' and cannot drop an entry. "
                + $"Add the entry to '{group}' there, or remove it from '{parent}' too."
        );

    public static Diagnostic NamedRoot(Location? at) =>
        Error(
            "invalid-group-name",
            at,
            "In catalogs.yml 'root' is the unnamed catalog, so a named one cannot be called that. "
                + "Rename it, and its \"catalog:root\" references."
        );

    public static Diagnostic AlreadyInitialised(string name) =>
        Error(
            "already-initialised",
            null,
            $"{name} already exists, and init never overwrites it. "
                + "Run 'yarn catalogs apply' to use it, or delete it first."
        );

    public static Diagnostic CannotCarryOver(Diagnostic problem, string source) =>
        problem with
        {
            Location = null,
            Message =
                $"The catalogs in {source} cannot be carried over as they are; correct them there. {problem.Message}",
        };

    public static Diagnostic SourceNotRead(string name, string used) =>
        Warning(
            "left-alone",
            null,
            $"{name} has catalogs too, but only those of {used} were read. "
                + "Copy any that you need into catalogs.yml, then run 'yarn catalogs apply'."
        );

    public static Diagnostic WorkspacesNotListed(List<string> patterns)
    {
        var items = string.Join(", ", patterns.Select(pattern => $"\"{pattern}\""));
        return Warning(
            "left-alone",
            null,
            "Yarn does not read pnpm-workspace.yaml. "
                + $"Add \"workspaces\": [{items}] to package.json, or delete that file if it is out of date."
        );
    }

    public static Diagnostic NothingChanged() => Error("conflict", null, "Nothing was changed.");

    public static Diagnostic StaleLockfile() =>
        Warning("stale-lockfile", null, "yarn.lock does not match the catalogs and the manifests. Run 'yarn install'.");
}
