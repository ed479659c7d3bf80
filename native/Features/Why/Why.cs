using Catalogs.Editing;
using Catalogs.Features.List;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Why;

/// <param name="Ranges">References first, then the most used.</param>
internal sealed record WhyResult(string Package, IReadOnlyList<ListedEntry> Entries, IReadOnlyList<UsedRange> Ranges)
    : Result;

/// <param name="Resolved">The range of the entry, if this is a reference to one.</param>
internal sealed record UsedRange(string Range, string? Resolved, IReadOnlyList<User> Users);

/// <summary>A workspace, an rc or an installed package, and the field in which it names a package.</summary>
internal sealed record User(string Id, string Label, string Field, string Range);

/// <summary>One package: its range in every group, the line that defines it, and who uses which range.</summary>
internal static class Why
{
    public static Outcome<WhyResult> Run(LoadedProject project, string package)
    {
        var catalogs = project.Store.Catalogs;
        var groups = catalogs.Groups.FindAll(group => group.Entries.ContainsKey(package));
        var users = UsersOf(package, project).ToList();
        if (groups.Count == 0 && users.Count == 0)
            return new Refusal([.. project.Store.UnseenUsesWarning, Unknown(package, project)]);

        var uses = project.Store.UsesIn(
            project.Workspaces.Where(workspace => workspace.Dependencies.Any(each => each.Package == package))
        );
        var entries = groups.ConvertAll(group => ListedEntry.Of(group, group.Entries[package], uses));
        var ranges = users
            .GroupBy(user => user.Range)
            .Select(alike => new UsedRange(alike.Key, Resolve(alike.Key), [.. alike]))
            .OrderBy(used => !Ranges.IsReference(used.Range))
            .ThenByDescending(used => used.Users.Count);
        List<Diagnostic> ofPlugins =
            groups.Count > 0 && project.Store.UnseenPlugins is { } plugins && plugins.MayUse(package)
                ? [EditProblems.UnknownUses(plugins.Names, Shell.Command($"yarn catalogs why {package}"))]
                : [];
        return new WhyResult(package, entries, [.. ranges])
        {
            Problems = [.. project.Store.UnseenUsesWarning, .. ofPlugins],
        };

        string? Resolve(string range) => project.Store.Find(package, range)?.Range;
    }

    private static IEnumerable<User> UsersOf(string package, LoadedProject project)
    {
        foreach (var (workspace, dependency) in Declared.In(project.Workspaces))
        {
            if (dependency.Package == package)
                yield return new User(workspace.Id, workspace.Label, dependency.Field.Name(), dependency.Range);
        }

        foreach (var outside in project.Store.OutsideReferences.Where(each => each.Package == package))
            yield return new User(outside.Owner, outside.Label, outside.Field, outside.Range);
    }

    private static Diagnostic Unknown(string package, LoadedProject project)
    {
        var defined = project.Store.OwnEntries.Select(entry => entry.Package);
        var used = project.Workspaces.SelectMany(workspace => workspace.Dependencies).Select(each => each.Package);
        var nearest = Spelling.Nearest(package, defined.Union(used));
        return EditProblems.UnknownPackage(package, "in any group or workspace", nearest);
    }
}
