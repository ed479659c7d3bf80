using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Changesets;
using Catalogs.Project.Installed;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.History;

/// <summary>
/// Loads a project together with the commit that it is compared with. Nobody can correct a commit, so its errors are
/// passed over where they can be. Problems go to the loader of the present project.
/// </summary>
internal sealed class HistoryLoader(ProjectLoader loader)
{
    private static readonly string[] UsualBaseRefs = [.. WithRemotes("master"), .. WithRemotes("main")];

    private ProjectFolder Folder => loader.Folder;

    /// <param name="since">A ref to use in place of Yarn's <c>changesetBaseRefs</c>.</param>
    public Comparison? ForDiff(string? since, bool withChangesets)
    {
        var project = withChangesets ? loader.ProjectWithEveryWorkspace() : loader.WholeProject();
        if (project is null)
            return null;
        if (!withChangesets && project.FindAbsent() is { } absent)
            loader.Problems.Add(absent with { Severity = Severity.Warning });
        var config = withChangesets ? ChangesetConfig.Read(Folder, loader.Problems) : null;
        if (loader.Problems.HasErrors())
            return null;

        var baseRefs = BaseRefsIn(project.Store.Rc.Settings);
        var branch = since is null && baseRefs is null ? config?.BaseBranch : null;
        var found = FindBase(since, baseRefs ?? (branch is null ? UsualBaseRefs : WithRemotes(branch.Text)));
        if (found.IsRefused)
        {
            loader.Problems.AddRange(
                found.Refusal.Problems.Select(each => ReleaseProblems.OfBaseBranch(each, branch?.At))
            );
            return null;
        }

        var revision = found.Value;
        var after = new Snapshot(project.Store, project.Store.Catalogs, project.Workspaces);
        var comparison = new Comparison(revision.Commit, Load(revision, after), after)
        {
            InLockfile = CompareLockfiles(revision),
        };
        if (config is null)
            return comparison;

        // Every entry would count as new, and every package that has one would be released.
        var unreadable = loader.Problems.FindIndex(problem => problem.Code == ReleaseProblems.UnreadableBaseCode);
        if (unreadable >= 0)
        {
            loader.Problems[unreadable] = loader.Problems[unreadable] with { Severity = Severity.Error };
            return null;
        }

        var tool = ChangesetsLoader.With(project, loader, config).Changesets!;
        var changesets = ChangesetFolder.Read(tool, Folder, revision.Folder, revision.Repository, loader.Problems);
        return loader.Problems.HasErrors() ? null : comparison with { Changesets = changesets };
    }

    /// <summary>
    /// For Yarn's own commands, which work whatever catalogs.yml says. Without a base this is null and no problem is
    /// reported, because Yarn is about to say so itself.
    /// </summary>
    public Comparison? ForYarn(IReadOnlyList<string> baseRefs, IReadOnlyList<string> workspacePaths)
    {
        var found = FindBase(null, baseRefs);
        if (found.IsRefused)
            return null;
        var store = ReadableCatalogs(Folder, loader.Problems);
        if (store is null)
            return null;

        var workspaces = new WorkspaceReader(Folder).Read([.. workspacePaths]);
        var outside = new OutsideReferences(Folder, store, workspaces).Find();
        var after = Snapshot.AsYarnSees(store with { OutsideReferences = outside }, workspaces);
        return new Comparison(found.Value.Commit, Load(found.Value, after), after);
    }

    /// <summary>CI often has a branch only as its remote's.</summary>
    private static string[] WithRemotes(string branch) => [branch, $"origin/{branch}", $"upstream/{branch}"];

    private static CatalogStore? ReadableCatalogs(ProjectFolder folder, List<Diagnostic> problems)
    {
        var own = new ProjectLoader(folder);
        var store = own.Catalogs();
        if (store is not null)
            return store;

        var rc = own.ReadRc(problems);
        return rc is null ? null : new CatalogStore(null, rc);
    }

    /// <summary>As in Yarn, the lists of several rc files add up, and text is a list with commas.</summary>
    private static IEnumerable<string> TextsIn(RcValue value) =>
        value.Node switch
        {
            YamlScalar listed => listed.Value.Split(','),
            YamlSequence list => list
                .Items.Select(item => item.Resolved)
                .OfType<YamlScalar>()
                .Select(item => item.Value),
            _ => [],
        };

    /// <summary>Null if they are not set.</summary>
    private string[]? BaseRefsIn(YarnSettings settings)
    {
        var fromEnvironment = Folder.Files.ReadEnvironment().GetValueOrDefault("YARN_CHANGESET_BASE_REFS");
        if (fromEnvironment is not null)
            return fromEnvironment.Split(',');

        var sources = settings.Merged["changesetBaseRefs"].Sources;
        if (sources.Count == 0)
            return null;
        return [.. sources.SelectMany(TextsIn).Select(name => settings.Variables.Expand(name).Text ?? name)];
    }

    private Outcome<Revision> FindBase(string? since, IReadOnlyList<string> baseRefs)
    {
        var repository = Repository.Of(Folder);
        if (repository.IsRefused)
            return repository.Refusal;
        var commit = repository.Value.FindBase(since, baseRefs);
        if (commit.IsRefused)
            return commit.Refusal;

        string[] likely = [ProjectFolder.ManifestName, CatalogsFile.UsualName, CatalogsFile.OtherName, Folder.RcName];
        var tree = new GitTree(repository.Value, commit.Value, likely);
        var files = new RevisionFiles(Folder.Files, repository.Value.Top, tree);
        var root = ProjectFolder.RealPathOf(Folder.Files, Folder.Root);
        var cwd = Path.Join(root, Path.GetRelativePath(Folder.Root, Folder.Cwd));
        return new Revision(repository.Value, commit.Value, new ProjectFolder(files, root, cwd, Folder.RcName));
    }

    /// <summary>A lockfile that is not committed, or is Yarn Classic's, would make every package look new.</summary>
    private List<PackageChange> CompareLockfiles(Revision revision)
    {
        if (!revision.Folder.Has(Lockfile.FileName) || !Folder.Has(Lockfile.FileName))
            return [];

        var before = Lockfile.Read(revision.Folder);
        var after = Lockfile.Read(Folder);
        if ((after.Refusal ?? before.Refusal) is { } unreadable)
        {
            var where = after.IsRefused ? "" : $" in {Comparison.Abbreviated(revision.Commit)}";
            var message = $"{Lockfile.FileName} cannot be read{where}, so what moved in it is not shown.";
            loader.Problems.Add(
                unreadable.Problems[0] with
                {
                    Severity = Severity.Warning,
                    Location = null,
                    Message = message,
                }
            );
            return [];
        }

        var isClassic = Lockfile.IsOfYarnClassic(before.Value!) || Lockfile.IsOfYarnClassic(after.Value!);
        return isClassic || before.Value == after.Value
            ? []
            : LockfileChanges.Between(new LockedVersions(before).Lines, new LockedVersions(after).Lines);
    }

    private Snapshot Load(Revision revision, Snapshot present)
    {
        var reader = new WorkspaceReader(revision.Folder);
        var listed = reader.Discover();
        // Yarn cannot expand a pattern in a commit, and a folder may have had its manifest before it was listed.
        var otherPaths = present.Workspaces.Select(PathOf).Except(listed.Select(PathOf));
        var workspaces = listed.Concat(reader.Read([.. otherPaths])).Where(workspace => workspace.Manifest!.Exists);
        return Snapshot.AsYarnSees(CatalogsOf(revision), [.. workspaces]);

        static string PathOf(Workspace workspace) => workspace.Path;
    }

    private CatalogStore CatalogsOf(Revision revision)
    {
        List<Diagnostic> problems = [];
        var store = ReadableCatalogs(revision.Folder, problems);
        if (store is not null)
            return store;

        var source = new ProjectLoader(revision.Folder).ReadCatalogsFile([]);
        var cause = problems.First(problem => problem.IsError);
        if (source is null)
            loader.Problems.Add(ReleaseProblems.UnreadableBase(Comparison.Abbreviated(revision.Commit), cause));
        return new CatalogStore(source, RcFile.Read(SourceFile.Missing(Folder.RcName), [])!);
    }

    private sealed record Revision(Repository Repository, string Commit, ProjectFolder Folder);
}
