using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Up;

/// <summary>Why <c>yarn up</c> refuses, and what it warns of.</summary>
internal static class UpProblems
{
    public static Diagnostic NotAPattern(string pattern) =>
        CommandProblems.Usage($"'{pattern}' is not a package or a glob. Write name, name@range or '@scope/*'.");

    /// <summary>Yarn refuses a literal in the same case.</summary>
    public static Diagnostic WorkspaceOrRegistry(string package, string local, string published) =>
        Error(
            "ambiguous-arguments",
            null,
            $"{package} is a workspace, and the registry has a package of that name too. Nothing was changed. "
                + $"Run {Shell.Command($"yarn up {package}@{local}")} to use the workspace, "
                + $"or {Shell.Command($"yarn up {package}@{published}")} for the registry's."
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

    public static Diagnostic SeveralGroups(string package, List<string> groups, bool isNamed)
    {
        var severity = isNamed ? Severity.Error : Severity.Warning;
        var subject = isNamed ? package : $"{package} is skipped: it";
        var message =
            $"{subject} is used from {groups.Count} groups ({Phrases.List(groups)}). "
            + $"Pick one, as in {Shell.Command($"yarn up {package} --catalog={groups[0]}")}.";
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

    public static Diagnostic ReferenceLeft(string package, string reference) =>
        LeftAlone(
            null,
            package,
            $"{package} is left at \"{reference}\": this project's catalogs do not define it. "
                + "Update it in the rc that does."
        );
}
