using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>What every rule says of a project on disk.</summary>
/// <param name="Problems">The findings in words, and what the rules that are about no one dependency say.</param>
internal sealed record Validation(List<Finding> Findings, List<Diagnostic> Problems)
{
    public static Validation Of(LoadedProject project)
    {
        var (store, workspaces, _) = project;
        var findings = FindingsIn(project);
        return new Validation(
            findings,
            [
                .. store.IsUpToDate ? [] : new[] { store.OutOfDate() },
                .. findings.Select(new Validator(store, workspaces).Describe),
                .. UnresolvableRange.In(project),
                .. SplitFamily.In(store.Catalogs, store.Policy, workspaces).Select(SplitFamily.Describe),
                .. PeerMismatch.In(store, workspaces),
                .. LeavesWorkspace.In(project),
                .. UnmatchedPattern.In(project),
                .. UnusedException.In(project),
            ]
        );
    }

    /// <summary>A reference whose entry is in another rc only looks broken.</summary>
    public static List<Finding> FindingsIn(LoadedProject project) =>
        new Validator(project.Store, project.Workspaces)
            .Findings()
            .FindAll(finding => finding is not BrokenReference || project.Store.FindUsedBy(finding.Dependency) is null);
}
