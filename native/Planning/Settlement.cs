namespace Catalogs.Planning;

/// <summary>The choice that each mover ends up with, once they have been weighed against each other.</summary>
internal sealed class Settlement
{
    private readonly Dictionary<Options, Choice> chosen = [];
    private readonly Dictionary<Options, Hold> holds = [];

    public Settlement(List<Options> movers, IEnumerable<Tie> ties)
    {
        // What somebody chose is taken whatever it breaks, and the rest need not make up for it.
        var kept = ties.Where(tie => tie.Holds(tie.First.Last, tie.Second.Last)).ToList();
        var byMover = kept.SelectMany(
                tie => new[] { tie.First, tie.Second }.Distinct(),
                (tie, mover) => new End(mover, tie)
            )
            .ToLookup(end => end.Mover, end => end.Tie);
        var ordered = HostsFirst(movers, kept);
        var ranks = ordered.Select((mover, index) => KeyValuePair.Create(mover, index)).ToDictionary();
        foreach (var mover in ordered.Where(mover => !chosen.ContainsKey(mover)))
        {
            var tied = TiedTo(mover, byMover);
            tied.Sort((a, b) => ranks[a] - ranks[b]);
            Settle(tied, [.. tied.SelectMany(each => byMover[each]).Distinct()]);
        }
    }

    public Choice this[Options mover] => chosen[mover];

    /// <summary>Null for a mover that has its best choice.</summary>
    public Hold? HoldOf(Options mover) => holds.GetValueOrDefault(mover);

    /// <summary>
    /// Where two cannot both have their highest version, the one that the other has a peer range for goes first: a
    /// linter before its plugins. Movers come in the order of their names, which settles the rest.
    /// </summary>
    private static List<Options> HostsFirst(List<Options> movers, List<Tie> ties)
    {
        var hosts = ties.OfType<PeerTie>().ToLookup(tie => tie.First, tie => tie.Second);
        List<Options> ordered = [];
        HashSet<Options> seen = [];
        movers.ForEach(Visit);
        return ordered;

        void Visit(Options mover)
        {
            if (!seen.Add(mover))
                return;
            foreach (var host in hosts[mover])
                Visit(host);
            ordered.Add(mover);
        }
    }

    private static List<Options> TiedTo(Options start, ILookup<Options, Tie> ties)
    {
        List<Options> tied = [start];
        HashSet<Options> seen = [start];
        for (var index = 0; index < tied.Count; index++)
            tied.AddRange([.. ties[tied[index]].SelectMany(tie => new[] { tie.First, tie.Second }).Where(seen.Add)]);
        return tied;
    }

    private void Settle(List<Options> movers, List<Tie> ties)
    {
        var best = Search.Best(movers, [.. ties]);
        foreach (var (index, mover) in movers.Index())
            chosen[mover] = best?[index] ?? mover.Last;
        foreach (var mover in movers.Where(mover => chosen[mover] != mover.Best))
            holds[mover] = best is null
                ? Hold.Search
                : Explain(mover, ties.FindAll(tie => tie.First == mover || tie.Second == mover));
    }

    /// <summary>
    /// Names what the best choice would break. Those that no version of theirs would mend are the real cause, if there
    /// are any: a plugin that only waits for its host is not.
    /// </summary>
    private Hold Explain(Options mover, List<Tie> ties)
    {
        var broken = ties.FindAll(tie => !tie.Holds(Trying(tie.First), Trying(tie.Second)));
        var lasting = broken.FindAll(IsLasting);
        return Hold.Joined(
            (lasting.Count > 0 ? lasting : broken).ConvertAll(tie =>
                tie.Against(mover, Trying(tie.First), Trying(tie.Second))
            )
        );

        Choice Trying(Options each) => each == mover ? mover.Best : chosen[each];

        bool IsLasting(Tie tie) =>
            tie.First == tie.Second
            || (
                tie.First == mover
                    ? !tie.Second.All.Any(choice => tie.Holds(mover.Best, choice))
                    : !tie.First.All.Any(choice => tie.Holds(choice, mover.Best))
            );
    }

    private sealed record End(Options Mover, Tie Tie);
}
