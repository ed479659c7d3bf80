using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Use;

internal static class UseView
{
    public static void Render(RegroupResult result, Report report)
    {
        report.AddRegrouping(result);
        if (result.Rewrites.Count == 0)
        {
            report.Done($"No reference to change");
            return;
        }
        var references = $"{Phrases.Count(result.Rewrites.Count, "reference")} {result.Rewrites.InWorkspaces()}";
        var group = GroupName.UsedBy(result.Rewrites[0].Range);
        report.Close($"Pointed {references} at '{group}'", $"{references} can point at '{group}'");
    }
}
