namespace Catalogs.Model.Micromatch;

/// <summary>
/// A part of a pattern. Given the offsets in a name at which it may start, it gives those at which it may end. Going
/// all ways at once needs no backtracking.
/// </summary>
internal delegate bool[] Step(string name, bool[] starts);

/// <summary>A condition on an offset in a name.</summary>
internal delegate bool Test(string name, int offset);

/// <summary>What patterns are built from.</summary>
internal static class Steps
{
    public static Step Nothing { get; } = (_, starts) => starts;
    public static Step AtEnd { get; } = Where((name, offset) => offset == name.Length);
    public static Step BeforeEnd { get; } = Where((name, offset) => offset < name.Length);
    public static Step BeforeNoDot { get; } = Where((name, offset) => !name.AsSpan(offset).StartsWith('.'));
    public static Step Slash { get; } = Literal('/');
    public static Step NoSlash { get; } = Character((name, offset) => name[offset] != '/');
    public static Step Star { get; } = Repeated(NoSlash);

    /// <summary>Crosses slashes, but enters no part that starts with a dot.</summary>
    public static Step Globstar { get; } =
        Repeated(
            Character((name, offset) => name.AsSpan(offset) is not ['/', '.', ..] && (offset > 0 || name[0] != '.'))
        );

    public static Step Literal(char wanted) => Character((name, offset) => name[offset] == wanted);

    public static Step Character(Test test) =>
        (name, starts) =>
        {
            var ends = new bool[starts.Length];
            for (var offset = 0; offset < name.Length; offset++)
                ends[offset + 1] = starts[offset] && test(name, offset);
            return ends;
        };

    public static Step Where(Test test) =>
        (name, starts) =>
        {
            var ends = new bool[starts.Length];
            for (var offset = 0; offset < starts.Length; offset++)
                ends[offset] = starts[offset] && test(name, offset);
            return ends;
        };

    public static Step Unless(Step step) => Where((name, offset) => !MatchesAt(step, name, offset));

    public static Step InTurn(params Step[] steps) =>
        (name, reached) =>
        {
            foreach (var step in steps)
                reached = step(name, reached);
            return reached;
        };

    public static Step AnyOf(params Step[] steps) =>
        (name, starts) =>
        {
            var ends = new bool[starts.Length];
            foreach (var step in steps)
                AddTo(ends, step(name, starts));
            return ends;
        };

    /// <summary>Any number of times, or none.</summary>
    public static Step Repeated(Step step) =>
        (name, starts) =>
        {
            var reached = (bool[])starts.Clone();
            var latest = starts;
            do latest = step(name, latest);
            while (AddTo(reached, latest));
            return reached;
        };

    public static bool MatchesAt(Step step, string name, int offset)
    {
        var starts = new bool[name.Length + 1];
        starts[offset] = true;
        return step(name, starts).AsSpan().Contains(true);
    }

    /// <summary>Whether any offset was new.</summary>
    private static bool AddTo(bool[] reached, bool[] more)
    {
        var hasGrown = false;
        for (var offset = 0; offset < reached.Length; offset++)
        {
            hasGrown |= more[offset] && !reached[offset];
            reached[offset] |= more[offset];
        }
        return hasGrown;
    }
}
