using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>What <c>yarn add --catalog</c> asks about first: changing an entry, and creating a group whose name looks mistyped.</summary>
internal static class AddConflicts
{
    public static List<Diagnostic> Find(
        AddPlan plan,
        List<GroupName> created,
        CatalogSet before,
        CatalogSet after,
        IEnumerable<Workspace> others
    )
    {
        List<Diagnostic> conflicts = [];
        foreach (var name in created.Where(name => !name.IsRoot))
        {
            // react17 and react18, or 0.73 and 0.74, are meant to be different groups.
            var siblings = before
                .Groups.Select(group => group.Name)
                .Where(other => other.Parent == name.Parent && WithoutDigits(other) != WithoutDigits(name))
                .ToList();
            if (Spelling.Nearest(name.LastSegment, siblings.Select(other => other.LastSegment)) is { } nearest)
                conflicts.Add(
                    CommandProblems.GroupLooksLikeTypo(
                        name.ToString(),
                        siblings.Find(other => other.LastSegment == nearest).ToString()
                    )
                );
        }
        foreach (var (group, package, from, to) in plan.Changes.Where(change => change.From is not null))
        {
            var affected = others.Where(workspace =>
                workspace.Dependencies.Any(each =>
                    each.Package == package
                    && before.FindReferenced(each.Range, package)?.Range
                        != after.FindReferenced(each.Range, package)?.Range
                )
            );
            var definedIn = before.Find(group, package)!.Group;
            conflicts.Add(
                CommandProblems.EntryConflict(
                    package,
                    group.ToString(),
                    from!,
                    to!,
                    definedIn == group ? null : definedIn.ToString(),
                    [.. affected.Select(each => each.Label)]
                )
            );
        }
        return conflicts;
    }

    private static string WithoutDigits(GroupName name) =>
        string.Concat(name.LastSegment.Where(c => !char.IsAsciiDigit(c)));
}
