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

    /// <summary>The groups in which a literal here should be looked for, the preferred one first.</summary>
    private List<Group> Candidates => field ??= FindCandidates();

    private Dictionary<GroupName, int> References => field ??= CountReferences();

    public List<Group> CandidatesWith(string package) =>
        Candidates.FindAll(group => group.Entries.ContainsKey(package));

    /// <summary>The groups that <c>yarn add</c> may pick by itself for a package, in order.</summary>
    public IEnumerable<Group> DefaultsWith(string package)
    {
        var hasDefault = Policy.Defaults.Count > 0 || Policy.DefaultsToMostUsed;
        if (!TakesReferences || !hasDefault)
            return [];

        var candidates = CandidatesWith(package);
        if (!Policy.DefaultsToMostUsed || References.Count == 0)
            return candidates;
        return candidates.Where(group => References.ContainsKey(group.Name));
    }

    /// <summary>The level of a literal whose package these groups have.</summary>
    public Level LevelOf(List<Group> groups)
    {
        if (groups.Count == 0 || !IsCovered)
            return Level.Off;
        return Rule switch
        {
            Usage.Optional or Usage.Restrict => Level.Off,
            Usage.Warn => Level.Warn,
            Usage.Strict => Level.Strict,
            _ => groups.Max(LevelOf),
        };
    }

    private Level LevelOf(Group group)
    {
        for (var each = group; each is not null; each = each.Parent)
        {
            if (Policy.GroupLevels.TryGetValue(each.Name, out var level))
                return level;
        }
        return Policy.Level;
    }

    private List<Group> FindCandidates()
    {
        if (Policy.Defaults.Count > 0)
            return [.. Policy.Defaults.Select(name => Catalogs[name]).OfType<Group>()];
        if (Policy.DefaultsToMostUsed)
            return [.. Catalogs.Groups.OrderByDescending(group => References.GetValueOrDefault(group.Name))];
        return Catalogs.Groups;
    }

    private Dictionary<GroupName, int> CountReferences()
    {
        var installed = Workspace.Dependencies.Where(dependency => dependency.IsInstalled);
        var groups = installed.Select(dependency => GroupName.OfReference(dependency.Range)).OfType<GroupName>();
        return groups.CountBy(name => name).ToDictionary();
    }
}
