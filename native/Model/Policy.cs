namespace Catalogs.Model;

/// <summary>How a literal that should be a reference is treated, from the mildest up.</summary>
internal enum Level
{
    Off,
    Warn,
    Strict,
}

internal enum Usage
{
    Optional,
    Warn,
    Strict,
    Restrict,
}

/// <summary>
/// Which literals should be references: those of packages that a group has, of shared ones too, or all.
/// </summary>
internal enum Requirement
{
    Listed,
    Shared,
    All,
}

/// <summary>Whether commands apply an edited catalogs.yml by themselves.</summary>
internal enum SyncMode
{
    Manual,
    Auto,
}

/// <summary>The packages whose new entries go to a group.</summary>
internal sealed record Placement(GroupName Group, IReadOnlyList<PackagePattern> Packages);

internal sealed record Rule(IReadOnlyList<WorkspacePattern> Workspaces, Usage Usage);

/// <summary>Everything in catalogs.yml but its groups.</summary>
internal sealed record Policy
{
    /// <summary>Empty when <c>default</c> is unset or <c>max</c>.</summary>
    public IReadOnlyList<GroupName> Defaults { get; init; } = [];
    public bool DefaultsToMostUsed { get; init; }

    /// <summary>The level of a group that <see cref="GroupLevels"/> does not cover.</summary>
    public Level Level { get; init; } = Level.Warn;
    public IReadOnlyDictionary<GroupName, Level> GroupLevels { get; init; } = new Dictionary<GroupName, Level>();
    public IReadOnlyList<WorkspacePattern> Included { get; init; } = [];
    public IReadOnlyList<WorkspacePattern> Ignored { get; init; } = [];
    public IReadOnlyList<Rule> Rules { get; init; } = [];
    public IReadOnlyList<ExceptionRule> Exceptions { get; init; } = [];
    public IReadOnlyList<UpdateRule> Updates { get; init; } = [];
    public SyncMode Sync { get; init; }
    public Requirement Require { get; init; }
    public IReadOnlyList<Placement> Placements { get; init; } = [];

    /// <summary>Whether peer dependencies may be references.</summary>
    public bool PeerReferences { get; init; }

    /// <summary>Whether <c>yarn remove</c> takes out an entry with its last use.</summary>
    public bool PrunesOnRemove { get; init; }

    public Families Families { get; init; } = Families.None;

    /// <summary>Whether an upgrade keeps to the versions that break no peer range.</summary>
    public bool RespectPeers { get; init; }

    public IEnumerable<WorkspacePattern> Patterns =>
        Included.Concat(Ignored).Concat(Rules.SelectMany(rule => rule.Workspaces));

    public bool Mentions(GroupName group) =>
        Defaults.Contains(group)
        || GroupLevels.ContainsKey(group)
        || Updates.Any(rule => rule.Groups?.Contains(group) == true);

    /// <summary>The rule for how far a group's range for a package may move without being named, if any.</summary>
    public UpdateRule? RuleFor(GroupName group, string package) =>
        Updates.FirstOrDefault(rule => rule.Matches(group, package));

    /// <summary>A group's own level, else its nearest ancestor's.</summary>
    public Level LevelOf(GroupName group)
    {
        if (GroupLevels.TryGetValue(group, out var level))
            return level;
        return group.Parent is { } parent ? LevelOf(parent) : Level;
    }

    public GroupName? PlacementOf(string package) =>
        Placements.FirstOrDefault(placement => placement.Packages.Any(pattern => pattern.Matches(package)))?.Group;

    /// <summary>Where a package's entry goes when no group is named. One that root has already stays there.</summary>
    public GroupName GroupFor(string package, CatalogSet catalogs)
    {
        var placed = PlacementOf(package) ?? GroupName.Root;
        var isOnlyInRoot = catalogs.Find(placed, package) is null && catalogs.Find(GroupName.Root, package) is not null;
        return isOnlyInRoot ? GroupName.Root : placed;
    }

    public WorkspacePolicy For(Workspace workspace, CatalogSet catalogs)
    {
        var isCovered = !Ignored.Any(Matches) && (Included.Count == 0 || Included.Any(Matches));
        var rule = isCovered ? Rules.FirstOrDefault(each => each.Workspaces.Any(Matches)) : null;
        return new WorkspacePolicy(this, catalogs, workspace, isCovered, rule?.Usage);

        bool Matches(WorkspacePattern pattern) => pattern.Matches(workspace);
    }
}
