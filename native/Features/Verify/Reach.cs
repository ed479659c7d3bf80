using Catalogs.Planning;
using Catalogs.Trials;

namespace Catalogs.Features.Verify;

/// <summary>Finds the workspaces that some moves can make a difference to.</summary>
internal sealed class Reach(Trial trial)
{
    private readonly List<Node> workspaces = trial.After.Nodes.FindAll(node => node.Workspace is not null);

    /// <summary>Each after those that it depends on.</summary>
    public List<Node> Workspaces
    {
        get
        {
            List<Node> ordered = [];
            HashSet<Node> seen = [];
            workspaces.OrderBy(node => node.Workspace!.IsRoot ? 1 : 0).ToList().ForEach(Visit);
            return ordered;

            void Visit(Node node)
            {
                if (node.Workspace is null || !seen.Add(node))
                    return;
                node.Dependencies.ForEach(edge => Visit(edge.Target));
                ordered.Add(node);
            }
        }
    }

    /// <summary>
    /// The paths of those in which a version changes, and of all that depend on them. The root's own packages are
    /// the tools of every workspace.
    /// </summary>
    public HashSet<string> Of(List<Verdict> moves)
    {
        var own = trial
            .Landed.Where(node => trial.MovesTo(node).Any(move => moves.Exists(each => each.Member == move.Member)))
            .ToHashSet();
        var others = trial.Landed.Except(own).ToHashSet();
        var changed = InstalledGraph.Beneath(own, edge => others.Contains(edge.Target) ? edge.Owner : edge.Target);
        var users = moves.SelectMany(move => move.Member.Users).Select(each => each.Workspace.Path).ToHashSet();
        HashSet<Node> starts =
        [
            .. changed.SelectMany(node => node.Dependents).Where(HasMoved).Select(edge => edge.Owner),
            .. workspaces.Where(node => users.Contains(node.Workspace!.Path)),
        ];

        var isTool = Above(starts, node => node.Workspace is null).Any(node => node.Workspace is { IsRoot: true });
        var reached = isTool ? [.. workspaces] : Above(starts, _ => true);
        return [.. reached.Select(node => node.Workspace?.Path).OfType<string>()];
    }

    private static HashSet<Node> Above(HashSet<Node> nodes, Func<Node, bool> goesOn)
    {
        HashSet<Node> seen = [.. nodes];
        Stack<Node> waiting = new(seen);
        while (waiting.TryPop(out var node))
        {
            foreach (var edge in goesOn(node) ? node.Dependents : [])
            {
                if (seen.Add(edge.Owner))
                    waiting.Push(edge.Owner);
            }
        }
        return seen;
    }

    private bool HasMoved(Edge edge) =>
        trial.Before.Find(edge.Owner)?.EdgeTo(edge.Name) is { } old && old.Target.Id != edge.Target.Id;
}
