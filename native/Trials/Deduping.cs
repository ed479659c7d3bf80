using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>
/// Does away with the second copies that a plan would make, and leaves those that were there. A new range first takes
/// a version that the project has. Then the ranges that admit a new version move up to it.
/// </summary>
/// <param name="mayMove">Whether a package's range may go to a version, as far as the policy goes.</param>
internal sealed class Deduping(InstalledGraph before, InstalledGraph after, Func<Edge, Node, bool> mayMove)
{
    private readonly Dictionary<string, Node> moved = [];
    private HashSet<Node> installed = [];

    public List<LockedVersion> Find()
    {
        var lines = after.LooseLines.Where(edge => after.ByName[edge.Target.Name].Skip(1).Any()).ToList();
        Move(lines, Joined);
        Move(lines, Raised);

        installed = Installed();
        return
        [
            .. lines
                .Where(edge => TargetOf(edge) != edge.Target && IsAskedFor(edge))
                .Select(edge => LockedVersion.Of(edge.Name, edge.Range!, TargetOf(edge).Version!)),
        ];
    }

    private Node TargetOf(Edge edge) => moved.GetValueOrDefault(edge.Line) ?? edge.Target;

    private HashSet<Node> Installed() =>
        InstalledGraph.Beneath(after.Nodes.Where(node => node.Workspace is not null), TargetOf);

    private bool IsAskedFor(Edge edge) => after.ByLine[edge.Line].Any(each => installed.Contains(each.Owner));

    private bool IsNew(Node node) => before.Find(node) is null;

    private void Move(List<Edge> lines, Func<Edge, List<Node>, Node?> choose)
    {
        installed = Installed();
        foreach (var edge in lines)
        {
            var options = after
                .ByName[edge.Target.Name]
                .Where(node => node is { Version: not null, Failure: null } && installed.Contains(node))
                .Where(node => edge.Range!.Admits(node.Version!) && mayMove(edge, node))
                .OrderByDescending(node => node.Version);
            if (choose(edge, [.. options]) is { } target)
                moved[edge.Line] = target;
        }
    }

    private Node? Joined(Edge edge, List<Node> options) =>
        before.ByLine.Contains(edge.Line) || edge.Target.IsDirect
            ? null
            : options.Find(node => node.IsDirect) ?? (IsNew(edge.Target) ? options.Find(node => !IsNew(node)) : null);

    /// <summary>A range stays with the project's own copy, unless the project has a higher one too.</summary>
    private Node? Raised(Edge edge, List<Node> options)
    {
        var current = TargetOf(edge);
        return options.Find(node =>
            node.Version! > current.Version!
            && (node.IsDirect || !current.IsDirect)
            && (IsNew(node) || !before.ByLine.Contains(edge.Line) || (node.IsDirect && WasLeft(current)))
        );

        bool WasLeft(Node node) => !node.IsDirect && before.Find(node)?.IsDirect == true;
    }
}
