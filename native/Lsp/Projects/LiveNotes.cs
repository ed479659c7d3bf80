using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Project.Notes;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// What the lockfile has for the entries, and what <c>outdated</c> and <c>audit</c> last found. Each file is read when
/// it is first needed.
/// </summary>
internal sealed class LiveNotes
{
    private readonly ProjectFolder folder;

    public LiveNotes(ProjectFolder project, EditorFiles editor)
    {
        Files = new SeenFiles(editor);
        folder = project with { Files = Files };
    }

    public SeenFiles Files { get; }

    /// <summary>By <see cref="UpdateNote.Key"/>.</summary>
    public Dictionary<string, UpdateNote> Updates =>
        field ??= UpdateNote.Read(folder).DistinctBy(note => note.Key).ToDictionary(note => note.Key);

    /// <summary>Those for versions that the lockfile still has, the worst first.</summary>
    public List<AdvisoryNote> Advisories =>
        field ??= AdvisoryNote.Read(folder).FindAll(note => Locked.Has(note.Package, note.Version));

    private LockedVersions Locked => field ??= new LockedVersions(Lockfile.TextIn(folder));

    private ILookup<string, AdvisoryNote> AdvisoriesBySource =>
        field ??= Advisories
            .SelectMany(note =>
                note.Sources.Append($"{note.Package} {note.Version}").Select(source => new Sourced(source, note))
            )
            .ToLookup(each => each.Source, each => each.Note);

    public VersionNumber? LockedFor(Entry entry, CatalogStore store) =>
        Locked.Of(entry.Package, store.Filled(entry.Range));

    /// <summary>Null if there is none, or the entry has since become an alias of another package.</summary>
    public UpdateNote? UpdateFor(Entry entry) =>
        Updates.GetValueOrDefault(Entry.KeyOf(entry.Group, entry.Package)) is { } note
        && note.Name == entry.Parse()?.Name
            ? note
            : null;

    /// <summary>The advisories for an entry's own package, then those for the packages that it brings in.</summary>
    public List<AdvisoryNote> AdvisoriesFor(Entry entry, CatalogStore store)
    {
        if (Advisories.Count == 0 || LockedFor(entry, store) is not { } version)
            return [];
        var name = entry.Parse()?.Name;
        var brought = AdvisoriesBySource[LockedVersions.KeyOf(entry.Package, entry.Range)]
            .Where(note => note.Package != name);
        return [.. AdvisoriesBySource[$"{name} {version}"], .. brought];
    }

    private sealed record Sourced(string Source, AdvisoryNote Note);
}
