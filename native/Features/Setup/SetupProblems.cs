using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Setup;

internal static class SetupProblems
{
    public static Diagnostic Ignored(IgnoreRule rule) =>
        Error(
            "ignored",
            null,
            $"{rule.File}:{rule.Line}: '{rule.Pattern}' hides {rule.Path}, so Yarn would not start in a clone. "
                + "That file is not the project's, so nothing was changed. "
                + "Remove that rule, or move it to the project's .gitignore, and run this again."
        );

    /// <param name="why">What Yarn does with it alone, and what to do.</param>
    public static Diagnostic NeedsPlugin(Workspace workspace, Dependency dependency, string why) =>
        Error(
            "needs-plugin",
            workspace.Locate(dependency),
            $"{workspace.Label}: {dependency.Package} uses \"{dependency.Reference}\" {why}"
        ) with
        {
            Workspace = workspace.Id,
            Package = dependency.Package,
        };
}
