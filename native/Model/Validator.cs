namespace Catalogs.Model;

internal enum FindingKind
{
    ShouldUseCatalog,
    RestrictedReference,
    PeerReference,
    UnusablePeerReference,
    BrokenReference,
}

/// <param name="Groups">For a literal, the candidate groups that have its package.</param>
/// <param name="ByRule">
/// Whether a rule of the <c>validation</c> list set the level, rather than <c>options.validation</c>.
/// </param>
internal sealed record Finding(
    FindingKind Kind,
    Workspace Workspace,
    Dependency Dependency,
    Level Level,
    bool ByRule,
    List<Group> Groups
)
{
    /// <summary>
    /// The candidate whose entry is the same as the literal, so that a reference to it changes no version.
    /// </summary>
    public Group? SameGroup =>
        Groups.Find(group => Ranges.AreSame(group.Entries[Dependency.Package].Range, Dependency.Range));

    public Group SuggestedGroup => SameGroup ?? Groups[0];
}

/// <summary>Judges each dependency against the catalogs and the policy.</summary>
internal static class Validator
{
    public static List<Finding> Check(IEnumerable<Workspace> workspaces, CatalogSet catalogs, Policy policy)
    {
        List<Finding> findings = [];
        foreach (var workspace in workspaces)
        {
            var rules = policy.For(workspace, catalogs);
            foreach (var dependency in workspace.Dependencies)
            {
                var finding = Ranges.IsReference(dependency.Range)
                    ? CheckReference(dependency, rules)
                    : CheckLiteral(dependency, rules);
                if (finding is not null)
                    findings.Add(finding);
            }
        }
        return findings;
    }

    private static Finding? CheckReference(Dependency dependency, WorkspacePolicy rules)
    {
        var isPeer = dependency.Field == Field.PeerDependencies;
        if (isPeer && !rules.Policy.PeerReferences)
            return Refuse(FindingKind.PeerReference, byRule: false);

        var entry = rules.Catalogs.FindReferenced(dependency.Range, dependency.Package);
        if (entry is null)
            return Refuse(FindingKind.BrokenReference, byRule: false);
        if (isPeer && !CanBePeer(entry))
            return Refuse(FindingKind.UnusablePeerReference, byRule: false);
        if (dependency.Field != Field.Resolutions && rules.Rule == Usage.Restrict)
            return Refuse(FindingKind.RestrictedReference, byRule: true);
        return null;

        Finding Refuse(FindingKind kind, bool byRule) =>
            new(kind, rules.Workspace, dependency, Level.Strict, byRule, []);
    }

    /// <summary>What a variable holds is only known to Yarn.</summary>
    private static bool CanBePeer(Entry entry) =>
        VariableDefault.HasVariable(entry.Range) || Ranges.ForPeer(entry.Package, entry.Range) is not null;

    private static Finding? CheckLiteral(Dependency dependency, WorkspacePolicy rules)
    {
        if (!dependency.IsInstalled || !Ranges.IsLiteral(dependency.Range))
            return null;

        var groups = rules.CandidatesWith(dependency.Package);
        var level = rules.LevelOf(groups);
        if (level == Level.Off)
            return null;
        var byRule = rules.Rule is not null;
        return new Finding(FindingKind.ShouldUseCatalog, rules.Workspace, dependency, level, byRule, groups);
    }
}
