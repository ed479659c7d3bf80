using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Why an update is refused, and what it leaves undone.</summary>
internal static class UpdateProblems
{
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

    public static Diagnostic ResolutionOverrules(Dependency resolution, Location? at) =>
        LeftAlone(
            at,
            resolution.Package,
            $"The resolution \"{resolution.Key}\" still forces {resolution.Range}, so the entry's new range is not "
                + "installed. Change or remove it in the root package.json, then run 'yarn install'."
        );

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

    public static Diagnostic NothingUpdated() => Error("lookup-failed", null, "Nothing was changed.");

    public static Diagnostic NotAPattern(string pattern) =>
        CommandProblems.Usage($"'{pattern}' is not a package or a glob. Write name, name@range or '@scope/*'.");

    public static Diagnostic FilterHasRange(string filter) =>
        CommandProblems.Usage(
            $"'{filter}' has a range, but a filter is a name or a glob. To choose the version, run 'yarn up {filter}'."
        );

    /// <summary>Yarn refuses a literal in the same case.</summary>
    public static Diagnostic WorkspaceOrRegistry(string package, string local, string published) =>
        Error(
            "ambiguous-arguments",
            null,
            $"{package} is a workspace, and the registry has a package of that name too. Nothing was changed. "
                + $"Run 'yarn up {package}@{local}' to use the workspace, "
                + $"or 'yarn up {package}@{published}' for the registry's."
        ) with
        {
            Package = package,
        };

    public static Diagnostic ExceptionChanged(Rewrite rewrite) =>
        Warning(
            "changed-exception",
            rewrite.Workspace.Locate(rewrite.Dependency),
            $"{rewrite.Workspace.Label}: an exception covers {rewrite.Dependency.Key}@{rewrite.Dependency.Range}, "
                + $"which is now {rewrite.Range}. With --catalog, 'yarn up' leaves such literals."
        ) with
        {
            Workspace = rewrite.Workspace.Id,
            Package = rewrite.Dependency.Key,
        };

    public static Diagnostic NotAsPlanned(string package, string range, string planned, string resolved) =>
        Error(
            "not-as-planned",
            null,
            $"Yarn resolves {package}@{range} to {resolved}, not to {planned}, so nothing was changed. "
                + "Look for a plugin or a workspace that supplies it, or leave it out of the command."
        ) with
        {
            Package = package,
        };
}
