using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>Validation as an install does it, of the catalogs and manifests that it is about to resolve.</summary>
internal sealed class InstallCheck(
    CatalogStore store,
    CatalogSet catalogs,
    List<Workspace> workspaces,
    YarnsMemory memory
)
{
    private const int MostUsageWarnings = 10;

    private readonly HashSet<string> unresolved = [.. memory.Unresolved];

    public FindingMessages Messages { get; } = new(catalogs, store.Name, workspaces) { IsForInstall = true };

    public List<Finding> Findings()
    {
        var policy = store.Policy with { PeerReferences = store.Policy.PeerReferences && memory.KeepsPeerReferences };
        return new Validator(catalogs, policy, workspaces).Check(workspaces).FindAll(IsReal);
    }

    /// <summary>Rules only warn at install. Without a catalogs.yml the install is Yarn's own.</summary>
    public List<Diagnostic> Describe(IEnumerable<Finding> findings)
    {
        if (store.Source is null)
            return [];
        List<Diagnostic> problems = [];
        var usageWarnings = 0;
        foreach (var found in findings)
        {
            var finding = found.ByRule ? found with { Level = Level.Warn } : found;
            var isWarning = finding.Level == Level.Warn;
            if (isWarning)
                usageWarnings++;
            if (!isWarning || usageWarnings <= MostUsageWarnings)
                problems.Add(Messages.Describe(finding));
        }
        if (usageWarnings > MostUsageWarnings)
            problems.Add(DependencyProblems.MoreWarnings(usageWarnings - MostUsageWarnings));
        return problems;
    }

    /// <summary>A reference that an rc in a parent or home folder resolves is not broken.</summary>
    private bool IsReal(Finding finding) =>
        finding.Kind != FindingKind.BrokenReference
        || unresolved.Contains($"{finding.Dependency.Package}@{finding.Dependency.Range}");
}
