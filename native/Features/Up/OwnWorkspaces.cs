using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Up;

/// <summary>
/// As Yarn's <c>up</c> does for a literal, this makes an entry for a workspace's name lead to that workspace.
/// </summary>
internal static class OwnWorkspaces
{
    /// <param name="prefersWorkspace">
    /// Whether that holds even if the registry has the name too, since the user is asked.
    /// </param>
    public static Outcome<Goal> Attach(LoadedProject project, Goal goal, bool prefersWorkspace, IYarn yarn)
    {
        var names = project.Workspaces.Select(workspace => workspace.Name).ToHashSet();
        var attached = goal
            .Targets.Where(target => names.Contains(target.Package) && IsUndecided(project, goal, target))
            .ToList();
        if (attached.Count == 0)
            return goal;

        var registries = new Registries().LookUp(
            yarn,
            attached.Select(target => new RegistryQuestion(target.Package, WithPrereleases: false))
        );
        List<Target> targets = [.. goal.Targets.Except(attached)];
        foreach (var target in attached)
        {
            var entry = project.Store.Catalogs.Find(target.Group!, target.Package)!;
            var modifier = target.Modifier ?? entry.Parse()!.Form?.Modifier ?? goal.DefaultModifier;
            var local = $"workspace:{(modifier == "" ? "*" : modifier)}";
            if (
                !prefersWorkspace
                && registries[target.Package]?.Tagged(target.Typed ?? Published.LatestTag) is { } published
            )
                return UpProblems.WorkspaceOrRegistry(target.Package, local, Ranges.Npm + modifier + published);
            targets.Add(target with { Typed = local });
        }
        return goal with { Targets = targets };
    }

    /// <summary>Yarn offers no workspace to itself, and none where a range was typed.</summary>
    private static bool IsUndecided(LoadedProject project, Goal goal, Target target)
    {
        var range = project.Store.Catalogs.Find(target.Group!, target.Package)!.Parse();
        var isTyped =
            target.Typed is not null
            && (goal.KeepsTags || ParsedRange.Of(target.Package, target.Typed) is not { IsTag: true });
        var hasOtherUser = Declared
            .In(project.Workspaces)
            .Any(each =>
                each.Dependency.Key == target.Package
                && Ranges.IsReference(each.Range)
                && each.Workspace.Name != target.Package
            );
        return range is { IsPatched: false } && range.Name == target.Package && !isTyped && hasOtherUser;
    }
}
