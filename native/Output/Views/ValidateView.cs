using Catalogs.Operations;
using Catalogs.Text;

namespace Catalogs.Output.Views;

internal static class ValidateView
{
    public static void Render(ValidateResult result, Report report)
    {
        report.AddRewrites(result.Fixes);
        if (result.Fixes.Count > 0)
            report.Done(
                $"Fixed {Phrases.Count(result.Fixes.Count, "dependency", "dependencies")} {result.Fixes.InWorkspaces()}"
            );
        report.Add(result.Problems);

        var errors = report.Count(LineKind.Error);
        var warnings = report.Count(LineKind.Warning);
        var workspaces = Phrases.Count(result.WorkspaceCount, "workspace");
        if (errors + warnings == 0)
            report.Done($"No problems in {workspaces}");
        else
            report.Info($"{Phrases.Count(errors, "error")} and {Phrases.Count(warnings, "warning")} in {workspaces}");
    }
}
