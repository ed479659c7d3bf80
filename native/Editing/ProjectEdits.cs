using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Editing;

/// <summary>Every command's way from new entries and ranges to the edits of files, and of Yarn's memory.</summary>
/// <param name="Catalogs">As they will be.</param>
internal sealed record ProjectEdits(
    CatalogSet Catalogs,
    IReadOnlyList<FileEdit> Edits,
    Staging Staging,
    IReadOnlyList<GroupName> CreatedGroups
)
{
    /// <summary>About what the edits do besides.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    /// <summary>Makes changes to groups' own entries, which the groups that copy them follow.</summary>
    /// <param name="required">
    /// Groups to create where they are missing. By default, those that the changes and the new references name.
    /// </param>
    public static Outcome<ProjectEdits> Changing(
        CatalogStore store,
        List<Change> changes,
        List<Rewrite> rewrites,
        IEnumerable<GroupName>? required = null
    )
    {
        var referenced = rewrites.Select(rewrite => GroupName.OfReference(rewrite.Range)).OfType<GroupName>();
        required ??= referenced.Concat(changes.Select(change => change.Group)).Distinct();
        return Giving(store, store.Catalogs.With(store.Catalogs.WithCopies(changes), required), rewrites);
    }

    /// <summary>
    /// Gives the project these groups. The manifests that came from Yarn's memory are Yarn's to save.
    /// </summary>
    public static Outcome<ProjectEdits> Giving(CatalogStore store, List<GroupDefinition> groups, List<Rewrite> rewrites)
    {
        // An entry that was read from a file has a place there, and has been checked.
        var invalid = groups
            .SelectMany(group => group.Own)
            .Where(entry => entry.Location is null)
            .SelectMany(EntryMaps.Check)
            .Distinct()
            .ToList();
        if (invalid.Count > 0)
            return new Refusal(invalid);
        var catalogs = CatalogEdits.Giving(store, groups);
        if (catalogs.IsRefused)
            return catalogs.Refusal;
        var manifests = ManifestEdits.Plan(rewrites.Where(rewrite => rewrite.Workspace.Manifest is not null));
        if (manifests.IsRefused)
            return manifests.Refusal;

        // No reference is ever without its entry: a new entry is written first, and an old one is removed last.
        var (after, ofCatalogs) = catalogs.Value;
        var staging = Staging.Of(store.Catalogs, after, rewrites);
        var removes = staging.Entries.Any(entry => entry.Range is null);
        List<FileEdit> edits = removes ? [.. manifests.Value, .. ofCatalogs] : [.. ofCatalogs, .. manifests.Value];
        var created = groups.Select(group => group.Name).Where(name => store.Catalogs[name] is null);
        return new ProjectEdits(after, edits, staging, [.. created])
        {
            Warnings = [.. PartedAnchors(store, after), .. NewOverrides.Between(store.Catalogs, after)],
        };
    }

    /// <summary>The project as its edited files have it, places included.</summary>
    public LoadedProject AppliedTo(LoadedProject project)
    {
        var store = project.Store;
        var files = Edits.ToDictionary(edit => edit.After.Name, edit => edit.After);
        // These files have just been read back without an error.
        var source =
            store.Source is not null && files.TryGetValue(store.Source.Name, out var file)
                ? store.Source.Reread(file, [])
                : store.Source;
        var rc = files.TryGetValue(store.Rc.Name, out var rcFile)
            ? RcFile.Read(rcFile, [])! with
            {
                Settings = store.Rc.Settings,
            }
            : store.Rc;
        return project with
        {
            Store = store with { Source = source, Rc = rc },
            Workspaces = ManifestEdits.Reread(project.Workspaces, Edits),
        };
    }

    /// <summary>Adds exceptions to catalogs.yml, on top of these edits.</summary>
    public Outcome<ProjectEdits> Accepting(CatalogsFile source, List<NewException> exceptions) =>
        Amending(source, (current, problems) => current.WithExceptions(exceptions, problems));

    /// <summary>Makes another edit of catalogs.yml on top of these, which leaves its groups as they are.</summary>
    public Outcome<ProjectEdits> Amending(CatalogsFile source, Func<CatalogsFile, List<Diagnostic>, SourceFile?> amend)
    {
        List<Diagnostic> problems = [];
        var earlier = Edits.FirstOrDefault(edit => edit.After.Name == source.Name);
        var file = amend(earlier is null ? source : source.Reread(earlier.After, [])!, problems);
        var edited = file is null ? null : source.Reread(file, problems);
        if (edited is null)
            return new Refusal(problems);

        var edit = new FileEdit(earlier?.Before ?? source.Document.File, edited.Document.File);
        return this with { Edits = [edit, .. Edits.Where(other => !ReferenceEquals(other, earlier))] };
    }

    /// <summary>Whoever gave several packages one anchor meant them to have one range.</summary>
    public static IEnumerable<Diagnostic> PartedAnchors(CatalogStore store, CatalogSet after)
    {
        var anchored = store.OwnEntries.Where(entry => entry.Anchor is not null).DistinctBy(entry => entry.Location);
        foreach (var sharing in anchored.GroupBy(entry => entry.Anchor))
        {
            var edited = sharing.Select(entry => after.Find(entry.Group, entry.Package)).OfType<Entry>().ToList();
            if (edited.Exists(entry => entry.Range != edited[0].Range))
                yield return EditProblems.AnchorParted(sharing.Key, edited, store.Policy.Families);
        }
    }
}
