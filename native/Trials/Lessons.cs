using Catalogs.Planning;

namespace Catalogs.Trials;

/// <summary>What the gate and the trials found in earlier plans. It only grows, so planning again ends.</summary>
internal sealed class Lessons
{
    /// <summary>After so many trials, what still has a fault stays where it is.</summary>
    private const int MostTrials = 20;

    private int trials;

    public List<Bar> Bars { get; } = [];

    public Dictionary<string, NestedPeer> Peers { get; } = [];

    /// <inheritdoc cref="Review.KeptLines"/>
    public HashSet<string> KeptLines { get; } = [];

    /// <inheritdoc cref="Review.DependsOnLockfile"/>
    public bool DependOnLockfile { get; private set; }

    /// <summary>False if there is nothing to learn.</summary>
    public bool Learn(Review review, List<Bar> bars)
    {
        var isLate = ++trials >= MostTrials;
        Bars.AddRange(bars.Select(bar => isLate ? bar with { Covers = null } : bar));
        foreach (var (key, peer) in review.Peers)
        {
            Peers.Add(key, peer);
            Member[] staying = isLate ? [peer.Requester, peer.Provider] : [];
            Bars.AddRange(
                staying.Where(each => !each.Lockstep.IsChosen).Select(each => Bar.For(each, null, Hold.Search))
            );
        }
        KeptLines.UnionWith(review.KeptLines);
        DependOnLockfile |= review.DependsOnLockfile;
        return bars.Count + review.Peers.Count + review.KeptLines.Count > 0;
    }
}
