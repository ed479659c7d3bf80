using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>All that the planner knows. It asks for nothing more while it decides.</summary>
/// <param name="Project">With the goal's literals changed.</param>
internal sealed record Facts(
    LoadedProject Project,
    Goal Goal,
    Installs Installs,
    LockedRanges Locked,
    Locksteps Locksteps,
    Registries Registries
)
{
    public CatalogStore Store => Project.Store;

    /// <summary>Asks Yarn what is locked, and then what is published of the packages that may move.</summary>
    public static Facts Fetch(LoadedProject project, Goal goal, IYarn yarn)
    {
        project = project with { Workspaces = Rewrite.Apply(project.Workspaces, goal.Literals) };
        var store = project.Store;
        var installs = new Installs(project);
        var locked = new LockedRanges(
            yarn.Locked([.. installs.Packages.Union(store.OwnEntries.Select(entry => entry.Package))])
        );
        var targets = goal.Targets.Where(target =>
            target.Intent != Intent.Raise || !IsLocal(store.Catalogs.Find(target.Group, target.Package)!)
        );
        var facts = new Facts(project, goal, installs, locked, new(store, IsLocal, [.. targets]), new Registries([]));
        var questions = facts.Questions();
        return questions.Count == 0 ? facts : facts with { Registries = new Registries(yarn.Versions(questions)) };

        bool IsLocal(Entry entry) =>
            PathRanges.IsLocal(entry.Range) || locked.LeadsToWorkspace(entry.Package, entry.Range);
    }

    /// <summary>The packages of the locksteps, and of the literals that have changed, whose peers count too.</summary>
    private List<RegistryQuestion> Questions()
    {
        var members = Locksteps
            .All.Where(lockstep => lockstep.Intent is not null)
            .SelectMany(lockstep => lockstep.Entries, (lockstep, entry) => new Member(lockstep, entry, this))
            .ToList();
        var onPrereleases = members
            .Where(member =>
                member.Current?.IsPrerelease == true || member.Asked is { IsTag: true } or { Floor.IsPrerelease: true }
            )
            .Select(member => member.Lockstep)
            .ToHashSet();
        var ofMembers = members
            .Where(member => member.Name is not null)
            .Select(member => new RegistryQuestion(member.Name!, onPrereleases.Contains(member.Lockstep)));
        var ofLiterals = Goal
            .Literals.Select(each => ParsedRange.Of(each.Dependency.Key, each.Range))
            .OfType<ParsedRange>()
            .Select(range => new RegistryQuestion(range.Name, range.Floor?.IsPrerelease == true));
        return
        [
            .. ofMembers
                .Concat(ofLiterals)
                .GroupBy(each => each.Name)
                .Select(alike => new RegistryQuestion(alike.Key, alike.Any(each => each.WithPrereleases))),
        ];
    }
}
