using Catalogs.Model;

namespace Catalogs.Output;

/// <summary>Shows changes of entries and of dependencies, the same way in every command.</summary>
internal static class ChangeLists
{
    public static void AddCreated(this Report report, IEnumerable<GroupName> groups, string file)
    {
        foreach (var group in groups)
            report.Info($"Created the group '{group}' in {file}");
    }

    public static void AddChanges(this Report report, IEnumerable<Change> changes, string file)
    {
        foreach (var group in changes.GroupBy(change => change.Group))
        {
            report.Info($"{(group.Key.IsRoot ? "root catalog" : group.Key.Text) + ":":bold}");
            foreach (var change in group)
            {
                if (change.To is not null)
                    report.Info($"  {$"+ {change.Package}: {change.To}":green}");
                if (change.From is not null)
                    report.Info($"  {$"- {change.Package}: {change.From}":red}");
                report.Add(new ChangeRecord(file, change.Group.ToString(), change.Package, change.From, change.To));
            }
            report.Blank();
        }
    }

    /// <summary>One line for each package and change of range, however many workspaces share it.</summary>
    public static void AddRewrites(this Report report, List<Rewrite> rewrites)
    {
        foreach (
            var alike in rewrites
                .GroupBy(rewrite => (rewrite.Dependency.Key, From: rewrite.Dependency.Range, To: rewrite.Range))
                .OrderBy(alike => alike.Key.Key, StringComparer.Ordinal)
        )
        {
            var workspaces = alike.Select(rewrite => rewrite.Workspace.Label).Distinct().ToList();
            var where = workspaces is [var only] ? only : $"{workspaces.Count} workspaces";
            report.Info($"{alike.Key.Key:bold}: {alike.Key.From:red} → {alike.Key.To:green} in {where}");
            foreach (var (workspace, dependency, range) in alike)
                report.Add(
                    new DependencyRecord(
                        workspace.Manifest!.Name,
                        workspace.Id,
                        dependency.Field.Name(),
                        dependency.Package,
                        dependency.Range,
                        range
                    )
                );
        }
        if (rewrites.Count > 0)
            report.Blank();
    }
}
