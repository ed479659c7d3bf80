using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Text;

namespace Catalogs.Output;

/// <summary>Shows changes of entries and of dependencies, the same way in every command.</summary>
internal static class ChangeLists
{
    public static string EntryCount(int count) => Phrases.Count(count, "entry", "entries");

    public static string InWorkspaces(this IEnumerable<Rewrite> rewrites) =>
        $"in {Phrases.Count(rewrites.DistinctBy(rewrite => rewrite.Workspace.Path).Count(), "workspace")}";

    public static void AddCreated(this Report report, IEnumerable<GroupName> groups, string file)
    {
        foreach (var group in groups)
            report.Info($"Created the group '{group}' in {file}");
    }

    public static void AddChanges(this Report report, IEnumerable<Change> changes, string file)
    {
        foreach (var group in changes.GroupBy(change => change.Group))
        {
            var heading = group.Key.IsRoot ? "root catalog:" : $"{group.Key}:";
            report.Info($"{heading:bold}");
            foreach (var change in group)
                report.AddChange(change, file);
            report.Blank();
        }
    }

    /// <summary>One line for each package and change of range, however many workspaces share it.</summary>
    public static void AddRewrites(this Report report, IReadOnlyList<Rewrite> rewrites)
    {
        var sorted = rewrites.OrderBy(rewrite => rewrite.Dependency.Key, StringComparer.Ordinal);
        foreach (
            var alike in sorted.GroupBy(rewrite =>
                (rewrite.Dependency.Key, rewrite.Dependency.Range, To: rewrite.Range)
            )
        )
        {
            var (key, from, to) = alike.Key;
            var workspaces = alike.Select(rewrite => rewrite.Workspace.Label).Distinct().ToList();
            var where = workspaces.Count == 1 ? workspaces[0] : $"{workspaces.Count} workspaces";
            report.Info($"{key:bold}: {from:red} → {to:green} in {where}");
            foreach (var rewrite in alike)
                report.Add(RecordOf(rewrite));
        }
        if (rewrites.Count > 0)
            report.Blank();
    }

    public static void AddSkipped(this Report report, IReadOnlyList<Skipped> skipped)
    {
        foreach (var (package, range, workspaces, reason) in skipped)
        {
            var where = Phrases.List(workspaces.Select(workspace => workspace.Label));
            report.Info($"{package:bold}: {range:yellow} stays in {where}; {reason}");
            report.Add(
                new Record("skipped")
                {
                    { "package", package },
                    { "range", range },
                    { "workspaces", workspaces.Select(workspace => workspace.Id) },
                    { "reason", reason },
                }
            );
        }
        if (skipped.Count > 0)
            report.Blank();
    }

    private static void AddChange(this Report report, Change change, string file)
    {
        if (change.To is not null)
            report.Info($"  {$"+ {change.Package}: {change.To}":green}");
        if (change.From is not null)
            report.Info($"  {$"- {change.Package}: {change.From}":red}");
        report.Add(
            new Record("change")
            {
                { "file", file },
                { "group", change.Group.ToString() },
                { "package", change.Package },
                { "from", change.From },
                { "to", change.To },
            }
        );
    }

    private static Record RecordOf(Rewrite rewrite) =>
        new("dependency")
        {
            { "file", rewrite.Workspace.Manifest!.Name },
            { "workspace", rewrite.Workspace.Id },
            { "field", rewrite.Dependency.Field.Name() },
            { "package", rewrite.Dependency.Package },
            { "from", rewrite.Dependency.Range },
            { "to", rewrite.Range },
        };
}
