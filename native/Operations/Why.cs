using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Shows one package: its range in every group, the line that defines it, and who uses which range.</summary>
internal static class Why
{
    private const int ScreenWidth = 80;

    private sealed record User(string Id, string Label, string Field, string Range);

    public static Outcome Run(Invocation run)
    {
        if (run.Request.Packages is not [var package])
            return run.Refuse(CommandProblems.Usage("Name one package, as in 'yarn catalogs why react'."));
        if (!run.TryLoad(out var store, out var workspaces))
            return Outcome.None;

        var (catalogs, report) = (store.Catalogs, run.Report);
        var groups = catalogs.Groups.FindAll(group => group.Entries.ContainsKey(package));
        var users = workspaces
            .SelectMany(workspace =>
                workspace
                    .Dependencies.Where(each => each.Package == package)
                    .Select(each => new User(workspace.Id, workspace.Label, each.Field.Name(), each.Range))
            )
            .Concat(
                store
                    .Rc.ExtensionReferences()
                    .Where(each => each.Package == package)
                    .Select(each => new User(store.Rc.Name, store.Rc.Name, "packageExtensions", each.Range))
            )
            .ToList();
        if (groups.Count == 0 && users.Count == 0)
        {
            var known = catalogs
                .Groups.SelectMany(group => group.Own)
                .Select(entry => entry.Package)
                .Concat(workspaces.SelectMany(each => each.Dependencies).Select(each => each.Package));
            return run.Refuse(
                CommandProblems.UnknownPackage(
                    package,
                    "in any group or workspace",
                    Spelling.Nearest(package, known.Distinct())
                )
            );
        }

        var uses = store.UsesIn(workspaces);
        var table = new Table();
        table.Add(
            $"{package:bold} {(groups.Count == 0 ? "is in no group" : $"is in {Phrases.Count(groups.Count, "group")}")}"
        );
        foreach (var group in groups)
        {
            var entry = group.Entries[package];
            table.Add(
                $"{(group == groups[^1] ? "└─ " : "├─ "):dim}{group.Name}",
                $"{entry.Range:cyan}",
                $"{entry.Location?.File.Name}:{entry.Location?.Line}",
                $"{ListGroups.Origin(group, entry):dim}"
            );
            report.Add(ListGroups.Record(group, entry, uses.Count(entry, group.Name)));
        }
        table.WriteTo(report);
        report.Blank();
        AddUsers(report, package, users, catalogs);
        return Outcome.None;
    }

    private static void AddUsers(Report report, string package, List<User> users, CatalogSet catalogs)
    {
        var count = users.DistinctBy(user => user.Id).Count();
        report.Plain($"{(count == 0 ? "No workspace uses it" : $"Used by {Phrases.Count(count, "workspace")}"):bold}");
        var ranges = users
            .GroupBy(user => user.Range)
            .OrderBy(alike => !Ranges.IsReference(alike.Key))
            .ThenByDescending(alike => alike.Count())
            .ToList();
        foreach (var alike in ranges)
        {
            var (group, resolved) = (
                GroupName.OfReference(alike.Key),
                catalogs.FindReferenced(alike.Key, package)?.Range
            );
            var meaning =
                group is null ? StyledText.Of($"{alike.Key:yellow} {"(not from a catalog)":dim}")
                : resolved is null ? StyledText.Of($"{alike.Key} {"(no such entry)":red}")
                : $"{alike.Key} → {resolved:cyan}";
            var isLast = alike == ranges[^1];
            report.Plain($"{(isLast ? "└─ " : "├─ "):dim}{meaning}");
            foreach (var line in Wrap(alike.Select(Describe).Distinct(), ScreenWidth - 6))
                report.Plain($"{(isLast ? "      " : "│     "):dim}{line}");
            foreach (var user in alike)
                report.Add(new UseRecord(package, user.Id, user.Field, user.Range, group?.ToString(), resolved));
        }
    }

    private static string Describe(User user) =>
        user.Field switch
        {
            "peerDependencies" => $"{user.Label} (peer)",
            "resolutions" or "packageExtensions" => $"{user.Label} ({user.Field})",
            _ => user.Label,
        };

    private static IEnumerable<string> Wrap(IEnumerable<string> names, int width)
    {
        var line = "";
        foreach (var name in names)
        {
            if (line.Length > 0 && line.Length + name.Length + 3 > width)
            {
                yield return line + ",";
                line = "";
            }
            line += line.Length > 0 ? $", {name}" : name;
        }
        yield return line;
    }
}
