namespace Catalogs.Planning;

/// <summary>The choice that each lockstep ends up with, once they have been weighed against each other.</summary>
internal sealed class Solution
{
    private readonly Dictionary<Choices, Choice> chosen = [];
    private readonly Dictionary<Choices, Hold> holds = [];

    public Solution(List<Choices> locksteps, IEnumerable<Constraint> constraints)
    {
        // A constraint that the user's own choice breaks already is dropped.
        var kept = constraints
            .Where(constraint => constraint.Holds(constraint.First.Last, constraint.Second.Last))
            .ToList();
        var byLockstep = kept.SelectMany(
                constraint => new[] { constraint.First, constraint.Second }.Distinct(),
                (constraint, lockstep) => (lockstep, constraint)
            )
            .ToLookup(end => end.lockstep, end => end.constraint);
        var ordered = ProvidersFirst(locksteps, kept);
        var ranks = ordered.Select((lockstep, index) => KeyValuePair.Create(lockstep, index)).ToDictionary();
        foreach (var lockstep in ordered.Where(lockstep => !chosen.ContainsKey(lockstep)))
        {
            var tied = TiedTo(lockstep, byLockstep);
            tied.Sort((a, b) => ranks[a] - ranks[b]);
            Settle(tied, [.. tied.SelectMany(each => byLockstep[each]).Distinct()]);
        }
    }

    public Choice this[Choices lockstep] => chosen[lockstep];

    /// <summary>Null for a lockstep that has its best choice.</summary>
    public Hold? HoldOf(Choices lockstep) => holds.GetValueOrDefault(lockstep);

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

    private static List<Choices> TiedTo(Choices start, ILookup<Choices, Constraint> constraints)
    {
        List<Choices> tied = [start];
        HashSet<Choices> seen = [start];
        for (var index = 0; index < tied.Count; index++)
            tied.AddRange([
                .. constraints[tied[index]]
                    .SelectMany(constraint => new[] { constraint.First, constraint.Second })
                    .Where(seen.Add),
            ]);
        return tied;
    }

    private void Settle(List<Choices> locksteps, List<Constraint> constraints)
    {
        var best = Search.Best(locksteps, constraints);
        foreach (var (index, lockstep) in locksteps.Index())
            chosen[lockstep] = best?[index] ?? lockstep.Last;
        foreach (var lockstep in locksteps.Where(lockstep => chosen[lockstep] != lockstep.Best))
            holds[lockstep] = best is null
                ? Hold.Search
                : Explain(
                    lockstep,
                    constraints.FindAll(constraint => constraint.First == lockstep || constraint.Second == lockstep)
                );
    }

    /// <summary>
    /// Names what the best choice would break. Those that no version of theirs would mend are the real cause, if there
    /// are any: a plugin that only waits for its provider is not.
    /// </summary>
    private Hold Explain(Choices lockstep, List<Constraint> constraints)
    {
        var broken = constraints.FindAll(constraint =>
            !constraint.Holds(Trying(constraint.First), Trying(constraint.Second))
        );
        var lasting = broken.FindAll(IsLasting);
        return Hold.Joined(
            (lasting.Count > 0 ? lasting : broken).ConvertAll(constraint =>
                constraint.Against(lockstep, Trying(constraint.First), Trying(constraint.Second))
            )
        );

        Choice Trying(Choices each) => each == lockstep ? lockstep.Best : chosen[each];

        bool IsLasting(Constraint constraint) =>
            constraint.First == constraint.Second
            || (
                constraint.First == lockstep
                    ? !constraint.Second.All.Any(choice => constraint.Holds(lockstep.Best, choice))
                    : !constraint.First.All.Any(choice => constraint.Holds(choice, lockstep.Best))
            );
    }
}
