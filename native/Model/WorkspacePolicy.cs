namespace Catalogs.Model;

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

    /// <summary>Whether the project's release tool would upload a reference as it is.</summary>
    public bool PublishesThroughNpm { get; init; }

    /// <summary>The groups in which a literal here should be looked for, the preferred one first.</summary>
    private List<Group> Candidates => field ??= FindCandidates();

    private Func<string, bool> IsExcepted => field ??= Policy.Exceptions.In(Workspace);

    /// <summary>Whether a field has to keep its literals: no command moves them, and no rule reports them.</summary>
    public bool NeedsLiteralsIn(Field field) => PublishesThroughNpm && Workspace.Publishes(field);

    public bool Excepts(string package) => IsExcepted(package);

    /// <summary>
    /// The group that the policy puts a package's entry in is a candidate for it, whatever the defaults.
    /// </summary>
    public List<Group> CandidatesWith(string package)
    {
        var groups = Candidates.FindAll(group => group.Entries.ContainsKey(package));
        if (Policy.Require == Requirement.Listed && Policy.PlacementOf(package) is null)
            return groups;

        var home = Catalogs[Policy.GroupFor(package, Catalogs)];
        if (home is not null && home.Entries.ContainsKey(package) && !groups.Exists(group => group.Name == home.Name))
            groups.Add(home);
        return groups;
    }

    /// <summary>The groups that <c>yarn add</c> may pick by itself for a package, in order.</summary>
    public List<Group> DefaultsWith(string package)
    {
        var hasDefault = Policy.Defaults.Count > 0 || Policy.DefaultsToMostUsed;
        return hasDefault && TakesReferences && !Excepts(package) ? CandidatesWith(package) : [];
    }

    /// <summary>The level of a literal whose package these groups have.</summary>
    public Level LevelOf(List<Group> groups) =>
        groups.Count == 0 ? Level.Off : groups.Max(group => LevelOf(group.Name));

    /// <summary>The level of a literal that belongs in a group, which need not exist.</summary>
    public Level LevelOf(GroupName group) =>
        Rule switch
        {
            _ when !IsCovered => Level.Off,
            Usage.Optional or Usage.Restrict => Level.Off,
            Usage.Warn => Level.Warn,
            Usage.Strict => Level.Strict,
            _ => Policy.LevelOf(group),
        };

    private List<Group> FindCandidates()
    {
        if (Policy.Defaults.Count > 0)
            return [.. Policy.Defaults.Select(name => Catalogs[name]).OfType<Group>()];
        if (!Policy.DefaultsToMostUsed)
            return Catalogs.Groups;

        var installed = Workspace.Dependencies.Where(dependency => dependency.IsInstalled);
        var referenced = installed.Select(dependency => GroupName.OfReference(dependency.Range)).OfType<GroupName>();
        var counts = referenced.CountBy(name => name).ToDictionary();
        var used = Catalogs.Groups.FindAll(group => counts.ContainsKey(group.Name));
        return used.Count == 0 ? Catalogs.Groups : [.. used.OrderByDescending(group => counts[group.Name])];
    }
}
