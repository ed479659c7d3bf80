namespace Catalogs.Model;

internal enum FindingKind
{
    ShouldUseCatalog,
    RestrictedReference,
    PeerReference,
    BrokenReference,
}

/// <param name="Groups">For a literal, the candidate groups that have its package.</param>
/// <param name="ByRule">Whether a rule of the <c>validation</c> list set the level, rather than <c>options.validation</c>.</param>
internal sealed record Finding(
    FindingKind Kind,
    Workspace Workspace,
    Dependency Dependency,
    Level Level,
    bool ByRule,
    List<Group> Groups
)
{
    /// <summary>The candidate whose entry is the same as the literal, so that a reference to it changes no version.</summary>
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
                if (Check(dependency, rules) is { } finding)
                    findings.Add(finding);
            }
        }
        return findings;
    }

    private static Finding? Check(Dependency dependency, WorkspacePolicy rules)
    {
        if (Ranges.IsReference(dependency.Range))
        {
            FindingKind? kind =
                dependency.Field == Field.PeerDependencies ? FindingKind.PeerReference
                : rules.Catalogs.FindReferenced(dependency.Range, dependency.Package) is null
                    ? FindingKind.BrokenReference
                : dependency.IsInstalled && rules.Rule == Usage.Restrict ? FindingKind.RestrictedReference
                : null;
            return kind is null
                ? null
                : new Finding(
                    kind.Value,
                    rules.Workspace,
                    dependency,
                    Level.Strict,
                    kind == FindingKind.RestrictedReference,
                    []
                );
        }

        if (!dependency.IsInstalled || !Ranges.IsLiteral(dependency.Range))
            return null;
        var groups = rules.CandidatesWith(dependency.Package);
        return rules.LevelOf(groups) is not Level.Off and var level
            ? new Finding(
                FindingKind.ShouldUseCatalog,
                rules.Workspace,
                dependency,
                level,
                rules.Rule is not null,
                groups
            )
            : null;
    }
}
