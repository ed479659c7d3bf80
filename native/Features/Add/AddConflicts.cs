using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Features.Add;

/// <summary>
/// What <c>yarn add --catalog</c> asks about first: changing an entry, and creating a group whose name looks mistyped.
/// </summary>
internal static class AddConflicts
{
    public static List<Diagnostic> Find(AddPlan plan, CatalogSet before, CatalogSet after, List<Workspace> workspaces)
    {
        var typedGroups = plan.IsGroupTyped ? plan.CreatedGroups : [];
        var typos = GroupTypos.Among(typedGroups, before);
        var others = workspaces.FindAll(workspace => workspace.Path != plan.Workspace.Path);
        var changed = plan.Changes.Where(change => change.From is not null);
        return [.. typos, .. changed.Select(change => Describe(change, before, after, others))];
    }

    private static Diagnostic Describe(Change change, CatalogSet before, CatalogSet after, List<Workspace> others)
    {
        var package = change.Package;
        var affected = others.Where(workspace => workspace.Dependencies.Any(IsAffected)).Select(each => each.Label);
        var definedIn = before.Find(change.Group, package)!.Group;
        var inheritedFrom = definedIn == change.Group ? null : definedIn.ToString();
        return AddProblems.EntryConflict(
            package,
            change.Group.ToString(),
            change.From!,
            change.To!,
            inheritedFrom,
            [.. affected]
        );

        bool IsAffected(Dependency dependency) =>
            dependency.Package == package
            && before.FindReferenced(dependency.Range, package)?.Range
                != after.FindReferenced(dependency.Range, package)?.Range;
    }
}
