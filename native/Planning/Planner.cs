namespace Catalogs.Planning;

/// <summary>
/// Decides how far each range moves, for every command that updates ranges. It applies the policy, keeps families
/// together and peer ranges whole, and lowers nothing unasked.
/// </summary>
internal sealed class Planner
{
    private readonly Facts facts;
    private readonly Dictionary<Lockstep, Choices> choices;

    private Planner(Facts facts, ILookup<Lockstep, Bar> bars)
    {
        this.facts = facts;
        choices = facts.Locksteps.All.ToDictionary(each => each, each => new Choices(each, facts, [.. bars[each]]));
    }

    public static Plan Plan(Facts facts) => Plan(facts, [], []);

    /// <summary>With what earlier plans have turned out to do.</summary>
    public static Plan Plan(Facts facts, IEnumerable<Bar> bars, IEnumerable<NestedPeer> peers) =>
        new Planner(facts, bars.ToLookup(bar => bar.Lockstep)).Decide(peers);

    private Plan Decide(IEnumerable<NestedPeer> peers)
    {
        var finder = new PeerLinks(facts, lockstep => choices[lockstep]);
        var links = finder.Find().Concat(peers.Select(finder.Of));
        List<Constraint> ties = [.. Ties(), .. links.Select(link => new PeerConstraint(link))];
        var kept = ties.Where(each => facts.Store.Policy.RespectPeers || each is not PeerConstraint);
        var solution = new Solution([.. choices.Values], [.. AmongNamesakes(), .. kept], facts.Siblings);
        return new PlanWriter(facts, choices, solution).Write(ties);
    }

    /// <summary>Between the ranges of one package, which are never applied apart.</summary>
    private IEnumerable<Constraint> AmongNamesakes()
    {
        foreach (var child in choices.Values.Where(each => each.Lockstep.Parent is not null))
            yield return new ParentConstraint(choices[child.Lockstep.Parent!], child);

        foreach (var namesakes in facts.Namesakes)
        {
            var used = namesakes.Where(member => member.IsUsed).Select(member => choices[member.Lockstep]).ToList();
            foreach (var (index, first) in used.Index())
            {
                foreach (var second in used.Skip(index + 1))
                    yield return new SameRangeConstraint(first, second, namesakes.Key, facts.Store);
            }
        }
    }

    private IEnumerable<Constraint> Ties()
    {
        // Each is tied to one that the command is about, which is then what it is said to move with.
        foreach (var kin in facts.Siblings.All)
        {
            var hub = kin.Locksteps.MaxBy(each => (int?)each.Intent ?? -1)!;
            foreach (var other in kin.Locksteps.Where(each => each != hub))
                yield return new FamilyConstraint(choices[hub], choices[other], kin);
        }

        foreach (
            var types in facts.Members.SelectMany(member => TypesConstraint.For(member, facts, each => choices[each]))
        )
            yield return types;
    }
}
