namespace Catalogs.Planning;

/// <summary>A peer range that has to go on holding. If one side cannot move, the other is both of its two.</summary>
internal sealed class PeerConstraint(PeerLink link)
    : Constraint(link.Requester.Lockstep ?? link.Provider.Lockstep!, link.Provider.Lockstep ?? link.Requester.Lockstep!)
{
    private PeerLink Link { get; } = link;

    public override bool Holds(Choice ofFirst, Choice ofSecond) => Link.Holds(ofFirst, ofSecond);

    public override object KeyOf(Choice ofFirst) => Link.RangeAt(ofFirst) ?? "";

    public override Hold Against(Choices lockstep, Choice ofFirst, Choice ofSecond)
    {
        var (requester, provider) = (Link.Requester, Link.Provider);
        var needs = $"{requester.Describe(ofFirst)} needs";
        return provider.Lockstep == lockstep && requester.Lockstep != lockstep
            ? Hold.Peer(
                $"{needs} {(lockstep.Lockstep.IsFamily ? $"{provider.Name} " : "")}{Link.RangeAt(ofFirst)}",
                requester.Name
            )
            : Hold.Peer($"{needs} {provider.Name} {Link.RangeAt(ofFirst)}", provider.Name);
    }

    public override string ReasonFor(Choices follower) =>
        Link.Provider.Lockstep == follower
            ? $"as {Link.Requester.Name} needs it"
            : $"to accept the new {Link.Provider.Name}";
}
