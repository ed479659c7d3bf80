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

    public IEnumerable<WorkspacePattern> Patterns =>
        Included.Concat(Ignored).Concat(Rules.SelectMany(rule => rule.Workspaces));

    public bool Mentions(GroupName group) => Defaults.Contains(group) || GroupLevels.ContainsKey(group);

    public WorkspacePolicy For(Workspace workspace, CatalogSet catalogs)
    {
        var isCovered = !Ignored.Any(Matches) && (Included.Count == 0 || Included.Any(Matches));
        return new WorkspacePolicy(
            this,
            catalogs,
            workspace,
            isCovered,
            isCovered ? Rules.FirstOrDefault(rule => rule.Workspaces.Any(Matches))?.Usage : null
        );

        bool Matches(WorkspacePattern pattern) => pattern.Matches(workspace);
    }
}

/// <summary>The policy as it applies to one workspace.</summary>
/// <param name="Rule">What the first matching rule says.</param>
internal sealed record WorkspacePolicy(
    Policy Policy,
    CatalogSet Catalogs,
    Workspace Workspace,
    bool IsCovered,
    Usage? Rule
)
{
    /// <summary>Whether commands may write references here without being asked to.</summary>
    public bool TakesReferences => IsCovered && Rule != Usage.Restrict;

    /// <summary>The groups in which a literal here should be looked for, the preferred one first.</summary>
    private List<Group> Candidates =>
        field ??=
            Policy.Defaults.Count > 0 ? [.. Policy.Defaults.Select(name => Catalogs[name]).OfType<Group>()]
            : Policy.DefaultsToMostUsed
                ? [.. Catalogs.Groups.OrderByDescending(group => References.GetValueOrDefault(group.Name))]
            : Catalogs.Groups;

    private Dictionary<GroupName, int> References =>
        field ??= Workspace
            .Dependencies.Where(dependency => dependency.IsInstalled)
            .Select(dependency => GroupName.OfReference(dependency.Range))
            .OfType<GroupName>()
            .CountBy(name => name)
            .ToDictionary();

    public List<Group> CandidatesWith(string package) =>
        Candidates.FindAll(group => group.Entries.ContainsKey(package));

    /// <summary>The groups that <c>yarn add</c> may pick by itself for a package, in order.</summary>
    public IEnumerable<Group> DefaultsWith(string package) =>
        !TakesReferences || (Policy.Defaults.Count == 0 && !Policy.DefaultsToMostUsed)
            ? []
            : CandidatesWith(package)
                .Where(group =>
                    !Policy.DefaultsToMostUsed || References.Count == 0 || References.ContainsKey(group.Name)
                );

    /// <summary>The level of a literal whose package these groups have.</summary>
    public Level LevelOf(List<Group> groups) =>
        Rule switch
        {
            _ when groups.Count == 0 || !IsCovered => Level.Off,
            Usage.Optional or Usage.Restrict => Level.Off,
            Usage.Warn => Level.Warn,
            Usage.Strict => Level.Strict,
            _ => groups.Max(LevelOf),
        };

    private Level LevelOf(Group group)
    {
        for (var each = group; each is not null; each = each.Parent)
        {
            if (Policy.GroupLevels.TryGetValue(each.Name, out var level))
                return level;
        }
        return Policy.Level;
    }
}
