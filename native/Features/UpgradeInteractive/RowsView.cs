using Catalogs.Model;
using Catalogs.Output;

namespace Catalogs.Features.UpgradeInteractive;

internal static class RowsView
{
    /// <summary>
    /// The screen has no column for the group. Rows that look alike are in the order given here, a literal's first.
    /// </summary>
    public static void Render(RowsResult result, Report report)
    {
        foreach (var alike in result.Rows.GroupBy(row => $"{row.Name} {row.Selector}"))
        {
            var owners = alike
                .Select(row => new GroupName(row.Catalog) + (row.Package == row.Name ? "" : $" (as {row.Package})"))
                .ToList();
            if (result.Literals.Contains(alike.Key))
                owners.Insert(0, "the manifests' own range");
            if (owners.Count > 1)
                report.Info($"The rows for {alike.Key} are {string.Join(", ", owners)}");
        }
    }
}
