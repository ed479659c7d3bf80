using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>
/// Where a project's catalogs live: in catalogs.yml with the rc generated from it, or in the rc alone.
/// </summary>
internal sealed record CatalogStore(CatalogsFile? Source, RcFile Rc)
{
    /// <summary>What reading the two files had to say.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    public CatalogSet Catalogs => Source?.Catalogs ?? Rc.Catalogs;
    public Policy Policy => Source?.Policy ?? new Policy();

    /// <summary>The file in which people edit the catalogs.</summary>
    public string Name => Source?.Name ?? Rc.Name;

    /// <summary>What <c>apply</c> would change in the rc.</summary>
    public List<Change> Drift => field ??= Source is null ? [] : Rc.Catalogs.ChangesTo(Source.Catalogs);

    public bool IsUpToDate => Drift.Count == 0 && !Rc.NeedsMending(Catalogs);

    public IEnumerable<Entry> OwnEntries => Catalogs.Groups.SelectMany(group => group.Own);

    /// <summary>The references outside the workspaces, if the loader was asked for them.</summary>
    public IReadOnlyList<OutsideDependency> OutsideReferences { get; init; } = [];

    public Uses UsesIn(IEnumerable<Workspace> workspaces) => new(Catalogs, workspaces, OutsideReferences);

    /// <summary>The range of a reference that only an rc in a parent or home folder resolves.</summary>
    public string? ResolveElsewhere(string package, string reference) =>
        Rc.Catalogs.FindReferenced(reference, package) is null ? Rc.Settings.Resolve(package, reference) : null;

    /// <summary>Whether a reference only looks broken, because its entry is in such an rc.</summary>
    public bool IsResolvedElsewhere(Finding finding) =>
        finding.Kind == FindingKind.BrokenReference
        && ResolveElsewhere(finding.Dependency.Package, Ranges.Unpatched(finding.Dependency.Range)) is not null;

    /// <summary>
    /// The error for an rc that is out of date. An edit of the catalogs applies them, which would undo whatever
    /// someone changed in the rc, so operations that edit refuse with this.
    /// </summary>
    public Diagnostic OutOfDate() => CatalogProblems.OutOfDate(Rc.Name, PullAdvice());

    /// <summary>What to say when applying may undo an edit of the rc, such as a bot's update.</summary>
    public string? PullAdvice()
    {
        if (Drift.Exists(IsDowngrade))
            return CatalogProblems.PullAdvice(Name);
        return Policy.Sync == SyncMode.Auto ? PolicyProblems.PullAdvice : null;
    }

    private static bool IsDowngrade(Change change)
    {
        if (change.From is null || change.To is null)
            return false;
        var from = VersionNumber.Floor(change.Package, change.From);
        var to = VersionNumber.Floor(change.Package, change.To);
        return from is not null && to is not null && to.Value.IsBelow(from.Value);
    }
}
