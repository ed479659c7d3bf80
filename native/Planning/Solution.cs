using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>The choice that each lockstep ends up with, once they have been weighed against each other.</summary>
internal sealed class Solution
{
    private readonly Dictionary<Choices, Choice> chosen = [];
    private readonly Dictionary<Choices, Hold> holds = [];

    public Solution(List<Choices> locksteps, List<Constraint> constraints, Siblings siblings)
    {
        // The user's own choice may break a constraint. A peer range is still met if others can move for it.
        var kept = constraints.FindAll(constraint => IsSafe(constraint) || constraint is PeerConstraint);
        var byFirst = kept.ToLookup(constraint => constraint.First);
        List<Choices> ordered = [.. ProvidersFirst(locksteps, kept).OrderBy(lockstep => lockstep.Follows ? 1 : 0)];
        foreach (
            var tied in Partition.Of(ordered, kept.Select(constraint => new[] { constraint.First, constraint.Second }))
        )
            Settle(tied, [.. tied.SelectMany(each => byFirst[each])], siblings);
    }

    public Choice this[Choices lockstep] => chosen[lockstep];

    /// <summary>Null for a lockstep that has its best choice.</summary>
    public Hold? HoldOf(Choices lockstep) => holds.GetValueOrDefault(lockstep);

    /// <summary>Whether it holds if nothing moves but what the user chose.</summary>
    private static bool IsSafe(Constraint constraint) =>
        constraint.Holds(constraint.First.Last, constraint.Second.Last);

    /// <summary>
    /// Where two cannot both have their highest version, the one that the other has a peer range for goes first: a
    /// linter before its plugins. Locksteps come in the order of their names, which settles the rest.
    /// </summary>
    private static List<Choices> ProvidersFirst(List<Choices> locksteps, List<Constraint> constraints)
    {
        var providers = constraints
            .OfType<PeerConstraint>()
            .ToLookup(constraint => constraint.First, constraint => constraint.Second);
        List<Choices> ordered = [];
        HashSet<Choices> seen = [];
        locksteps.ForEach(Visit);
        return ordered;

        void Visit(Choices lockstep)
        {
            if (!seen.Add(lockstep))
                return;
            foreach (var provider in providers[lockstep])
                Visit(provider);
            ordered.Add(lockstep);
        }
    }

    private void Settle(List<Choices> locksteps, List<Constraint> constraints, Siblings siblings)
    {
        var kept = constraints.FindAll(IsSafe);
        var isFound = Try(locksteps, kept, []);
        if (!isFound)
            locksteps.ForEach(lockstep => chosen[lockstep] = lockstep.Last);
        foreach (var wish in isFound ? constraints.FindAll(constraint => !IsSafe(constraint)) : [])
        {
            if (wish.Holds(chosen[wish.First], chosen[wish.Second]) || Try(locksteps, [.. kept, wish], []))
                kept.Add(wish);
        }
        AvoidSecondCopies(locksteps, kept);

        var explanation = new Explanation(locksteps, kept, chosen, siblings);
        foreach (var lockstep in locksteps.Where(lockstep => !lockstep.Follows && chosen[lockstep] != lockstep.Best))
            holds[lockstep] = isFound ? explanation.Of(lockstep) : Hold.Search;
    }

    private bool Try(List<Choices> locksteps, List<Constraint> constraints, Dictionary<Choices, Choice> pinned)
    {
        var best = Search.Best(locksteps, constraints, pinned);
        for (var index = 0; index < best?.Count; index++)
            chosen[locksteps[index]] = best[index];
        return best is not null;
    }

    /// <summary>
    /// A range such as <c>*</c> goes where another goes that had its version, if that costs nobody else.
    /// </summary>
    private void AvoidSecondCopies(List<Choices> locksteps, List<Constraint> constraints)
    {
        var pinned = locksteps.Where(each => !each.Follows).ToDictionary(each => each, each => chosen[each]);
        var leading = pinned
            .Keys.SelectMany(each => each.Members, KeyValuePair.Create)
            .ToLookup(pair => pair.Value.Package);
        foreach (var open in locksteps.Where(each => each.Members is [{ LeavesLock: true, Locked: not null }]))
        {
            var member = open.Members[0];
            var wanted = leading[member.Package]
                .Where(pair => pair.Value.Locked == member.Locked && pair.Value.Name == member.Name)
                .Select(pair => chosen[pair.Key].Version)
                .OfType<VersionNumber>()
                .ToList();
            foreach (
                var choice in wanted.Count == 0 ? [] : open.All.Where(each => wanted.Contains(each.Version!)).Reverse()
            )
            {
                pinned[open] = choice;
                if (Try(locksteps, constraints, pinned))
                    break;
                pinned.Remove(open);
            }
        }
    }
}
