namespace Catalogs.Model;

/// <summary>Judges each dependency against the catalogs and the policy.</summary>
/// <param name="project">Every workspace, for the rules that look across them.</param>
internal sealed class Validator(CatalogSet catalogs, Policy policy, List<Workspace> project)
{
    // A project that is in order needs none of these. Two threads may both work one out, which does no harm.
    private HashSet<string?> WorkspaceNames => field ??= [.. project.Select(workspace => workspace.Name)];
    private Dictionary<string, int> Users => field ??= CountUsers();
    private Resolutions Resolutions => field ??= new(project);

    /// <summary>Several threads may each check a part of the project.</summary>
    public List<Finding> Check(IEnumerable<Workspace> workspaces)
    {
        List<Finding> findings = [];
        foreach (var workspace in workspaces)
        {
            var rules = policy.For(workspace, catalogs);
            foreach (var dependency in workspace.Dependencies)
            {
                var finding = Ranges.IsReference(dependency.Range)
                    ? CheckReference(dependency, rules)
                    : CheckLiteral(dependency, rules) ?? CheckPatched(dependency, rules);
                if (finding is not null)
                    findings.Add(finding);
            }
        }
        return findings;
    }

    private static IEnumerable<string> PackagesOf(Workspace workspace) =>
        workspace.Dependencies.Where(each => each.IsInstalled).Select(each => each.Key).Distinct();

    /// <summary>What a variable holds is only known to Yarn.</summary>
    private static bool CanBePeer(Entry entry) =>
        VariableDefault.HasVariable(entry.Range) || Ranges.ForPeer(entry.Package, entry.Range) is not null;

    private Finding? CheckReference(Dependency dependency, WorkspacePolicy rules)
    {
        var isPeer = dependency.Field == Field.PeerDependencies;
        if (isPeer && !policy.PeerReferences)
            return Refuse(FindingKind.PeerReference, byRule: false);

        var entry = catalogs.FindReferenced(dependency.Range, dependency.Package);
        if (entry is null)
            return Broken(dependency, rules.Workspace);
        if (isPeer && !CanBePeer(entry))
            return Refuse(FindingKind.UnusablePeerReference, byRule: false);
        if (dependency.Field != Field.Resolutions && rules.Rule == Usage.Restrict)
            return Refuse(FindingKind.RestrictedReference, byRule: true);
        return null;

        Finding Refuse(FindingKind kind, bool byRule) =>
            new(kind, rules.Workspace, dependency, Level.Strict, byRule, []);
    }

    private Finding? CheckPatched(Dependency dependency, WorkspacePolicy rules)
    {
        var isBroken =
            dependency.Field != Field.PeerDependencies
            && dependency.Reference is not null
            && catalogs.FindUsedBy(dependency) is null;
        return isBroken ? Broken(dependency, rules.Workspace) : null;
    }

    /// <summary>Yarn applies resolutions first, and never looks up a reference that one has replaced.</summary>
    private Finding Broken(Dependency dependency, Workspace workspace)
    {
        var resolution = dependency.IsInstalled
            ? Resolutions.Applied(workspace, dependency.Key, dependency.Range)
            : null;
        var level = resolution is null ? Level.Strict : Level.Warn;
        return new Finding(FindingKind.BrokenReference, workspace, dependency, level, ByRule: false, [])
        {
            ReplacedBy = resolution?.Key,
        };
    }

    private Finding? CheckLiteral(Dependency dependency, WorkspacePolicy rules)
    {
        if (!dependency.IsInstalled || !Ranges.IsLiteral(dependency.Range))
            return null;

        var package = dependency.Key;
        var groups = rules.CandidatesWith(package);
        var isListed = groups.Count > 0;
        if (!isListed && !NeedsEntry(package))
            return null;

        var level = isListed ? rules.LevelOf(groups) : rules.LevelOf(policy.GroupFor(package, catalogs));
        if (level == Level.Off || rules.Excepts(package))
            return null;
        var kind = isListed ? FindingKind.ShouldUseCatalog : FindingKind.MissingEntry;
        return new Finding(kind, rules.Workspace, dependency, level, ByRule: rules.Rule is not null, groups)
        {
            Users = isListed ? 0 : Users.GetValueOrDefault(package),
        };
    }

    private bool NeedsEntry(string package)
    {
        if (policy.Require == Requirement.Listed)
            return false;
        var isRequired = policy.Require == Requirement.All || Users.GetValueOrDefault(package) >= 2;
        return isRequired && !WorkspaceNames.Contains(package) && PackageName.IsValid(package);
    }

    /// <summary>For each package, how many of the workspaces that may use references install it.</summary>
    private Dictionary<string, int> CountUsers()
    {
        var covered = project.Where(workspace => policy.For(workspace, catalogs).TakesReferences);
        return covered.SelectMany(PackagesOf).CountBy(package => package).ToDictionary();
    }
}
