using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Rules;

/// <summary>The errors at which an install would stop after an edit, and does not before it.</summary>
internal sealed record NewErrors(List<Finding> Findings, List<Split> Splits, Validator Validator)
{
    public bool Any => Findings.Count + Splits.Count > 0;

    /// <summary>Each package that is involved, with a clause that says how.</summary>
    public IEnumerable<(string Package, string Cause)> Causes =>
        Findings
            .Select(each => (each.Dependency.Package, $"installs would stop at its range in {each.Workspace.Label}"))
            .Concat(
                Splits.SelectMany(
                    split => new[] { split.Leader, split.Other },
                    (split, member) => (member.Entry.Package, $"installs would stop, since {SplitFamily.Clause(split)}")
                )
            );

    public static NewErrors Between(LoadedProject before, LoadedProject after)
    {
        var (findings, splits) = (FindingsIn(after), SplitsIn(after));
        var oldFindings = findings.Count == 0 ? [] : FindingsIn(before).Select(KeyOf).ToHashSet();
        var oldSplits = splits.Count == 0 ? [] : SplitsIn(before).SelectMany(KeysOf).ToHashSet();
        return new NewErrors(
            findings.FindAll(finding => !oldFindings.Contains(KeyOf(finding))),
            splits.FindAll(split => !KeysOf(split).Any(oldSplits.Contains)),
            new Validator(after.Store, after.Workspaces) { IsForInstall = true }
        );

        static string KeyOf(Finding finding) =>
            $"{finding.Workspace.Path} {finding.Dependency.Field} {finding.Dependency.Package}";

        // A split is the same while its family is split in that place, and also if its group only gets another name.
        string[] KeysOf(Split split) =>
            [
                $"{split.Workspace?.Path ?? split.Leader.Group.Reference} "
                    + $"{after.Store.Policy.Families.Of(split.Leader.Entry.Package)?.Location}",
                $"{split.Workspace?.Path} {SplitFamily.Clause(split)}",
            ];
    }

    private static List<Finding> FindingsIn(LoadedProject project) =>
        Validation
            .FindingsIn(project)
            .FindAll(finding =>
                finding.StopsInstalls && (project.Store.Source is not null || finding is BrokenReference)
            );

    private static List<Split> SplitsIn(LoadedProject project) =>
        SplitFamily
            .In(project.Store.Catalogs, project.Store.Policy, project.Workspaces)
            .FindAll(split => split.Level == Level.Strict);
}
