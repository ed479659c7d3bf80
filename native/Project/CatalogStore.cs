using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>Where a project's catalogs live: in catalogs.yml with the rc generated from it, or in the rc alone.</summary>
internal sealed record CatalogStore(CatalogsFile? Source, RcFile Rc)
{
    public CatalogSet Catalogs => Source?.Catalogs ?? Rc.Catalogs;
    public Policy Policy => Source?.Policy ?? new Policy();

    /// <summary>The file in which people edit the catalogs.</summary>
    public string Name => Source?.Name ?? Rc.Name;

    /// <summary>What <c>apply</c> would change in the rc.</summary>
    public List<Change> Drift => field ??= Source is null ? [] : Rc.Catalogs.ChangesTo(Source.Catalogs);

    public bool IsUpToDate => Drift.Count == 0 && Rc.Malformed.Count == 0;

    /// <summary>Reads the two files side by side. Null when either has errors.</summary>
    public static CatalogStore? Load(ProjectFolder project, List<Diagnostic> problems)
    {
        List<Diagnostic> rcProblems = [];
        var reading = new Background<RcFile?>(() => RcFile.Read(project.Read(project.RcName), rcProblems));

        var (usual, other) = (project.Read(CatalogsFile.UsualName), project.Read(CatalogsFile.OtherName));
        var file = usual.Exists ? usual : other;
        CatalogsFile? source = null;
        if (usual.Exists && other.Exists)
            problems.Add(FileProblems.TwoCatalogsFiles(other.At(0)));
        else if (file.Exists)
            source = CatalogsFile.Read(file, problems);

        var rc = reading.Result;
        problems.AddRange(rcProblems);
        if (rc is { Malformed.Count: > 0 } && !file.Exists)
        {
            problems.AddRange(rc.Malformed);
            return null;
        }
        return rc is null || (file.Exists && source is null) ? null : new CatalogStore(source, rc);
    }

    public Uses UsesIn(IEnumerable<Workspace> workspaces) => new(Catalogs, workspaces, Rc.ExtensionReferences());

    /// <summary>The error for an rc that is out of date, if it is.</summary>
    public Diagnostic? OutOfDate() => IsUpToDate ? null : CatalogProblems.OutOfDate(Rc.Name, PullAdvice());

    /// <summary>What to say when the rc has a higher version, as it does after a bot's update.</summary>
    public string? PullAdvice() => Drift.Exists(IsDowngrade) ? CatalogProblems.PullAdvice(Name) : null;

    /// <summary>
    /// The edits that give the project these groups, catalogs.yml first: a command that dies between the two leaves an
    /// rc that <c>apply</c> can finish. Null, with a problem, when they cannot be made.
    /// </summary>
    public CatalogPlan? Plan(List<GroupDefinition> groups, List<Diagnostic> problems)
    {
        if (groups.SequenceEqual(Catalogs.Groups.Select(group => group.Definition)))
            return new CatalogPlan(Catalogs, []);

        List<FileEdit> edits = [];
        CatalogSet catalogs;
        if (Source is null)
        {
            catalogs = CatalogSet.Flat(groups);
        }
        else
        {
            List<Diagnostic> rereading = [];
            var edited = Source.With(groups, rereading) is { } file ? CatalogsFile.Read(file, rereading) : null;
            problems.AddRange(rereading.Where(problem => problem.IsError));
            if (edited is null)
                return null;
            edits.Add(new FileEdit(Source.Document.File, edited.Document.File));
            catalogs = edited.Catalogs;
        }
        if (PlanRc(catalogs, problems) is not { } rcEdits)
            return null;
        return new CatalogPlan(catalogs, [.. edits, .. rcEdits]);
    }

    /// <summary>The edit that makes the rc hold these catalogs, if it does not already.</summary>
    public List<FileEdit>? PlanRc(CatalogSet catalogs, List<Diagnostic> problems) =>
        Rc.Malformed.Count == 0 && Rc.Catalogs.ChangesTo(catalogs).Count == 0 ? []
        : Rc.With(catalogs, Source?.Name, problems) is { } file ? [new FileEdit(Rc.Document.File, file)]
        : null;

    private static bool IsDowngrade(Change change) =>
        change is { From: { } from, To: { } to }
        && VersionNumber.Floor(change.Package, from) is { } high
        && VersionNumber.Floor(change.Package, to) is { } low
        && low.IsBelow(high);
}

/// <summary>The catalogs as they will be, and the edits that get there.</summary>
internal sealed record CatalogPlan(CatalogSet Catalogs, List<FileEdit> Edits);
