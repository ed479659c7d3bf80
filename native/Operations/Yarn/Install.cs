using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>The validation step of an install, on the manifests in Yarn's memory.</summary>
internal static class Install
{
    public static Outcome Run(Invocation run)
    {
        if (run.LoadStore() is not { } store)
            return Outcome.None;
        // Update bots edit the rc and then refresh the lockfile; failing here would leave their pull request without one.
        if (store.OutOfDate() is { } outOfDate)
            run.Report.Add(
                outOfDate with
                {
                    Severity = run.Request.UpdatesLockfileOnly ? Severity.Warning : Severity.Error,
                }
            );

        var workspaces = run.Request.ReadWorkspaces();
        run.Report.Add(
            Describe(
                Check(run.Request, workspaces, store.Catalogs, store.Policy),
                new FindingMessages(store.Catalogs, store.Name, workspaces),
                store
            )
        );
        return Outcome.None;
    }

    /// <summary>A reference that an rc in a parent or home folder resolves is not broken.</summary>
    public static List<Finding> Check(
        Request request,
        List<Workspace> workspaces,
        CatalogSet catalogs,
        Policy policy
    ) =>
        Validator
            .Check(workspaces, catalogs, policy)
            .FindAll(finding =>
                finding.Kind != FindingKind.BrokenReference
                || request.Unresolved.Contains($"{finding.Dependency.Package}@{finding.Dependency.Range}")
            );

    /// <summary>Rules only warn at install. Without a catalogs.yml the install is Yarn's own.</summary>
    public static IEnumerable<Diagnostic> Describe(
        IEnumerable<Finding> findings,
        FindingMessages messages,
        CatalogStore store
    ) =>
        store.Source is null
            ? []
            : findings.Select(finding =>
                messages.Describe(finding.ByRule ? finding with { Level = Level.Warn } : finding)
            );
}
