using Catalogs.Model.Versions;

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
    // Each is set with its list, so that a copy never has the index of another.
    private readonly PatternIndex included = PatternIndex.Empty;
    private readonly PatternIndex ignored = PatternIndex.Empty;
    private readonly PatternIndex rules = PatternIndex.Empty;
    private readonly PatternIndex updates = PatternIndex.Empty;
    private readonly PatternIndex placements = PatternIndex.Empty;

    /// <summary>Empty when <c>default</c> is unset or <c>max</c>.</summary>
    public IReadOnlyList<GroupName> Defaults { get; init; } = [];
    public bool DefaultsToMostUsed { get; init; }

    /// <summary>The level of a group that <see cref="GroupLevels"/> does not cover.</summary>
    public Level Level { get; init; } = Level.Warn;
    public IReadOnlyDictionary<GroupName, Level> GroupLevels { get; init; } = new Dictionary<GroupName, Level>();
    public IReadOnlyList<WorkspacePattern> Included
    {
        get;
        init => (field, included) = (value, PatternIndex.Of([value]));
    } = [];
    public IReadOnlyList<WorkspacePattern> Ignored
    {
        get;
        init => (field, ignored) = (value, PatternIndex.Of([value]));
    } = [];
    public IReadOnlyList<Rule> Rules
    {
        get;
        init => (field, rules) = (value, PatternIndex.Of(value.Select(rule => rule.Workspaces)));
    } = [];
    public Exceptions Exceptions { get; init; } = Exceptions.None;
    public IReadOnlyList<UpdateRule> Updates
    {
        get;
        init => (field, updates) = (value, PatternIndex.Of(value.Select(rule => rule.Packages)));
    } = [];
    public SyncMode Sync { get; init; }
    public Requirement Require { get; init; }
    public IReadOnlyList<Placement> Placements
    {
        get;
        init => (field, placements) = (value, PatternIndex.Of(value.Select(placement => placement.Packages)));
    } = [];

    /// <summary>Whether peer dependencies may be references.</summary>
    public bool PeerReferences { get; init; }

    /// <summary>Whether <c>yarn remove</c> takes out an entry with its last use.</summary>
    public bool PrunesOnRemove { get; init; }

    public Families Families { get; init; } = Families.None;

    /// <summary>Whether an upgrade keeps to the versions that break no peer range.</summary>
    public bool RespectPeers { get; init; } = true;

    public ILookup<string, Skip> Skips { get; init; } = Array.Empty<Skip>().ToLookup(skip => skip.Package);

    /// <summary>The steps of <c>--verify</c>.</summary>
    public IReadOnlyList<VerifyStep> Verify { get; init; } = [];

    /// <summary>The patterns of the options and of the rules that match no workspace.</summary>
    public IEnumerable<WorkspacePattern> Unmatched(List<Workspace> workspaces)
    {
        List<WorkspacePattern> patterns = [.. Included, .. Ignored, .. Rules.SelectMany(rule => rule.Workspaces)];
        var index = PatternIndex.Of(patterns.Select(pattern => new[] { pattern }));
        HashSet<int> matched = [];
        for (var next = 0; next < workspaces.Count && matched.Count < patterns.Count; next++)
            matched.UnionWith(index.Matching(workspaces[next]));
        return patterns.Where((_, position) => !matched.Contains(position));
    }

    public bool Mentions(GroupName group) =>
        Defaults.Contains(group)
        || GroupLevels.ContainsKey(group)
        || Updates.Any(rule => rule.Groups?.Contains(group) == true);

    /// <summary>The rule for how far a group's range for a package may move without being named, if any.</summary>
    /// <param name="group">Null for a range that is in no group, which keeps to the rules that name none.</param>
    public UpdateRule? RuleFor(GroupName? group, string package)
    {
        foreach (var position in updates.Matching(package))
        {
            if (Updates[position].Groups is not { } groups || (group is { } name && groups.Contains(name)))
                return Updates[position];
        }
        return null;
    }

    /// <summary>The first line of <c>skip</c> that covers a version.</summary>
    public Skip? SkipFor(string package, VersionNumber version) =>
        Skips[package].FirstOrDefault(skip => skip.Versions.Include(version));

    /// <summary>A group's own level, else its nearest ancestor's.</summary>
    public Level LevelOf(GroupName group)
    {
        if (GroupLevels.TryGetValue(group, out var level))
            return level;
        return group.Parent is { } parent ? LevelOf(parent) : Level;
    }

    public GroupName? PlacementOf(string package) =>
        placements.Matching(package) is [var first, ..] ? Placements[first].Group : null;

    /// <summary>
    /// Where a package's entry goes when no group is named: to its placement, else to its family, else to root. One
    /// that root has already stays there.
    /// </summary>
    public GroupName GroupFor(string package, CatalogSet catalogs)
    {
        var placed = PlacementOf(package) ?? GroupsOfFamily(package, catalogs).FirstOrDefault()?.Name ?? GroupName.Root;
        var isOnlyInRoot = catalogs.Find(placed, package) is null && catalogs.Find(GroupName.Root, package) is not null;
        return isOnlyInRoot ? GroupName.Root : placed;
    }

    /// <summary>
    /// The groups that have a line for another member of a package's family: root, the defaults, the rest.
    /// </summary>
    public IEnumerable<Group> GroupsOfFamily(string package, CatalogSet catalogs) =>
        Families.Of(package) is null
            ? []
            : catalogs
                .Groups.Where(group => Families.SiblingsIn(group, package).Any(entry => entry.Group == group.Name))
                .OrderBy(group => group.Name.IsRoot ? -1 : Defaults.TakeWhile(name => name != group.Name).Count());

    public WorkspacePolicy For(Workspace workspace, CatalogSet catalogs)
    {
        var isCovered =
            ignored.Matching(workspace) is [] && (Included.Count == 0 || included.Matching(workspace) is not []);
        var rule = isCovered && rules.Matching(workspace) is [var first, ..] ? Rules[first] : null;
        return new WorkspacePolicy(this, catalogs, workspace, isCovered, rule?.Usage);
    }
}
