using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// The project's uses, kept up through edits. They are only worked out while someone looks at the catalogs.
/// </summary>
internal sealed class LiveUses
{
    private readonly Uses uses;

    /// <summary>As it was when the uses were loaded, with what lies outside the workspaces.</summary>
    private readonly CatalogStore whole;
    private CatalogStore store;
    private List<Entry>? unused;

    public LiveUses(LoadedProject project, ProjectFolder folder, EditorFiles editor)
    {
        store = project.Store;
        Files = new SeenFiles(editor);
        var outside = new OutsideReferences(folder with { Files = Files }, store, project.Workspaces);
        whole = outside.AddedToStore(ofPlugins: null);
        IsComplete = outside.Problems.Count == 0 && !Files.Failures.Any();
        uses = whole.UsesIn(project.Workspaces);
    }

    /// <summary>The lockfile, and the manifests of the folders that are installed as packages.</summary>
    public SeenFiles Files { get; }

    /// <summary>Whether all of those could be read.</summary>
    public bool IsComplete { get; }

    public List<Entry> Unused => unused ??= [.. store.WrittenEntries.Where(IsUnused)];

    public bool IsUnused(Entry entry) => !uses.Reach(entry) && !MayBeUsed(entry);

    /// <summary>Whether it may have uses that only Yarn sees.</summary>
    public bool MayBeUsed(Entry entry) => whole.MayBeUsedByPlugin(entry);

    public List<string> UsersOf(Entry entry) => uses.OwnersOf(entry);

    /// <summary>Takes in an edit of catalogs.yml. False if the uses have to be loaded anew.</summary>
    public bool Follow(CatalogStore edited)
    {
        var leadsToSameFolders = FolderEntries(store).SequenceEqual(FolderEntries(edited));
        // Most edits are of a range, and leave every reference with the line that it had.
        var keepsLines = unused is not null && HaveSameLines(store, edited);
        unused = keepsLines ? unused!.ConvertAll(entry => edited.Catalogs.Find(entry.Group, entry.Package)!) : null;
        store = edited;
        uses.Catalogs = edited.Catalogs;
        return leadsToSameFolders;
    }

    /// <summary>Takes in an edit of a manifest. False if the uses have to be loaded anew.</summary>
    /// <param name="changed">The dependencies that went, and those that came.</param>
    public bool Follow(Workspace edited, List<Dependency> changed)
    {
        var packages = changed.Select(dependency => dependency.Package).ToHashSet();
        uses.Replace(edited, packages);
        if (unused is not null)
        {
            var again = store.WrittenEntries.Where(entry => packages.Contains(entry.Package) && IsUnused(entry));
            unused = [.. unused.Where(entry => !packages.Contains(entry.Package)), .. again];
        }
        return !changed.Exists(each => MayLeadToFolder(store.Find(each.Package, each.Range)?.Range ?? each.Range));
    }

    /// <summary>The manifest there can have references to any package.</summary>
    private static bool MayLeadToFolder(string range) =>
        range.Length > 0 && !Ranges.IsLiteral(range) && !Ranges.IsReference(range);

    /// <summary>False too if groups share a line, through an alias or a merge.</summary>
    private static bool HaveSameLines(CatalogStore before, CatalogStore after)
    {
        var (old, edited) = (before.WrittenEntries.ToList(), after.WrittenEntries.ToList());
        var groups = after.Catalogs.Groups.Select(group => group.Name.Text);
        return before.Catalogs.Groups.Select(group => group.Name.Text).SequenceEqual(groups)
            && old.Count == edited.Count
            && Enumerable
                .Range(0, old.Count)
                .All(index =>
                    old[index].Package == edited[index].Package
                    && old[index].Group == edited[index].Group
                    && IsBelowLast(old, index)
                    && IsBelowLast(edited, index)
                );

        static bool IsBelowLast(List<Entry> entries, int index) =>
            index == 0 || entries[index].Location?.Offset > entries[index - 1].Location?.Offset;
    }

    private static IEnumerable<string> FolderEntries(CatalogStore store)
    {
        var packages = store.OwnEntries.Where(entry => MayLeadToFolder(entry.Range)).Select(entry => entry.Package);
        return packages.SelectMany(package =>
            store.Catalogs.Groups.Select(group =>
                $"{group.Name} {package} {group.Entries.GetValueOrDefault(package)?.Range}"
            )
        );
    }
}
