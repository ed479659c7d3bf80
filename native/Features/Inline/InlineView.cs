using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Inline;

internal static class InlineView
{
    public static void Render(InlineResult result, Report report)
    {
        report.AddRewrites(result.Rewrites);
        report.AddChanges(result.Removals, result.File);
        report.AddSkipped(result.Skipped);
        report.Add(result.Problems);
        if (result.Rewrites.Count == 0)
            report.Done($"Nothing to inline");
        else
            report.Done(
                $"Inlined {Phrases.Count(result.Rewrites.Count, "reference")} {result.Rewrites.InWorkspaces()}"
            );
    }
}
