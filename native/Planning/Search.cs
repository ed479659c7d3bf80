namespace Catalogs.Planning;

/// <summary>
/// Finds the highest choices that keep to some constraints: the highest that the first lockstep can have, then the
/// highest that leaves for the second, and so on. It is arc consistency with backtracking.
/// </summary>
internal sealed class Search
{
    /// <summary>
    /// How many pairs of choices it may look at for one set of locksteps that constrain each other. That takes about a
    /// second, and it is a count so that every machine gives the same answer.
    /// </summary>
    private const long MostSteps = 200_000_000;

    private readonly List<Arc>[] arcs;
    private long stepsLeft = MostSteps;

    private Search(List<Choices> locksteps, List<List<Choice>> choices, IEnumerable<Constraint> constraints)
    {
        arcs = [.. locksteps.Select(_ => new List<Arc>())];
        foreach (var constraint in constraints)
        {
            var (first, second) = (locksteps.IndexOf(constraint.First), locksteps.IndexOf(constraint.Second));
            var arc = new Arc(first, second, TableOf(constraint, choices[first], choices[second]));
            arcs[first].Add(arc);
            if (second != first)
                arcs[second].Add(arc);
        }
    }

    /// <summary>A choice for each lockstep. Null if there is none, or the search passes its bound.</summary>
    /// <param name="locksteps">In the order of their priority.</param>
    public static List<Choice>? Best(
        List<Choices> locksteps,
        List<Constraint> constraints,
        Dictionary<Choices, Choice> pinned
    )
    {
        var ceilings = new Ceilings(locksteps, constraints, pinned);
        if (ceilings.HaveRunOut)
            return null;
        if (constraints.TrueForAll(ceilings.Keep))
            return locksteps.ConvertAll(ceilings.Of);

        var choices = locksteps.ConvertAll(lockstep => ceilings.Under(lockstep).ToList());
        var search = new Search(locksteps, choices, constraints);
        var open = choices.Select(each => Enumerable.Range(0, each.Count).ToArray()).ToArray();
        var found = search.Prune(open, Enumerable.Range(0, locksteps.Count)) ? search.Extend(open) : null;
        return found is null ? null : [.. choices.Select((each, index) => each[found[index][0]])];
    }

    /// <summary>For each choice of the first lockstep, whether each of the second's goes with it.</summary>
    private static bool[][] TableOf(Constraint constraint, List<Choice> ofFirst, List<Choice> ofSecond)
    {
        Dictionary<object, bool[]> rows = [];
        return [.. ofFirst.Select(RowOf)];

        bool[] RowOf(Choice first)
        {
            var key = constraint.KeyOf(first);
            return rows.TryGetValue(key, out var row)
                ? row
                : rows[key] = [.. ofSecond.Select(second => constraint.Holds(first, second))];
        }
    }

    /// <summary>Settles the locksteps in turn, and goes back to an earlier one when a later has nothing left.</summary>
    /// <param name="open">For each lockstep, the indexes of the choices that are still possible.</param>
    private int[][]? Extend(int[][] open)
    {
        Stack<int[][]> untried = new([open]);
        while (stepsLeft > 0 && untried.TryPop(out var state))
        {
            var next = Array.FindIndex(state, choices => choices.Length > 1);
            if (next < 0)
                return state;
            foreach (var choices in new[] { state[next][1..], state[next][..1] })
            {
                int[][] narrowed = [.. state];
                narrowed[next] = choices;
                stepsLeft -= state.Length;
                if (Prune(narrowed, [next]))
                    untried.Push(narrowed);
            }
        }
        return null;
    }

    /// <summary>Takes out the choices that nothing goes with any more. False if a lockstep is left with none.</summary>
    private bool Prune(int[][] open, IEnumerable<int> changed)
    {
        Queue<int> waiting = new(changed);
        while (stepsLeft > 0 && waiting.TryDequeue(out var lockstep))
        {
            foreach (var arc in arcs[lockstep])
            {
                var other = arc.First == lockstep ? arc.Second : arc.First;
                var kept = Array.FindAll(open[other], choice =>
                    IsSupported(arc, other, choice, other == lockstep ? [choice] : open[lockstep])
                );
                if (kept.Length == 0)
                    return false;
                if (kept.Length < open[other].Length && !waiting.Contains(other))
                    waiting.Enqueue(other);
                open[other] = kept;
            }
        }
        return stepsLeft > 0;
    }

    private bool IsSupported(Arc arc, int lockstep, int choice, int[] partners)
    {
        foreach (var partner in partners)
        {
            stepsLeft--;
            if (arc.First == lockstep ? arc.Table[choice][partner] : arc.Table[partner][choice])
                return true;
        }
        return false;
    }

    private sealed record Arc(int First, int Second, bool[][] Table);
}
