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

    public static Diagnostic SeveralGroups(string package, List<string> groups, bool isNamed)
    {
        var severity = isNamed ? Severity.Error : Severity.Warning;
        var subject = isNamed ? package : $"{package} is skipped: it";
        var message =
            $"{subject} is used from {groups.Count} groups ({Phrases.List(groups)}). "
            + $"Pick one, as in 'yarn up {package} --catalog={groups[0]}'.";
        return new Diagnostic(severity, "several-groups", message) { Package = package };
    }

    public static Diagnostic NotUsedFromGroup(string package, string group, List<string> groups) =>
        Error(
            "several-groups",
            null,
            $"No workspace takes {package} from '{group}'. Pass --catalog with one of: {Phrases.List(groups)}."
        ) with
        {
            Package = package,
        };

    public static Diagnostic EntryLeft(Location? at, string package, string range, string reason) =>
        LeftAlone(at, package, $"{package} is left at {range}: {reason}. To change it, edit the entry.");

    public static Diagnostic ReferenceLeft(string package, string reference) =>
        LeftAlone(
            null,
            package,
            $"{package} is left at \"{reference}\": this project's catalogs do not define it. "
                + "Update it in the rc that does."
        );

    public static Diagnostic ReferenceReplaced(string package, string reference, string range) =>
        LeftAlone(
            null,
            package,
            $"{package} is now {range} in place of \"{reference}\", whose entry cannot be changed from here. "
                + "Put that range in the entry, then write the reference again."
        );

    public static Diagnostic PeerNarrowed(string package, string range, List<string> workspaces) =>
        LeftAlone(
            null,
            package,
            $"The peer dependency {package} of {Phrases.List(workspaces)} follows the patched entry, "
                + $"so it will be published as {range}. Write a range there to admit more."
        );

    public static Diagnostic ResolutionOverrules(Dependency resolution) =>
        LeftAlone(
            null,
            resolution.Package,
            $"The resolution \"{resolution.Key}\" still forces {resolution.Range}, so the entry's new range is not "
                + "installed. Change or remove it in the root package.json, then run 'yarn install'."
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

    public static Diagnostic NothingUpgraded() =>
        Error(
            "lookup-failed",
            null,
            "Nothing was changed. To go on without those, name the others, "
                + "or hold them with 'allow: none' in 'updates'."
        );

    public static Diagnostic LookupFailed(Location? at, string package, string reason) =>
        Warning(
            "lookup-failed",
            at,
            $"Cannot look up {package}: {reason.TrimEnd('.')}. Check its name and range, and your registry settings."
        ) with
        {
            Package = package,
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

    private static Diagnostic LeftAlone(Location? at, string package, string message) =>
        Warning("left-alone", at, message) with
        {
            Package = package,
        };
}
