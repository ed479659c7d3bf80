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

internal sealed record Rule(IReadOnlyList<WorkspacePattern> Workspaces, Usage Usage);

/// <summary>The <c>options</c> and <c>validation</c> of catalogs.yml.</summary>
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

    /// <summary>Whether peer dependencies may be references.</summary>
    public bool PeerReferences { get; init; }

    public IEnumerable<WorkspacePattern> Patterns =>
        Included.Concat(Ignored).Concat(Rules.SelectMany(rule => rule.Workspaces));

    public bool Mentions(GroupName group) => Defaults.Contains(group) || GroupLevels.ContainsKey(group);

    public WorkspacePolicy For(Workspace workspace, CatalogSet catalogs)
    {
        var isCovered = !Ignored.Any(Matches) && (Included.Count == 0 || Included.Any(Matches));
        var rule = isCovered ? Rules.FirstOrDefault(each => each.Workspaces.Any(Matches)) : null;
        return new WorkspacePolicy(this, catalogs, workspace, isCovered, rule?.Usage);

        bool Matches(WorkspacePattern pattern) => pattern.Matches(workspace);
    }
}
