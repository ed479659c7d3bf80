using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>Judges each dependency by the rules, and holds what they need to know of the whole project.</summary>
internal sealed class Validator(CatalogStore store, List<Workspace> workspaces)
{
    private bool? publishesThroughNpm;

    /// <summary>The store's, unless an edit is being judged before it is made.</summary>
    public CatalogSet Catalogs { get; init; } = store.Catalogs;

    public Policy Policy { get; init; } = store.Policy;

    /// <summary>An install's warnings are read in passing, so they advise nothing that changes a version.</summary>
    public bool IsForInstall { get; init; }

    public CatalogStore Store => store;

    public Resolutions Resolutions => field ??= new(workspaces);

    public HashSet<string?> WorkspaceNames => field ??= [.. workspaces.Select(workspace => workspace.Name)];

    /// <summary>For each package, how many of the workspaces that may use references install it.</summary>
    public Dictionary<string, int> Users =>
        field ??= workspaces
            .Where(workspace => Policy.For(workspace, Catalogs).TakesReferences)
            .SelectMany(workspace =>
                workspace.Dependencies.Where(each => each.IsInstalled).Select(each => each.Key).Distinct()
            )
            .CountBy(package => package)
            .ToDictionary();

    /// <summary>Looking for a near name reads every name, so in a flood of findings only the first get that.</summary>
    public int SpellChecksLeft { get; set; } = 200;

    private bool PublishesThroughNpm => publishesThroughNpm ??= PublishingTools.In(store, workspaces) is not null;

    public WorkspacePolicy PolicyFor(Workspace workspace) =>
        Policy.For(workspace, Catalogs) with
        {
            PublishesThroughNpm = PublishesThroughNpm,
        };

    public List<Finding> Findings() => [.. workspaces.SelectMany(Check)];

    public IEnumerable<Finding> Check(Workspace workspace)
    {
        var policy = PolicyFor(workspace);
        return workspace.Dependencies.Select(dependency => Check(dependency, policy)).OfType<Finding>();
    }

    public Diagnostic Describe(Finding finding) => finding.Describe(this);

    /// <summary>A dependency is reported for the first rule that it breaks.</summary>
    private Finding? Check(Dependency dependency, WorkspacePolicy policy) =>
        PeerReference.Check(dependency, policy)
        ?? BrokenReference.Check(dependency, policy, this)
        ?? RestrictedReference.Check(dependency, policy)
        ?? CheckLiteral(dependency, policy);

    private Finding? CheckLiteral(Dependency dependency, WorkspacePolicy policy) =>
        policy.NeedsLiteralsIn(dependency.Field)
            ? null
            : ShouldUseCatalog.Check(dependency, policy) ?? MissingEntry.Check(dependency, policy, this);
}
