using Catalogs.Trials;

namespace Catalogs.Features.Audit;

/// <summary>
/// Says how those that asked for a vulnerable version are rid of it, going by the lockfile after the fixes.
/// </summary>
internal sealed class Outcomes(InstalledGraph after, Moves moves, SafeVersions safe)
{
    private readonly Dictionary<Node, Node?> successors = [];

    public IEnumerable<Advice> Of(Node vulnerable) => vulnerable.Dependents.Select(Of).OfType<Advice>();

    /// <summary>Null if it stays, or only comes to another version with the same advisory.</summary>
    private Advice? Of(Edge edge)
    {
        var old = edge.Target;
        var owner = SuccessorOf(edge.Owner);
        var now = owner?.EdgeTo(edge.Name)?.Target;
        if (
            now?.Id == old.Id
            || (
                now?.Version is { } version
                && now.Name == old.Name
                && safe.ShareAdvisory(old.Name, old.Version!, version)
            )
        )
            return null;

        var to = now?.Version;
        if (owner is null)
            return new Advice(true, AuditWords.WithOwner(edge.Owner.Name));
        if (to is null || (owner.Id != edge.Owner.Id && !edge.IsOwn))
            return new Advice(true, AuditWords.ByOwner(to, owner.Name, owner.Version!), to);
        var how = moves.On(edge) switch
        {
            _ when to < old.Version! => AuditWords.GoesBack(to),
            { Group: { } group } => AuditWords.ByEntry(to, group),
            { IsInLockfileAlone: false } move => AuditWords.ByLiteral(to, move.Member.Lockstep.Label),
            _ => AuditWords.InLockfile(to),
        };
        return new Advice(true, how, to);
    }

    /// <summary>What those that asked for a package have in its place. Null if they do without it.</summary>
    private Node? SuccessorOf(Node node)
    {
        if (!successors.TryAdd(node, null))
            return successors[node];
        return successors[node] = after.Find(node)
            ?? node.Dependents.Select(edge => SuccessorOf(edge.Owner)?.EdgeTo(edge.Name)?.Target)
                .OfType<Node>()
                .FirstOrDefault();
    }
}
