using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;

namespace Catalogs.Features.Validate;

/// <summary>The rewrites and the new entries that settle findings.</summary>
/// <param name="mayChangeVersions">Whether a literal may give way to an entry that differs from it.</param>
internal sealed class Fixes(LoadedProject project, bool mayChangeVersions)
{
    private readonly CatalogSet catalogs = project.Store.Catalogs;
    private readonly Policy policy = project.Store.Policy;
    private readonly Validator validator = new(project.Store, project.Workspaces);

    public List<Rewrite> Rewrites { get; } = [];
    public List<Change> Changes { get; } = [];

    /// <summary>What the workspaces that may use references install, without the literals that are meant.</summary>
    private ILookup<string, Declared> Users =>
        field ??= project.Workspaces.SelectMany(UnexceptedIn).ToLookup(each => each.Dependency.Key);

    public void Settle(IEnumerable<Finding> findings)
    {
        var byIsMissing = findings.ToLookup(finding => finding is MissingEntry);
        Rewrites.AddRange(byIsMissing[false].Select(each => each.Fix(validator, mayChangeVersions)).OfType<Rewrite>());
        foreach (var ofPackage in byIsMissing[true].GroupBy(finding => finding.Dependency.Key))
            SettleMissing(ofPackage.Key, [.. ofPackage]);
    }

    private IEnumerable<Declared> UnexceptedIn(Workspace workspace)
    {
        var rules = validator.PolicyFor(workspace);
        var installed = Declared.In([workspace]).Where(each => rules.TakesReferences && each.Dependency.IsInstalled);
        return installed.Where(each =>
            Ranges.IsReference(each.Range)
            || !(rules.Excepts(each.Dependency.Key) || rules.NeedsLiteralsIn(each.Dependency.Field))
        );
    }

    /// <summary>Where workspaces disagree, somebody has to pick the range.</summary>
    private void SettleMissing(string package, List<Finding> findings)
    {
        var range = findings[0].Dependency.Range;
        var users = Users[package]
            .Where(each => Ranges.IsLiteral(each.Range) || Ranges.IsReference(each.Range))
            .ToList();
        if (
            !users.TrueForAll(each =>
                Ranges.AreSame(package, range, catalogs.FindReferenced(each.Range, package)?.Range ?? each.Range)
            )
        )
            return;

        var referenced = users
            .Select(each => GroupName.OfReference(each.Range))
            .FirstOrDefault(name => name is not null);
        var group = referenced ?? policy.GroupFor(package, catalogs);
        var existing = catalogs.FindOrInherit(group, package);
        if (existing is not null && !Ranges.AreSame(existing.Package, existing.Range, range))
            return;

        var fixes = findings.ConvertAll(finding => new Rewrite(finding.Workspace, finding.Dependency, group.Reference));
        fixes.RemoveAll(fix => !mayChangeVersions && validator.Resolutions.SwitchedBy(fix) is not null);
        Rewrites.AddRange(fixes);
        if (existing is null && fixes.Count > 0)
            Changes.Add(new Change(group, package, null, range));
    }
}
