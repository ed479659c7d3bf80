using Catalogs.Model.Versions;

namespace Catalogs.Features.Verify;

internal enum SearchEnd
{
    /// <summary>The last run was of all the steps, and passed.</summary>
    Passed,

    /// <summary>A check fails with no set at all.</summary>
    FailsAsItWas,

    /// <summary>Too many failures did not repeat.</summary>
    Erratic,
}

/// <param name="Failure">The last one, unless the steps passed.</param>
internal sealed record SearchResult(SearchEnd End, List<Blame> Blames, Failure? Failure = null);

/// <summary>
/// Finds the sets that make the steps fail, and the highest level at which each of them passes. Of n sets, a culprit
/// costs at most ⌈log₂ n⌉ runs to find, two to fall back, one to fail again, and one to run all the steps without it.
/// </summary>
/// <param name="planned">For each set, the largest step that it takes.</param>
internal sealed class CulpritSearch(IReadOnlyList<Bump> planned, IRunner runner)
{
    /// <summary>After so many failures that lead to no culprit, the steps are too flaky to judge by.</summary>
    public const int MostDoubts = 5;

    private const int MostFallbacks = 2;

    private readonly Bump[] levels = [.. planned];
    private readonly Dictionary<int, Blame> blames = [];

    /// <summary>For each check, the sets that it has passed with.</summary>
    private readonly Dictionary<Check, HashSet<int>> cleared = [];

    /// <summary>The checks whose failure has led to no culprit. Nothing is taken for granted about them.</summary>
    private readonly HashSet<Check> doubted = [];

    private int runsLeft;

    /// <summary>The runs that finding a culprit and falling back may take together.</summary>
    private int Budget => Depth(planned.Count) + MostFallbacks;

    public SearchResult Run()
    {
        for (var (round, doubts) = (0, 0); ; round++)
        {
            List<Blame> found = [.. blames.Values];
            if (runner.Run(new Attempt(Purpose.Whole, [.. levels]) { Blames = found }) is not { } failure)
                return new SearchResult(SearchEnd.Passed, found);
            if (doubts == MostDoubts)
                return new SearchResult(SearchEnd.Erratic, [], failure);

            var asksBaseline = round == 0 || doubted.Contains(failure.Check);
            runsLeft = Budget + (asksBaseline ? 3 : 2);
            if (asksBaseline && Try(Purpose.Baseline, failure.Check, []) is { } own)
                return new SearchResult(SearchEnd.FailsAsItWas, [], own);
            if (Hunt(failure, asksBaseline))
                continue;
            doubted.Add(failure.Check);
            doubts++;
        }
    }

    private static int Depth(int count) => count <= 1 ? 0 : int.Log2(count - 1) + 1;

    /// <summary>Blames one set for a failure. False if none is to blame after all.</summary>
    private bool Hunt(Failure failure, bool baselinePasses)
    {
        var check = failure.Check;
        var raised = Enumerable.Range(0, levels.Length).Where(set => levels[set] != Bump.None).ToList();
        var innocent = doubted.Contains(check)
            ? []
            : raised.FindAll(set =>
                !runner.Reaches(set, check) || cleared.GetValueOrDefault(check)?.Contains(set) == true
            );
        var ranks = raised.Except(innocent).ToDictionary(set => set, set => RankOf(set, failure));
        List<int> suspects = [.. ranks.Keys.OrderBy(set => ranks[set]).ThenBy(set => blames.ContainsKey(set) ? 0 : 1)];

        var isStartKnown = baselinePasses && innocent.Count == 0;
        var position = Bisect(check, innocent, suspects, ranks, isStartKnown);
        List<int> passing = [.. innocent, .. suspects[..position]];
        if (position == 0 && !isStartKnown && Try(Purpose.Bisect, check, passing) is not null)
        {
            // What passed before was luck, so the blames that rest on it are void.
            foreach (var blame in blames.Values.Where(each => each.Failure.Check == check).ToList())
            {
                blames.Remove(blame.Set);
                levels[blame.Set] = planned[blame.Set];
            }
            return false;
        }
        return suspects.Count > 0 && FallBack(check, passing, suspects[position]);
    }

    private int RankOf(int set, Failure failure) =>
        blames.ContainsKey(set) || runner.IsNamedIn(set, failure) ? 0
        : levels[set] == Bump.Major ? 1
        : 2;

    /// <summary>
    /// The position of the suspect that makes those before it fail. It parts the likely suspects from the others
    /// first, wherever that leaves enough runs for the worst case.
    /// </summary>
    private int Bisect(
        Check check,
        List<int> innocent,
        List<int> suspects,
        Dictionary<int, int> ranks,
        bool isStartKnown
    )
    {
        var (start, end) = (0, suspects.Count);
        for (var left = Budget - 1; end - start > 1; left--)
        {
            var middle = Enumerable
                .Range(start + 1, end - start - 1)
                .Where(at => ranks[suspects[at - 1]] != ranks[suspects[at]])
                .FirstOrDefault(at => Math.Max(Cost(start, at), Cost(at, end)) <= left, (start + end) / 2);
            var fails =
                Try(Purpose.Bisect, check, [.. innocent, .. suspects[..middle]], suspects[start..middle]) is not null;
            (start, end) = fails ? (start, middle) : (middle, end);
        }
        return start;

        int Cost(int from, int to) =>
            Depth(to - from)
            + suspects[from..to].Max(set => levels[set] - Bump.Patch)
            + (from == 0 && !isStartKnown ? 1 : 0);
    }

    /// <summary>Lowers a set until it passes. It is the lowest level that failed which has to fail again.</summary>
    private bool FallBack(Check check, List<int> passing, int set)
    {
        Stack<Bump> failed = new([levels[set]]);
        var level = runner.Below(set, levels[set]);
        for (; level != Bump.None && TryAt(Purpose.FallBack, level) is not null; level = runner.Below(set, level))
            failed.Push(level);

        foreach (var higher in failed)
        {
            if (TryAt(Purpose.Repeat, higher) is { } failure)
            {
                (levels[set], blames[set], cleared[check]) = (
                    level,
                    new Blame(set, higher, failure),
                    [.. passing, set]
                );
                foreach (var other in cleared.Where(each => each.Key != check))
                    other.Value.Remove(set);
                return true;
            }
            level = higher;
        }
        return false;

        Failure? TryAt(Purpose purpose, Bump at)
        {
            var attempt = Having(purpose, check, passing, [set]);
            return Try(attempt with { Levels = [.. attempt.Levels.Select((each, index) => index == set ? at : each)] });
        }
    }

    private Attempt Having(Purpose purpose, Check check, List<int> sets, List<int> subject) =>
        new(purpose, [.. levels.Select((level, set) => sets.Contains(set) ? level : Bump.None)])
        {
            Check = check,
            IsWide = doubted.Contains(check),
            Subject = subject,
        };

    private Failure? Try(Purpose purpose, Check check, List<int> sets, List<int>? subject = null) =>
        Try(Having(purpose, check, sets, subject ?? []));

    private Failure? Try(Attempt attempt) => runner.Run(attempt with { MostLeft = Math.Max(1, --runsLeft) });
}
