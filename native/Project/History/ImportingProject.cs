using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;

namespace Catalogs.Project.History;

/// <summary>A project whose catalogs.lock need not match its <c>imports</c>.</summary>
/// <param name="Project">With the entries that catalogs.lock has now.</param>
/// <param name="IsPinned">
/// Whether catalogs.lock matches <c>imports</c>, so that every other command can load the project too.
/// </param>
internal sealed record ImportingProject(LoadedProject Project, PathSources Paths, bool IsPinned)
{
    public CatalogsFile Source => Project.Store.Source!;
    public CatalogsLock Lock => Source.Lock;

    /// <summary>
    /// Whether somebody has edited the rc alone, or may have while git hides it. Only looked at while
    /// <c>apply</c> and <c>pull</c> cannot run.
    /// </summary>
    public bool HasRcEdits { get; private init; }

    /// <summary>Null when the loader's problems stand in the way.</summary>
    public static ImportingProject? Load(ProjectLoader loader, LastUpToDate? record)
    {
        var folder = loader.Folder;
        var isPinned =
            new ProjectLoader(folder).Catalogs() is { Source: var strict }
            && strict?.Lock.File.Exists == folder.Has(CatalogsLock.Name);
        loader.AllowsUnpinned = !isPinned;
        var project = loader.ProjectWithUses();
        if (project is { Store.Source: null })
            loader.CatalogsWithSource();
        if (project is not { Store: { Source: { } source } store })
            return null;

        return new ImportingProject(project, new PathSources(folder), isPinned)
        {
            HasRcEdits = !isPinned && IsEdited(),
        };

        bool IsEdited()
        {
            if (store.Drift.Count == 0)
                return false;
            var bases = BaseFinder.Find(new RcHistory(folder, store.Name), record, store.Catalogs, store.Rc.Catalogs);
            return ThreeWay
                .Of(store.Catalogs, store.Rc.Catalogs, difference => bases[difference])
                .Theirs.Any(change =>
                    bases.GetValueOrDefault(change) is { Kind: BaseKind.Known, Range: not null }
                    || (change.To is not null && bases.GetValueOrDefault(change)?.GitProblem is not null)
                );
        }
    }
}
