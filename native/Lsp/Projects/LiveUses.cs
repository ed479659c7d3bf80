using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Installed;

namespace Catalogs.Lsp.Projects;

/// <summary>Who uses which entry. It is only worked out while someone looks at the catalogs.</summary>
internal sealed class LiveUses
{
    private readonly CatalogStore store;
    private readonly List<Workspace> workspaces;
    private List<Entry>? unused;

    private LiveUses(CatalogStore store, List<Workspace> workspaces, SeenFiles files, bool isComplete)
    {
        this.store = store;
        this.workspaces = workspaces;
        Files = files;
        IsComplete = isComplete;
    }

    /// <summary>The lockfile, and the manifests of the folders that are installed as packages.</summary>
    public SeenFiles Files { get; }

    /// <summary>Whether all of those could be read.</summary>
    public bool IsComplete { get; }

    public Uses All => field ??= store.UsesIn(workspaces);

    public List<Entry> Unused =>
        unused ??= [.. store.WrittenEntries.Where(entry => !All.Reach(entry) && !MayBeUsed(entry))];

    /// <summary>Whether it may have uses that only Yarn sees.</summary>
    public bool MayBeUsed(Entry entry) => store.MayBeUsedByPlugin(entry);

    public static LiveUses Load(LoadedProject project, ProjectFolder folder, EditorFiles editor)
    {
        var files = new SeenFiles(editor);
        var outside = new OutsideReferences(folder with { Files = files }, project.Store, project.Workspaces);
        var store = outside.AddedToStore(ofPlugins: null);
        return new LiveUses(store, project.Workspaces, files, outside.Problems.Count == 0 && !files.Failures.Any());
    }

    /// <summary>
    /// The uses once some manifests have been read again. A reference only ever reaches an entry of its own package, so
    /// the other packages are not looked at again. Null if they have to be loaded anew.
    /// </summary>
    /// <param name="changed">The dependencies that went, and those that came.</param>
    public LiveUses? After(List<Workspace> edited, List<Dependency> changed)
    {
        if (changed.Exists(MayLeadToFolder))
            return null;
        var after = new LiveUses(store, edited, Files, IsComplete);
        if (unused is null)
            return after;

        var packages = changed.Select(dependency => dependency.Package).ToHashSet();
        var narrowed = edited.ConvertAll(each =>
            each with
            {
                Dependencies = [.. each.Dependencies.Where(dependency => packages.Contains(dependency.Package))],
            }
        );
        var uses = store.UsesIn(narrowed);
        var wasUnused = unused.ToHashSet(ReferenceEqualityComparer.Instance);
        after.unused =
        [
            .. store.WrittenEntries.Where(entry =>
                packages.Contains(entry.Package) ? !uses.Reach(entry) && !MayBeUsed(entry) : wasUnused.Contains(entry)
            ),
        ];
        return after;
    }

    /// <summary>The manifest there can have references to any package.</summary>
    private bool MayLeadToFolder(Dependency dependency)
    {
        var range = store.Find(dependency.Package, dependency.Range)?.Range ?? dependency.Range;
        return range.Length > 0 && !Ranges.IsLiteral(range) && !Ranges.IsReference(range);
    }
}
