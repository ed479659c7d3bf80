using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>The edits that add entries and rewrite manifests on disk, and the project as they leave it.</summary>
internal sealed record ProjectEdits(
    LoadedProject After,
    IReadOnlyList<FileEdit> Edits,
    Staging Staging,
    IReadOnlyList<GroupName> CreatedGroups
)
{
    /// <summary>The groups that the new references name are created where they are missing.</summary>
    public static Outcome<ProjectEdits> Plan(LoadedProject project, List<Change> changes, List<Rewrite> rewrites)
    {
        var store = project.Store;
        var referenced = rewrites
            .Select(rewrite => GroupName.OfReference(rewrite.Range))
            .OfType<GroupName>()
            .Distinct();
        var created = referenced.SelectMany(store.Catalogs.Missing).Distinct().ToList();
        var catalogs = CatalogEdits.Changing(store, changes, created);
        if (catalogs.IsRefused)
            return catalogs.Refusal;
        var manifests = ManifestEdits.Plan(rewrites);
        if (manifests.IsRefused)
            return manifests.Refusal;

        var after = project with
        {
            Store = Reread(store, catalogs.Value.Edits),
            Workspaces = ManifestEdits.Reread(project.Workspaces, manifests.Value),
        };
        // Entries first: no reference is ever written before the entry that it needs.
        List<FileEdit> edits = [.. catalogs.Value.Edits, .. manifests.Value];
        return new ProjectEdits(after, edits, Staging.Of(store.Catalogs, catalogs.Value.Catalogs, rewrites), created);
    }

    /// <summary>Adds exceptions to catalogs.yml, on top of these edits.</summary>
    public Outcome<ProjectEdits> Accepting(List<NewException> exceptions)
    {
        var source = After.Store.Source!;
        List<Diagnostic> problems = [];
        var file = source.WithExceptions(exceptions, problems);
        var edited = file is null ? null : CatalogsFile.Read(file, problems);
        if (edited is null)
            return new Refusal(problems);

        var earlier = Edits.FirstOrDefault(edit => edit.After.Name == source.Name);
        var edit = new FileEdit(earlier?.Before ?? source.Document.File, edited.Document.File);
        return this with
        {
            After = After with { Store = StoreOf(After.Store, edited, After.Store.Rc) },
            Edits = [edit, .. Edits.Where(other => !ReferenceEquals(other, earlier))],
        };
    }

    /// <summary>These files have just been read back without an error.</summary>
    private static CatalogStore Reread(CatalogStore store, IReadOnlyList<FileEdit> edits)
    {
        if (edits.Count == 0)
            return store;
        var files = edits.ToDictionary(edit => edit.After.Name, edit => edit.After);
        var source =
            store.Source is not null && files.TryGetValue(store.Source.Name, out var file)
                ? CatalogsFile.Read(file, [])
                : store.Source;
        var rc = files.TryGetValue(store.Rc.Name, out var rcFile) ? RcFile.Read(rcFile, [])! : store.Rc;
        return StoreOf(store, source, rc);
    }

    private static CatalogStore StoreOf(CatalogStore store, CatalogsFile? source, RcFile rc) =>
        store with
        {
            Source = source,
            Rc = rc with { Settings = store.Rc.Settings },
        };
}
