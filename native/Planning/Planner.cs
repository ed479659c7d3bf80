using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>
/// Decides how far each entry moves, for every command that updates entries. It applies the policy, keeps families
/// together and peer ranges whole, and lowers nothing unasked.
/// </summary>
internal sealed class Planner
{
    private readonly LoadedProject project;
    private readonly Facts facts;
    private readonly Movers movers;
    private readonly Dictionary<Mover, Options> options;

    private Planner(LoadedProject project, Facts facts, Movers movers)
    {
        this.project = project;
        this.facts = facts;
        this.movers = movers;
        options = movers.All.ToDictionary(mover => mover, mover => new Options(mover, movers, facts));
    }

    /// <summary>Asks Yarn what is locked and what is published, and plans on its answers.</summary>
    public static Plan Plan(LoadedProject project, Goal goal, IYarn yarn)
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
        var movers = new Movers(store, IsLocal, [.. targets]);
        var questions = Questions(movers, goal, new Facts(store, goal, installs, locked, new Registries([])));
        var registries = new Registries(questions.Count == 0 ? [] : yarn.Versions(questions));
        return new Planner(project, new Facts(store, goal, installs, locked, registries), movers).Decide();

        bool IsLocal(Entry entry) =>
            PathRanges.IsLocal(entry.Range) || locked.LeadsToWorkspace(entry.Package, entry.Range);
    }

    /// <summary>The packages of the movers, and of the literals that have changed, whose peers count too.</summary>
    private static List<RegistryQuestion> Questions(Movers movers, Goal goal, Facts facts)
    {
        var members = movers
            .All.Where(mover => mover.Intent is not null)
            .SelectMany(mover => mover.Entries, (mover, entry) => new Member(mover, entry, facts))
            .ToList();
        var onPrereleases = members
            .Where(member =>
                member.Current?.IsPrerelease == true || member.Asked is { IsTag: true } or { Floor.IsPrerelease: true }
            )
            .Select(member => member.Mover)
            .ToHashSet();
        var ofMembers = members
            .Where(member => member.Name is not null)
            .Select(member => new RegistryQuestion(member.Name!, onPrereleases.Contains(member.Mover)));
        var ofLiterals = goal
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

    private Plan Decide()
    {
        List<Options> all = [.. options.Values];
        var links = new PeerLinks(facts, MemberOf, mover => options[mover]).Find(project.Workspaces);
        var settlement = new Settlement(all, Ties(all, links));
        return new PlanWriter(facts, movers, options, settlement).Write(links);
    }

    private Member? MemberOf(GroupName group, string package) =>
        movers.Of(group, package) is { } mover
            ? options[mover].Members.Find(member => member.Package == package)
            : null;

    private IEnumerable<Tie> Ties(List<Options> all, List<PeerLink> links)
    {
        foreach (var child in all.Where(each => each.Mover.Parent is not null))
            yield return new ParentTie(options[child.Mover.Parent!], child);

        foreach (
            var namesakes in all.SelectMany(each => each.Members)
                .Where(member => member.IsUsed)
                .GroupBy(member => member.Package, member => options[member.Mover])
        )
        {
            foreach (var (index, first) in namesakes.Index())
            {
                foreach (var second in namesakes.Skip(index + 1))
                    yield return new RangeTie(first, second, namesakes.Key, facts.Store);
            }
        }

        foreach (var link in facts.Store.Policy.RespectPeers ? links : [])
        {
            if (link.Declarer.Mover is not null || link.Host.Mover is not null)
                yield return new PeerTie(link);
        }
    }
}
