using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// Who uses each entry, as the files are now. It is only worked out while someone looks at the catalogs.
/// </summary>
internal sealed class LiveUses
{
    private readonly CatalogStore store;
    private readonly Uses uses;

    public LiveUses(LoadedProject project, ProjectFolder folder, EditorFiles editor)
    {
        Files = new SeenFiles(editor);
        var outside = new OutsideReferences(folder with { Files = Files }, project.Store, project.Workspaces);
        store = outside.AddedToStore(ofPlugins: null);
        IsComplete = outside.Problems.Count == 0 && !Files.Failures.Any();
        uses = store.UsesIn(project.Workspaces);
    }

    /// <summary>The lockfile, and the manifests of the folders that are installed as packages.</summary>
    public SeenFiles Files { get; }

    /// <summary>Whether all of those could be read.</summary>
    public bool IsComplete { get; }

    public IEnumerable<Entry> Unused => store.WrittenEntries.Where(IsUnused);

    public bool IsUnused(Entry entry) => !uses.Reach(entry) && !MayBeUsed(entry);

    /// <summary>Whether it may have a use that cannot be seen from here, such as another plugin's.</summary>
    public bool MayBeUsed(Entry entry) => store.MayHaveUnseenUse(entry);

    public List<string> UsersOf(Entry entry) => uses.OwnersOf(entry);
}
