namespace Catalogs.Planning;

/// <summary>
/// An upper bound for each lockstep: its highest choice that no single constraint rules out. These
/// nearly always go together, and then no lower choice is worked out and nothing is searched.
/// </summary>
internal sealed class Ceilings
{
    private readonly Dictionary<Choices, int> skipped;

    public Ceilings(List<Choices> locksteps, List<Constraint> constraints)
    {
        skipped = locksteps.ToDictionary(lockstep => lockstep, _ => 0);
        bool hasLowered;
        do
        {
            hasLowered = false;
            foreach (var constraint in constraints.Where(each => !Keep(each)))
                hasLowered |= Lower(constraint);
        } while (hasLowered);
    }

    public Choice Of(Choices lockstep) => lockstep.At(skipped[lockstep])!;

    /// <summary>A lockstep's choices from its ceiling down.</summary>
    public IEnumerable<Choice> Under(Choices lockstep) => lockstep.From(skipped[lockstep]);

    public bool Keep(Constraint constraint) => constraint.Holds(Of(constraint.First), Of(constraint.Second));

    /// <summary>For a constraint that is broken. The locksteps' last choices keep to it, so neither runs out.</summary>
    private bool Lower(Constraint constraint)
    {
        var (first, second) = (constraint.First, constraint.Second);
        if (first == second)
            return LowerUntil(first, choice => constraint.Holds(choice, choice));

        List<Choice> kinds = [.. Under(first).DistinctBy(constraint.KeyOf)];
        var hasLowered = LowerUntil(second, choice => kinds.Exists(kind => constraint.Holds(kind, choice)));
        var possible = kinds.Find(kind => Under(second).Any(choice => constraint.Holds(kind, choice)));
        return LowerUntil(first, choice => choice == possible) || hasLowered;
    }

    private bool LowerUntil(Choices lockstep, Func<Choice, bool> isPossible)
    {
        var steps = Under(lockstep).TakeWhile(choice => !isPossible(choice)).Count();
        skipped[lockstep] += steps;
        return steps > 0;
    }
}
