using Catalogs.Editing;
using Catalogs.Editing.Imports;
using Catalogs.Model;
using Catalogs.Safety;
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
        foreach (var alike in Alike(rewrites, rewrite => rewrite))
        {
            report.Info($"{alike[0].Dependency.Key:bold}: {Arrow(alike[0])} {Where(alike)}");
            report.Add(alike.Select(RecordOf));
        }
        if (rewrites.Count > 0)
            report.Blank();
    }

    public static void AddSkipped(this Report report, IReadOnlyList<Skipped> skipped)
    {
        foreach (var each in skipped)
        {
            report.Info($"{each.Package:bold}: {Stays(each)}; {each.Reason}");
            report.Add(RecordOf(each));
        }
        if (skipped.Count > 0)
            report.Blank();
    }

    /// <summary>Sorted by package, and grouped by the change of range.</summary>
    public static IEnumerable<List<T>> Alike<T>(IEnumerable<T> items, Func<T, Rewrite> rewriteOf) =>
        items
            .OrderBy(item => rewriteOf(item).Dependency.Key, StringComparer.Ordinal)
            .GroupBy(item =>
                (rewriteOf(item).Dependency.Key, rewriteOf(item).Dependency.Range, To: rewriteOf(item).Range)
            )
            .Select(alike => alike.ToList());

    public static StyledText Arrow(Rewrite rewrite) => $"{rewrite.Dependency.Range:red} → {rewrite.Range:green}";

    /// <summary>Names one workspace, and counts more.</summary>
    public static string Where(IEnumerable<Rewrite> rewrites)
    {
        var workspaces = rewrites.Select(rewrite => rewrite.Workspace.Label).Distinct().ToList();
        return workspaces.Count == 1 ? $"in {workspaces[0]}" : $"in {workspaces.Count} workspaces";
    }

    public static StyledText Stays(Skipped skipped) =>
        $"{skipped.Range:yellow} stays in {Phrases.List(skipped.Workspaces.Select(workspace => workspace.Label))}";

    public static Record RecordOf(Change change, string file) =>
        new("change")
        {
            { "file", file },
            { "group", change.Group.ToString() },
            { "package", change.Package },
            { "from", change.From },
            { "to", change.To },
        };

    public static Record RecordOf(Rewrite rewrite) =>
        new("dependency")
        {
            { "file", rewrite.Workspace.Manifest!.Name },
            { "workspace", rewrite.Workspace.Id },
            { "field", rewrite.Dependency.Field.Name() },
            { "package", rewrite.Dependency.Package },
            { "from", rewrite.Dependency.Range },
            { "to", rewrite.Range },
        };

    public static Record RecordOf(Skipped skipped) =>
        new("skipped")
        {
            { "package", skipped.Package },
            { "range", skipped.Range },
            { "workspaces", skipped.Workspaces.Select(workspace => workspace.Id) },
            { "reason", skipped.Reason },
        };

    private static void AddChange(this Report report, Change change, string file)
    {
        if (change.To is not null)
            report.Info($"  {$"+ {change.Package}: {change.To}":green}");
        if (change.From is not null)
            report.Info($"  {$"- {change.Package}: {change.From}":red}");
        report.Add(RecordOf(change, file));
    }

    public static void AddPinMoves(this Report report, List<PinMove> moves)
    {
        foreach (var (from, to) in moves)
        {
            var source = (to ?? from)!.Import.From;
            var pinned = from is null ? "pinned" : "pinned again";
            if (to is null)
                report.Info($"{source:bold}: {"no longer imported":red}");
            else if (from?.Version is not null && from.Version != to.Version)
                report.Info($"{source:bold}: {from.Version:red} → {to.Version:green}");
            else
                report.Info($"{source:bold}: {pinned}{(to.Version is null ? "" : " at ")}{to.Version:green}");
            report.Add(
                new Record("pin")
                {
                    { "source", source },
                    { "from", from?.Version },
                    { "to", to?.Version },
                    { "hash", to?.Hash },
                }
            );
        }
        if (moves.Count > 0)
            report.Blank();
    }

    public static void AddRelocks(this Report report, List<Relock> relocks)
    {
        foreach (var ((package, range, version, _), from, reason) in relocks)
        {
            report.Info($"{package:bold} {range} is locked at {version:green}, {reason}");
            report.Add(LockRecord(null, package, range, from?.Text, version));
        }
    }

    /// <param name="group">Null for a range that is no entry's.</param>
    public static Record LockRecord(GroupName? group, string package, string range, string? from, string? to) =>
        new("locked")
        {
            { "group", group?.ToString() },
            { "package", package },
            { "range", range },
            { "from", from },
            { "to", to },
        };
}
