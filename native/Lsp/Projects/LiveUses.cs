using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Installed;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// The project's references by package, so that they outlast an edit of the catalogs and follow one of a manifest. It
/// is only worked out while someone looks at the catalogs.
/// </summary>
internal sealed class LiveUses
{
    private readonly Dictionary<string, List<Use>> byPackage = [];
    private readonly OtherPlugins? unseenPlugins;
    private CatalogStore store;
    private List<Entry>? unused;

    public LiveUses(LoadedProject project, ProjectFolder folder, EditorFiles editor)
    {
        store = project.Store;
        Files = new SeenFiles(editor);
        var outside = new OutsideReferences(folder with { Files = Files }, store, project.Workspaces);
        var whole = outside.AddedToStore(ofPlugins: null);
        unseenPlugins = whole.UnseenPlugins;
        IsComplete = outside.Problems.Count == 0 && !Files.Failures.Any();
        project.Workspaces.ForEach(workspace => Add(workspace, workspace.Dependencies));
        foreach (var each in whole.OutsideReferences)
            Add(each.Owner, each.Package, each.Range);
    }

    /// <summary>The lockfile, and the manifests of the folders that are installed as packages.</summary>
    public SeenFiles Files { get; }

    /// <summary>Whether all of those could be read.</summary>
    public bool IsComplete { get; }

    public List<Entry> Unused => unused ??= [.. store.WrittenEntries.Where(IsUnused)];

    public bool IsUnused(Entry entry) =>
        byPackage.GetValueOrDefault(entry.Package)?.Exists(use => Reaches(use, entry)) != true && !MayBeUsed(entry);

    /// <summary>Whether it may have uses that only Yarn sees.</summary>
    public bool MayBeUsed(Entry entry) => unseenPlugins?.MayUse(entry.Package) == true;

    /// <summary>The owners of the references that reach its line, through whichever group.</summary>
    public List<string> UsersOf(Entry entry)
    {
        var uses = byPackage.GetValueOrDefault(entry.Package) ?? [];
        return [.. uses.Where(use => Reaches(use, entry)).Select(use => use.Owner).Distinct()];
    }

    /// <summary>Takes in an edit of catalogs.yml. False if the uses have to be loaded anew.</summary>
    public bool Follow(CatalogStore edited)
    {
        var leadsToSameFolders = FolderEntries(store).SequenceEqual(FolderEntries(edited));
        // Most edits are of a range, and leave every reference with the line that it had.
        var keepsLines = unused is not null && HaveSameLines(store, edited);
        unused = keepsLines ? unused!.ConvertAll(entry => edited.Catalogs.Find(entry.Group, entry.Package)!) : null;
        store = edited;
        return leadsToSameFolders;
    }

    /// <summary>Takes in an edit of a manifest. False if the uses have to be loaded anew.</summary>
    /// <param name="changed">The dependencies that went, and those that came.</param>
    public bool Follow(Workspace edited, List<Dependency> changed)
    {
        var packages = changed.Select(dependency => dependency.Package).ToHashSet();
        foreach (var package in packages)
            byPackage.GetValueOrDefault(package)?.RemoveAll(use => use.Owner == edited.Path);
        Add(edited, edited.Dependencies.Where(each => packages.Contains(each.Package)));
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

    private bool Reaches(Use use, Entry entry) =>
        use.Group == entry.Group || store.Catalogs.Find(use.Group, entry.Package)?.Location == entry.Location;

    private void Add(Workspace workspace, IEnumerable<Dependency> dependencies)
    {
        foreach (var each in dependencies)
            Add(workspace.Path, each.Package, each.Range);
    }

    private void Add(string owner, string package, string range)
    {
        if (GroupName.UsedBy(range) is not { } group)
            return;
        if (!byPackage.TryGetValue(package, out var uses))
            byPackage[package] = uses = [];
        uses.Add(new Use(owner, group));
    }

    private sealed record Use(string Owner, GroupName Group);
}
