using Catalogs.Rules;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Install;

/// <summary>What an install says of references that no longer lead to a workspace.</summary>
internal static class InstallProblems
{
    public const string NotTransparent = "enableTransparentWorkspaces is off";

    public static Diagnostic WorkspaceIsGone(Location? at, string package, IEnumerable<string> users) =>
        Warning(
            "leaves-workspace",
            at,
            $"{FromRegistry(package, users)}, because no workspace has that name any more. "
                + "If that is not meant, bring the workspace back or remove the dependency."
        ) with
        {
            Package = package,
        };

    public static Diagnostic Unlinked(
        Location? at,
        string package,
        IEnumerable<string> users,
        string cause,
        string lasting
    ) => LeavesWorkspace.Describe(at, package, $"{FromRegistry(package, users)}, because {cause}.", lasting);

    private static string FromRegistry(string package, IEnumerable<string> users) =>
        $"This install takes {package} from the registry for {Phrases.List(users)}, in place of the workspace";
}
