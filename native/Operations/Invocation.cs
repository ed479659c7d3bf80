using System.Diagnostics.CodeAnalysis;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>One run of an operation: its request, its report, and the reading that operations share. What fails is reported.</summary>
internal sealed class Invocation(Request request, ProjectFolder project, Report report)
{
    public Request Request { get; } = request;
    public ProjectFolder Project { get; } = project;
    public Report Report { get; } = report;

    /// <summary>Set when the request should be repeated with Yarn's list of workspaces.</summary>
    public bool NeedsWorkspacePaths { get; private set; }

    /// <summary>Runs a step that collects problems, and reports them.</summary>
    public T Reporting<T>(Func<List<Diagnostic>, T> step)
    {
        List<Diagnostic> problems = [];
        var result = step(problems);
        Report.Add(problems);
        return result;
    }

    public Outcome Refuse(params IEnumerable<Diagnostic> problems)
    {
        Report.Add(problems);
        return Outcome.None;
    }

    public CatalogStore? LoadStore() => Reporting(problems => CatalogStore.Load(Project, problems));

    /// <summary>The store of a project that must have a catalogs.yml.</summary>
    public bool TryLoadSource([NotNullWhen(true)] out CatalogStore? store, [NotNullWhen(true)] out CatalogsFile? source)
    {
        store = LoadStore();
        source = store?.Source;
        if (store is { Source: null })
            Report.Add(FileProblems.NoCatalogsFile(Project.Root));
        return store is not null && source is not null;
    }

    /// <summary>Reads the catalogs and the manifests side by side.</summary>
    public bool TryLoad([NotNullWhen(true)] out CatalogStore? store, out List<Workspace> workspaces)
    {
        var reader = new WorkspaceReader(Project);
        var reading = new Background<List<Workspace>>(() =>
            Request.WorkspacePaths is { } paths ? reader.Read(paths) : reader.Discover()
        );
        store = LoadStore();
        workspaces = reading.Result;
        Report.Add(reader.Problems);
        NeedsWorkspacePaths = reader.NeedsYarnsList;
        return store is not null && !Report.Failed;
    }

    /// <summary>An edit of the catalogs applies them, which would undo whatever someone changed in the rc.</summary>
    public bool EnsureUpToDate(CatalogStore store)
    {
        if (store.OutOfDate() is { } problem)
            Report.Add(problem);
        return store.IsUpToDate;
    }

    /// <summary>An entry would look unused, and be removed, if the workspaces that use it are still listed for pnpm alone.</summary>
    public bool EnsureNoneUnlisted(List<Workspace> workspaces)
    {
        if (
            Path.Exists(Project.PathOf(PnpmWorkspace.FileName))
            && PnpmWorkspace.Read(Project, []).Unlisted(workspaces) is { } unlisted
        )
            Report.Add(unlisted with { Severity = Severity.Error });
        return !Report.Failed;
    }

    /// <summary>The group that the request names, root by default. It need not exist yet.</summary>
    public GroupName? TargetGroup()
    {
        var name = Request.Group is null or "" ? "root" : Request.Group;
        if (GroupName.IsValid(name))
            return GroupName.Parse(name);
        Report.Add(CatalogProblems.InvalidGroupName(null, name));
        return null;
    }

    public Group? ExistingGroup(string name, CatalogSet catalogs)
    {
        var group = catalogs[GroupName.Parse(name)];
        if (group is null)
            Report.Add(
                CatalogProblems.UnknownGroup(null, name, catalogs.Groups.ConvertAll(each => each.Name.ToString()))
            );
        return group;
    }

    /// <summary>Which of some packages the request's arguments name, by name or glob; all of them when it has none.</summary>
    public HashSet<string> SelectPackages(IEnumerable<string> packages, string where)
    {
        var all = packages.ToHashSet();
        if (Request.Packages.Count == 0)
            return all;

        HashSet<string> selected = [];
        foreach (var pattern in Request.Packages)
        {
            var glob = Glob.Parse(pattern);
            var matches = all.Where(package => pattern == "*" || package == pattern || glob?.Matches(package) == true)
                .ToList();
            if (matches.Count == 0)
                Report.Add(CommandProblems.UnknownPackage(pattern, where, Spelling.Nearest(pattern, all)));
            selected.UnionWith(matches);
        }
        return selected;
    }
}
