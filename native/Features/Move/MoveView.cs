using Catalogs.Editing;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Move;

internal static class MoveView
{
    public static void Render(RegroupResult result, Report report)
    {
        foreach (var (from, to, isFolded) in result.MovedGroups)
        {
            report.Info($"{from:red} → {to:green} ({(isFolded ? "folded" : "renamed")})");
            report.Add(
                new Record("moved")
                {
                    { "from", from.ToString() },
                    { "to", to.ToString() },
                    { "folded", isFolded },
                }
            );
        }
        if (result.MovedGroups.Count > 0)
            report.Blank();
        report.AddRegrouping(result);

        var moved =
            result.MovedGroups.Count > 0
                ? Phrases.Count(result.MovedGroups.Count, "group")
                : ChangeLists.EntryCount(result.Changes.Count(change => change.To is null));
        if (result.Rewrites.Count > 0)
            moved += $" and {Phrases.Count(result.Rewrites.Count, "reference")} {result.Rewrites.InWorkspaces()}";
        report.Close($"Moved {moved}", $"{moved} can move");
    }
}
