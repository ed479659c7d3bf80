namespace Catalogs.Planning;

/// <summary>
/// The highest choice of each mover that is not ruled out at a glance, because no choice of another goes with it. These
/// nearly always go together, and then no lower choice is worked out and nothing is searched.
/// </summary>
internal sealed class Ceilings
{
    private readonly Dictionary<Options, int> skipped;

    public Ceilings(List<Options> movers, List<Constraint> constraints)
    {
        skipped = movers.ToDictionary(mover => mover, _ => 0);
        bool hasLowered;
        do
        {
            hasLowered = false;
            foreach (var constraint in constraints.Where(each => !Keep(each)))
                hasLowered |= Lower(constraint);
        } while (hasLowered);
    }

    public Choice Of(Options mover) => mover.At(skipped[mover])!;

    /// <summary>A mover's choices from its ceiling down.</summary>
    public IEnumerable<Choice> Under(Options mover) => mover.From(skipped[mover]);

    public bool Keep(Constraint constraint) => constraint.Holds(Of(constraint.First), Of(constraint.Second));

    /// <summary>For a constraint that is broken. The movers' last choices keep to it, so neither runs out.</summary>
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

    private bool LowerUntil(Options mover, Func<Choice, bool> isPossible)
    {
        var steps = Under(mover).TakeWhile(choice => !isPossible(choice)).Count();
        skipped[mover] += steps;
        return steps > 0;
    }
}
