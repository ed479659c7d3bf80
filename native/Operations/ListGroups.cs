using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Shows the tree of groups, with each entry, where it comes from and how much it is used.</summary>
internal static class ListGroups
{
    public static Outcome Run(Invocation run)
    {
        if (!run.TryLoad(out var store, out var workspaces))
            return Outcome.None;

        var (catalogs, report, table) = (store.Catalogs, run.Report, new Table());
        var uses = store.UsesIn(workspaces);
        var children = catalogs.Groups.ToLookup(group => group.Parent?.Name);
        var tops =
            run.Request.Group is not { } name ? [.. children[null]]
            : run.ExistingGroup(name, catalogs) is { } only ? [only]
            : new List<Group>();
        if (catalogs.Groups.Count == 0 && !report.Failed)
            report.Info(
                $"{store.Name} has no groups. Add one with 'yarn add <package> --catalog' or 'yarn catalogs migrate'."
            );
        foreach (var group in tops)
        {
            if (group != tops[0])
                table.Add($"");
            AddGroup(group, "", "");
        }
        table.WriteTo(report);
        return Outcome.None;

        void AddGroup(Group group, string branch, string indent)
        {
            table.Add(
                $"{branch:dim}{group.Name:bold} {$"({Phrases.Count(group.Entries.Count, "entry", "entries")})":dim}"
            );
            report.Add(new GroupRecord(group.Name.ToString(), group.Parent?.Name.ToString(), group.Entries.Count));

            var remaining = group.Entries.Count + children[group.Name].Count();
            foreach (var entry in group.Entries.Values.OrderBy(entry => entry.Package, StringComparer.Ordinal))
            {
                var count = uses.Count(entry, group.Name);
                table.Add(
                    $"{indent + (--remaining == 0 ? "└─ " : "├─ "):dim}{entry.Package}",
                    $"{entry.Range:cyan}",
                    count > 0 ? StyledText.Of($"{Phrases.Count(count, "use")}")
                        : entry.Group == group.Name ? StyledText.Of($"{"unused":yellow}")
                        : $"{"0 uses":dim}",
                    $"{Origin(group, entry):dim}"
                );
                report.Add(Record(group, entry, count));
            }
            foreach (var child in children[group.Name])
                AddGroup(child, indent + (--remaining == 0 ? "└─ " : "├─ "), indent + (remaining == 0 ? "   " : "│  "));
        }
    }

    public static EntryRecord Record(Group group, Entry entry, int uses) =>
        new(
            group.Name.ToString(),
            entry.Package,
            entry.Range,
            entry.Group.ToString(),
            entry.Location?.File.Name,
            entry.Location?.Line,
            uses
        );

    public static string Origin(Group group, Entry entry) =>
        entry.Group != group.Name ? $"from {entry.Group}"
        : group.Parent?.Entries.GetValueOrDefault(entry.Package) is { } overridden ? $"overrides {overridden.Group}"
        : "";
}
