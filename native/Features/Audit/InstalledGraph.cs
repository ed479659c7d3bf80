using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>A workspace, or one version of a package.</summary>
internal sealed class Node(GraphPackage package, Workspace? workspace)
{
    public string Name => package.Name;

    /// <summary>Null unless it is from a registry.</summary>
    public VersionNumber? Version { get; } = VersionNumber.Parse(package.Version);

    public Workspace? Workspace { get; } = workspace;
    public Dictionary<string, string>? Peers => package.Peers;
    public List<Edge> Dependencies { get; } = [];
    public List<Edge> Dependents { get; } = [];

    public string Id => $"{Name}@{Version}";
    public string Label => Workspace?.Label ?? $"{Name} {Version}".TrimEnd();
}

/// <summary>One dependency, with whatever decides its range.</summary>
internal sealed class Edge(Node owner, Node target, GraphDependency dependency)
{
    public Node Owner { get; } = owner;
    public Node Target { get; } = target;

    /// <summary>Its owner's name for it, which may be an alias.</summary>
    public string Name => dependency.Name;
    public string Declared => dependency.Declared;
    public bool IsPatched => dependency.IsPatched;

    public Dependency? Resolution { get; init; }

    /// <summary>The project's entry that gives the range, and the group through which it is reached.</summary>
    public Entry? Entry { get; init; }
    public GroupName? Group => GroupName.UsedBy(Resolution?.Range ?? Declared);

    /// <summary>The range that is locked. Null if it selects no version in a registry.</summary>
    public ParsedRange? Range => field ??= ParsedRange.Of(Name, dependency.Range);

    /// <summary>The same for all that share its line of the lockfile, and so its version.</summary>
    public string Line => field ??= LockedVersions.KeyOf(Name, dependency.Range);
}

/// <summary>What the lockfile installs, and who asks for it.</summary>
internal sealed class InstalledGraph
{
    private readonly ILookup<string, Dependency> resolutions;

    public InstalledGraph(GraphAnswer answer, LoadedProject project)
    {
        var workspaces = project.Workspaces.ToDictionary(workspace => workspace.Path);
        Root = workspaces.GetValueOrDefault(".");
        resolutions = (Root?.Dependencies ?? [])
            .Where(each => each.Field == Field.Resolutions)
            .ToLookup(each => each.Package);
        Nodes = [.. answer.Packages.Select(each => new Node(each, workspaces.GetValueOrDefault(each.Workspace ?? "")))];
        for (var index = 0; index < Nodes.Count; index++)
        {
            foreach (var dependency in answer.Packages[index].Dependencies)
                Connect(Nodes[index], dependency, project.Store);
        }
    }

    public Workspace? Root { get; }
    public List<Node> Nodes { get; }
    public List<Edge> Edges { get; } = [];

    public IEnumerable<Node> FromRegistries => Nodes.Where(node => node.Version is not null);

    /// <summary>The dependencies on the ways from workspaces to a package, the nearest to it first.</summary>
    public static List<Edge> WaysTo(Node package)
    {
        List<Edge> ways = [.. package.Dependents];
        HashSet<Node> seen = [package];
        for (var index = 0; index < ways.Count; index++)
        {
            if (ways[index].Owner is { Workspace: null } owner && seen.Add(owner))
                ways.AddRange(owner.Dependents);
        }
        return ways;
    }

    private void Connect(Node owner, GraphDependency dependency, CatalogStore store)
    {
        var resolution = resolutions.Contains(dependency.Name)
            ? resolutions[dependency.Name]
                .FirstOrDefault(each => Applies(ResolutionKey.Parse(each.Key), owner, dependency))
            : null;
        var entry = store.Find(dependency.Name, Ranges.ReferenceIn(resolution?.Range ?? dependency.Declared));
        var edge = new Edge(owner, Nodes[dependency.Target], dependency)
        {
            Resolution = resolution,
            Entry = entry is { Origin: Origin.OtherRc } ? null : entry,
        };
        owner.Dependencies.Add(edge);
        edge.Target.Dependents.Add(edge);
        Edges.Add(edge);
    }

    private static bool Applies(ResolutionKey key, Node owner, GraphDependency dependency)
    {
        var isForOwner = owner.Workspace is { } workspace
            ? key.IsFor(workspace)
            : key.Parent is null
                || key.Parent == owner.Name
                || key.Parent == owner.Id
                || key.Parent == $"{owner.Name}@npm:{owner.Version}";
        return isForOwner && (key.Range is null || Ranges.AreSame(key.Range, dependency.Declared));
    }
}
