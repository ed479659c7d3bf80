using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Changesets;
using Catalogs.Project.Imports;
using Catalogs.Project.Installed;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Threads;

namespace Catalogs.Project;

/// <summary>
/// Reads as much of a project as an operation needs. Each method gives null when <see cref="Problems"/> has an error
/// that the operation cannot work with.
/// </summary>
internal sealed class ProjectLoader(ProjectFolder folder)
{
    private LoadedProject? readable;

    public ProjectFolder Folder { get; } = folder;
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>Gives the references that Yarn's other plugins add, or null if it cannot tell.</summary>
    public Func<IReadOnlyList<PluginUse>?>? AskPluginUses { get; init; }

    /// <summary>Gives Yarn's list of workspaces, for the patterns that only it can expand.</summary>
    public Func<List<string>>? AskWorkspacePaths { get; init; }

    /// <inheritdoc cref="CatalogStore.FindEdited"/>
    public Func<CatalogStore, Edited>? FindEdited { get; init; }

    /// <summary>For the patterns that only Yarn reads. Null if there is no Yarn to ask.</summary>
    public YarnMatcher? Matcher { get; init; }

    /// <summary>Whether to go on with a catalogs.lock that does not match <c>imports</c>, so as to mend it.</summary>
    public bool AllowsUnpinned { get; set; }

    /// <summary>The catalogs, wherever they live. The two files are read side by side.</summary>
    /// <param name="overMarkers">Whether to read past conflicts inside the rc's catalog blocks.</param>
    public CatalogStore? Catalogs(bool overMarkers = false)
    {
        List<Diagnostic> rcProblems = [];
        var readingRc = new Background<RcFile?>(() => ReadRc(rcProblems, overMarkers));
        List<Diagnostic> problems = [];
        var source = ReadCatalogsFile(problems);
        var rc = readingRc.Result;

        // Malformed blocks in the rc are errors only without a catalogs.yml, since applying one rewrites them.
        var hasNoCatalogsFile = source is null && problems.Count == 0;
        problems.AddRange(rcProblems);
        if (hasNoCatalogsFile && rc is not null)
            problems.AddRange(rc.Malformed);

        Problems.AddRange(problems);
        return rc is null || problems.HasErrors()
            ? null
            : new CatalogStore(source?.QuotedLike(rc.Document), rc)
            {
                Warnings = problems,
                FindEdited = FindEdited,
                ReadLocked = () => new(Lockfile.TextIn(Folder)),
            };
    }

    /// <summary>The catalogs of a project that must have a catalogs.yml.</summary>
    public CatalogStore? CatalogsWithSource(bool overMarkers = false)
    {
        var store = Catalogs(overMarkers);
        if (store is not { Source: null })
            return store;
        Problems.Add(FileProblems.NoCatalogsFile(Machine.SystemPath(Folder.Root)));
        return null;
    }

    /// <summary>The catalogs and the manifests that can be read, side by side. A loader reads them once.</summary>
    public LoadedProject? ReadableProject() => readable ??= ReadProject();

    public LoadedProject? WholeProject()
    {
        var project = ReadableProject();
        return project is { IsComplete: true } ? project : null;
    }

    /// <summary>For operations that count uses. A package that cannot be read is only a warning.</summary>
    public LoadedProject? ProjectWithUses() => ProjectWithUses(unreadable: Severity.Warning);

    /// <summary>For operations whose result is wrong if a workspace is off the disk.</summary>
    public LoadedProject? ProjectWithEveryWorkspace() =>
        WholeProject() is { } project ? Unless(project.FindAbsent(), project) : null;

    /// <summary>For operations that remove or move entries.</summary>
    public LoadedProject? ProjectWithEveryUse() =>
        ProjectToPrune() is { } project ? Unless(project.Store.UnseenUses, project) : null;

    /// <summary>
    /// The same, but it leaves <see cref="CatalogStore.UnseenUses"/> to the caller, which may find nothing to remove.
    /// Refuses while some workspaces are listed only in pnpm-workspace.yaml, since their entries would look unused.
    /// </summary>
    public LoadedProject? ProjectToPrune()
    {
        var project = ProjectWithUses(unreadable: Severity.Error);
        if (project is null || !Folder.Has(PnpmWorkspace.FileName))
            return project;

        var unlisted = PnpmWorkspace.Read(Folder, []).Unlisted(project.Workspaces);
        if (unlisted is null)
            return project;
        Problems.Add(unlisted with { Severity = Severity.Error });
        return null;
    }

    /// <summary>
    /// Adds the lockfile. A command that swaps ranges and references needs it to see whether an earlier run was killed
    /// after the manifests were written and before the lockfile was.
    /// </summary>
    public LoadedProject? WithLockfile(LoadedProject? project)
    {
        if (project is null)
            return null;
        var text = Lockfile.Read(Folder);
        var isBehind = Lockfile.LagsBehind(text.Value ?? "", project.Workspaces);
        return project with { IsLockfileBehind = isBehind, Locked = new(text) };
    }

    /// <summary>For an operation that may go against the rules of <c>yarn constraints</c>.</summary>
    public LoadedProject? WithConstraints(LoadedProject? project) =>
        project is null
            ? null
            : project with
            {
                ConstraintsFile = Array.Find(["yarn.config.cjs", "constraints.pro"], Folder.Has),
            };

    /// <summary>For <c>outdated</c>, which also looks at the sources that are paths.</summary>
    public LoadedProject? WithChangedSources(LoadedProject? project) =>
        project is { Store.Source.Pins: [_, ..] pins }
            ? project with
            {
                ChangedSources = new PathSources(Folder).Changed(pins),
            }
            : project;

    public LoadedWorkspace? CurrentWorkspace()
    {
        var store = Catalogs();
        if (store is null)
            return null;

        var reader = new WorkspaceReader(Folder);
        var workspaces = reader.Read([Folder.CurrentWorkspace()]);
        Problems.AddRange(reader.Problems);
        return workspaces.Count == 0 ? null : new LoadedWorkspace(store, workspaces[0]);
    }

    /// <summary>What a first catalogs.yml can be made from.</summary>
    public ForeignCatalogs? ForeignCatalogs()
    {
        var existing = Array.Find([CatalogsFile.UsualName, CatalogsFile.OtherName], Folder.Has);
        if (existing is not null)
        {
            Problems.Add(CommandProblems.AlreadyInitialised(existing));
            return null;
        }

        var rc = ReadRc(Problems);
        if (rc is null)
            return null;
        var pnpm = PnpmWorkspace.Read(Folder, Problems);
        if (Problems.HasErrors())
            return null;

        var unlisted = pnpm.Patterns.Count == 0 ? null : pnpm.Unlisted(new WorkspaceReader(Folder).Discover());
        return new ForeignCatalogs(rc, pnpm, Folder.Read(ProjectFolder.ManifestName), unlisted)
        {
            CommittedRc = CommittedTwin(rc),
            CatalogMode = CatalogMode.Read(Folder, pnpm.Document),
        };
    }

    private LoadedProject? ReadProject()
    {
        var reader = new WorkspaceReader(Folder);
        var reading = new Background<List<Workspace>>(() => reader.Discover());
        var store = Catalogs();
        var workspaces = reading.Result;

        if (reader.NeedsYarnsList && AskWorkspacePaths is not null)
        {
            reader = new WorkspaceReader(Folder);
            workspaces = reader.Read(AskWorkspacePaths());
        }
        Problems.AddRange(reader.Problems);
        return store is null
            ? null
            : new LoadedProject(store, workspaces, IsComplete: !reader.Problems.HasErrors())
            {
                Current = Folder.CurrentWorkspace(),
                FindAbsent = () => new AbsentWorkspaces(Folder, workspaces).Find(Lockfile.TextIn(Folder)),
            };
    }

    private LoadedProject? Unless(Diagnostic? error, LoadedProject project)
    {
        if (error is null)
            return project;
        Problems.Add(error);
        return null;
    }

    private LoadedProject? ProjectWithUses(Severity unreadable)
    {
        var project = WholeProject();
        if (project is null)
            return null;

        var outside = new OutsideReferences(Folder, project.Store, project.Workspaces);
        var store = outside.AddedToStore(AskPluginUses?.Invoke());
        Problems.AddRange(outside.Problems.Select(problem => problem with { Severity = unreadable }));
        return Problems.HasErrors() ? null : project with { Store = store };
    }

    public RcFile? ReadRc(List<Diagnostic> problems, bool overMarkers = false)
    {
        var file = Folder.Read(Folder.RcName);
        var rc = (overMarkers ? RcFile.ReadOverMarkers(file) : null) ?? RcFile.Read(file, problems);
        return rc is null ? null : rc with { Settings = new YarnSettingsReader(Folder).Read(rc.Document) };
    }

    /// <summary>The rc as git's last commit has it, if that has the same entries.</summary>
    private RcFile? CommittedTwin(RcFile rc)
    {
        if (rc.Catalogs.Groups.Count == 0 || rc.Malformed.Count > 0)
            return null;
        var shown = Folder.Files.Git.Run(Folder.Root, ["cat-file", "blob", $"HEAD:./{rc.Name}"]);
        var committed = shown.Succeeded ? RcFile.Read(new SourceFile(rc.Name, shown.Bytes), []) : null;
        var isTwin = committed is { Malformed.Count: 0 } && committed.Catalogs.ChangesTo(rc.Catalogs).Count == 0;
        return isTwin ? committed : null;
    }

    public CatalogsFile? ReadCatalogsFile(List<Diagnostic> problems)
    {
        var usual = Folder.Read(CatalogsFile.UsualName);
        var other = Folder.Read(CatalogsFile.OtherName);
        if (usual.Exists && other.Exists)
        {
            problems.Add(FileProblems.TwoCatalogsFiles(other.At(0)));
            return null;
        }
        var file = usual.Exists ? usual : other;
        return file.Exists ? CatalogsFile.Read(file, problems, ReadLock, AllowsUnpinned) : null;

        CatalogsLock ReadLock() => CatalogsLock.Read(Folder.Read(CatalogsLock.Name));
    }
}
