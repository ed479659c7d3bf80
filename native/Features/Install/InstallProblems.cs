using Catalogs.Model;
using Catalogs.Rules;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Install;

/// <summary>What an install says of references that no longer lead to a workspace.</summary>
internal static class InstallProblems
{
    public const string NotTransparent = "enableTransparentWorkspaces is off";
    public const string WorkspaceIsGone = "no workspace has that name any more";

    /// <param name="lasting">The range that keeps the workspace. Null if that is gone.</param>
    public static Diagnostic WouldUnlink(Location? at, RegistryReference reference, string cause, string? lasting)
    {
        var keep = lasting is null ? "bring it back" : $"change the entry to '{lasting}'";
        var registry = Ranges.Npm + Ranges.Plainest(reference.Package, reference.Range);
        var message =
            $"This install would take {Swap(reference, cause)} To keep the workspace, {keep}. "
            + $"For the registry's package, change the entry to '{registry}'.";
        return Error(LeavesWorkspace.LeavesCode, at, message) with
        {
            Package = reference.Package,
            Suggestion = lasting,
        };
    }

    public static Diagnostic Unlinks(Location? at, RegistryReference reference, string cause) =>
        About(
            reference.Package,
            Warning(LeavesWorkspace.LeavesCode, at, $"This install takes {Swap(reference, cause)}")
        );

    private static string Swap(RegistryReference reference, string cause) =>
        $"{reference.Package} from the registry for {Phrases.List(reference.Users)}, in place of the workspace, "
        + $"because {cause}.";
}
