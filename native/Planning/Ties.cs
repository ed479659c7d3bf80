using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Planning;

/// <summary>A constraint that can say how it stands in a mover's way.</summary>
internal abstract class Tie(Options first, Options second) : Constraint(first, second)
{
    /// <summary>Why one of its two movers cannot have a choice beside this one of the other's.</summary>
    public abstract Hold Against(Options mover, Choice ofFirst, Choice ofSecond);
}

/// <summary>A peer range that has to go on holding. A side that no mover decides stands for the other twice.</summary>
internal sealed class PeerTie(PeerLink link)
    : Tie(link.Declarer.Mover ?? link.Host.Mover!, link.Host.Mover ?? link.Declarer.Mover!)
{
    public PeerLink Link { get; } = link;

    public override bool Holds(Choice ofFirst, Choice ofSecond) => Link.Holds(ofFirst, ofSecond);

    public override object KeyOf(Choice ofFirst) => Link.RangeAt(ofFirst) ?? "";

    public override Hold Against(Options mover, Choice ofFirst, Choice ofSecond)
    {
        var (declarer, host) = (Link.Declarer, Link.Host);
        var needs = $"{declarer.Describe(ofFirst)} needs";
        return host.Mover == mover && declarer.Mover != mover
            ? Hold.Peer(
                $"{needs} {(mover.Mover.IsFamily ? $"{host.Name} " : "")}{Link.RangeAt(ofFirst)}",
                declarer.Name
            )
            : Hold.Peer($"{needs} {host.Name} {Link.RangeAt(ofFirst)}", host.Name);
    }
}

/// <summary>Yarn locks one version for a range, so two groups that have the same range have the same version.</summary>
internal sealed class RangeTie(Options first, Options second, string package, CatalogStore store) : Tie(first, second)
{
    private readonly int inFirst = first.Members.FindIndex(member => member.Package == package);
    private readonly int inSecond = second.Members.FindIndex(member => member.Package == package);

    public override bool Holds(Choice ofFirst, Choice ofSecond)
    {
        var (a, b) = (ofFirst.Landings[inFirst], ofSecond.Landings[inSecond]);
        return a.Version is null
            || b.Version is null
            || a.Version == b.Version
            || !Ranges.AreSame(store.Filled(a.Range), store.Filled(b.Range));
    }

    public override Hold Against(Options mover, Choice ofFirst, Choice ofSecond)
    {
        var (other, landing) =
            mover == First ? (Second, ofSecond.Landings[inSecond]) : (First, ofFirst.Landings[inFirst]);
        return Hold.SharedRange(landing.Range, landing.Version, $"the group '{other.Mover.Group}'");
    }
}

/// <summary>A group gets an override to stay behind its parent, and never to move while its parent stays.</summary>
internal sealed class ParentTie(Options parent, Options child) : Tie(parent, child)
{
    public override bool Holds(Choice ofFirst, Choice ofSecond) => ofFirst != First.Stay || ofSecond == Second.Stay;

    public override object KeyOf(Choice ofFirst) => ofFirst == First.Stay;

    public override Hold Against(Options mover, Choice ofFirst, Choice ofSecond) => Hold.Parent(First.Mover.Group);
}
