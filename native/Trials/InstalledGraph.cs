using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>A workspace, or one version of a package.</summary>
internal sealed class Node(GraphPackage package, Workspace? workspace)
{
    public string Name => package.Name;

    /// <summary>Null unless it is from a registry.</summary>
    public VersionNumber? Version { get; } = VersionNumber.Parse(package.Version);

    public Workspace? Workspace { get; } = workspace;

    /// <inheritdoc cref="GraphPackage.Failure"/>
    public string? Failure => package.Failure;

    /// <inheritdoc cref="GraphPackage.Source"/>
    public string? Source => package.Source;

    public IReadOnlyList<string> Scripts => package.Scripts ?? [];

    /// <summary>Whether a workspace depends on it.</summary>
    public bool IsDirect => Dependents.Exists(edge => edge.Owner.Workspace is not null);
    public List<Edge> Dependencies { get; } = [];
    public List<Edge> Dependents { get; } = [];

    public string Id => field ??= $"{Name}@{(Workspace is null ? Version?.Text : $"workspace:{Workspace.Path}")}";
    public string Label => Workspace?.Label ?? $"{Name} {Version}".TrimEnd();

    public Edge? EdgeTo(string name) => Dependencies.Find(edge => edge.Name == name);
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

    public bool IsExtension => dependency.IsExtension;

    /// <summary>Whether the project itself gives the range, and no package.</summary>
    public bool IsOwn => Owner.Workspace is not null || Resolution is not null || Entry is not null;

    public Dependency? Resolution { get; init; }

    /// <summary>The project's entry that gives the range, and the group through which it is reached.</summary>
    public Entry? Entry { get; init; }
    public GroupName? Group => GroupName.UsedBy(Resolution?.Range ?? Declared);

    /// <summary>The range that is locked. Null if it selects no version in a registry.</summary>
    public ParsedRange? Range => field ??= ParsedRange.Of(Name, dependency.Range);

    /// <summary>The same for all that share its line of the lockfile, and so its version.</summary>
    public string Line => field ??= LockedVersions.KeyOf(Name, dependency.Range);
}

/// <inheritdoc cref="GraphPeer"/>
internal sealed record PeerRequest(Node Subject, string Root, Node Requester, string Name, string Range, bool IsMet)
{
    /// <summary>Null if the subject does not have the package.</summary>
    public Edge? Provided => Subject.EdgeTo(Name);

    /// <summary>The same in another state of the lockfile, whatever the versions.</summary>
    public string Key => $"{Subject.Workspace?.Path ?? $"npm:{Subject.Name}"} {Root} {Name}";

    public bool Admits(VersionNumber? version) =>
        version is not null
        && (ParsedRange.Of(Name, Range) is not { IsSemver: true } range || range.AdmitsAsPeer(version));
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
        Peers =
        [
            .. (answer.Peers ?? []).Select(each => new PeerRequest(
                Nodes[each.Subject],
                each.Root,
                Nodes[each.Requester],
                each.Name,
                each.Range,
                each.IsMet
            )),
        ];
    }

    public Workspace? Root { get; }
    public List<Node> Nodes { get; }
    public List<Edge> Edges { get; } = [];

    public IEnumerable<Node> FromRegistries => Nodes.Where(node => node.Version is not null);

    public List<PeerRequest> Peers { get; }

    public ILookup<string, Node> ByName =>
        field ??= Nodes.Where(node => node.Workspace is null).ToLookup(node => node.Name);

    public ILookup<string, Edge> ByLine => field ??= Edges.ToLookup(edge => edge.Line);

    /// <summary>One dependency for each range that only packages have and that may take another version.</summary>
    public IEnumerable<Edge> LooseLines =>
        ByLine
            .Where(line => line.All(edge => edge is { IsOwn: false, IsPatched: false }))
            .Select(line => line.First())
            .Where(edge => edge is { Range.IsSemver: true, Target.Version: not null });

    /// <summary>The lockfile's lines for the packages from registries.</summary>
    public IEnumerable<LockedLine> Lines =>
        ByLine
            .Select(line => line.First())
            .Where(edge => edge.Target.Version is not null)
            .Select(edge => new LockedLine(edge.Line, edge.Target.Name, edge.Target.Version!.Text));

    /// <summary>A workspace or a package of another state, as this one has it.</summary>
    public Node? Find(Node other) => ById[other.Id].FirstOrDefault();

    public VersionNumber? VersionOn(string line) => ByLine[line].FirstOrDefault()?.Target.Version;

    private ILookup<string, Node> ById => field ??= Nodes.ToLookup(node => node.Id);

    /// <summary>Some nodes, and all that they bring in.</summary>
    /// <param name="targetOf">Where a dependency leads. By default, where it does now.</param>
    public static HashSet<Node> Beneath(IEnumerable<Node> nodes, Func<Edge, Node>? targetOf = null)
    {
        HashSet<Node> seen = [.. nodes];
        Stack<Node> waiting = new(seen);
        while (waiting.TryPop(out var node))
        {
            foreach (var target in node.Dependencies.Select(targetOf ?? (edge => edge.Target)).Where(seen.Add))
                waiting.Push(target);
        }
        return seen;
    }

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
