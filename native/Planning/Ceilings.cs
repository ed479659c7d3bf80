namespace Catalogs.Planning;

/// <summary>
/// An upper bound for each lockstep: its best choice that no single constraint rules out. These nearly always go
/// together, and then no other choice is worked out and nothing is searched.
/// </summary>
internal sealed class Ceilings
{
    private readonly Dictionary<Choices, int> skipped;
    private readonly Dictionary<Choices, Choice> pinned;

    /// <param name="pinned">The locksteps that are to have one choice alone.</param>
    public Ceilings(List<Choices> locksteps, List<Constraint> constraints, Dictionary<Choices, Choice> pinned)
    {
        this.pinned = pinned;
        skipped = locksteps.ToDictionary(lockstep => lockstep, _ => 0);
        bool hasLowered;
        do
        {
            hasLowered = false;
            foreach (var constraint in constraints.Where(each => !HaveRunOut && !Keep(each)))
                hasLowered |= Lower(constraint);
        } while (hasLowered && !HaveRunOut);
    }

    /// <summary>Whether a lockstep has no choice left, so that the constraints cannot all be kept.</summary>
    public bool HaveRunOut { get; private set; }

    public Choice Of(Choices lockstep) => pinned.GetValueOrDefault(lockstep) ?? lockstep.At(skipped[lockstep])!;

    /// <summary>A lockstep's choices from its ceiling on.</summary>
    public IEnumerable<Choice> Under(Choices lockstep) =>
        pinned.TryGetValue(lockstep, out var only) ? [only] : lockstep.From(skipped[lockstep]);

    public bool Keep(Constraint constraint) => constraint.Holds(Of(constraint.First), Of(constraint.Second));

    /// <summary>For a constraint that is broken.</summary>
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
        HaveRunOut |= !Under(lockstep).Skip(steps).Any();
        skipped[lockstep] += steps;
        return steps > 0;
    }
}
