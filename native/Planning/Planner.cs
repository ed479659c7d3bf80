using Catalogs.Model;

namespace Catalogs.Planning;

/// <summary>
/// Decides how far each entry moves, for every command that updates entries. It applies the policy, keeps families
/// together and peer ranges whole, and lowers nothing unasked.
/// </summary>
internal sealed class Planner
{
    private readonly Facts facts;
    private readonly Dictionary<Lockstep, Choices> choices;

    private Planner(Facts facts)
    {
        this.facts = facts;
        choices = facts.Locksteps.All.ToDictionary(lockstep => lockstep, lockstep => new Choices(lockstep, facts));
    }

    public static Plan Plan(Facts facts) => new Planner(facts).Decide();

    private Plan Decide()
    {
        List<Choices> all = [.. choices.Values];
        var links = new PeerLinks(facts, MemberOf, lockstep => choices[lockstep]).Find(facts.Project.Workspaces);
        var solution = new Solution(all, Constraints(all, links));
        return new PlanWriter(facts, choices, solution).Write(links);
    }

    private Member? MemberOf(GroupName group, string package) =>
        facts.Locksteps.Of(group, package) is { } lockstep
            ? choices[lockstep].Members.Find(member => member.Package == package)
            : null;

    private IEnumerable<Constraint> Constraints(List<Choices> all, List<PeerLink> links)
    {
        foreach (var child in all.Where(each => each.Lockstep.Parent is not null))
            yield return new ParentConstraint(choices[child.Lockstep.Parent!], child);

        foreach (
            var namesakes in all.SelectMany(each => each.Members)
                .Where(member => member.IsUsed)
                .GroupBy(member => member.Package, member => choices[member.Lockstep])
        )
        {
            foreach (var (index, first) in namesakes.Index())
            {
                foreach (var second in namesakes.Skip(index + 1))
                    yield return new SameRangeConstraint(first, second, namesakes.Key, facts.Store);
            }
        }

        foreach (var link in facts.Store.Policy.RespectPeers ? links : [])
        {
            if (link.Requester.Lockstep is not null || link.Provider.Lockstep is not null)
                yield return new PeerConstraint(link);
        }
    }
}
