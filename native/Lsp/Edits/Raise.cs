using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Text;

namespace Catalogs.Lsp.Edits;

/// <summary>The part of a noted upgrade that raises one entry, with all that has to move together with it.</summary>
internal sealed class Raise
{
    private readonly LoadedProject project;
    private readonly CatalogStore store;
    private readonly UpdateNote note;
    private readonly bool takesMajor;

    /// <summary>Its own first. Those whose lines have been written since are left out.</summary>
    private readonly List<UpdateNote> pending;

    public Raise(LoadedProject project, UpdateNote note, Dictionary<string, UpdateNote> notes)
    {
        this.project = project;
        store = project.Store;
        this.note = note;
        List<UpdateNote> needed = [note];
        HashSet<string> keys = [note.Key];
        for (var index = 0; index < needed.Count; index++)
            needed.AddRange(needed[index].Needs.Where(keys.Add).Select(notes.GetValueOrDefault).OfType<UpdateNote>());
        takesMajor = needed.Exists(each => each.IsMajor);
        pending = needed.FindAll(each =>
            each.Literal is null ? !each.Lines.TrueForAll(IsWritten) : RewritesOf(each).Any()
        );
    }

    /// <summary>Null if it is only the lockfile that is behind.</summary>
    public string? Range => note.Lines.Find(line => line.Group == note.Group)?.To;

    /// <summary>The other packages that move.</summary>
    public List<string> Companions =>
        [
            .. pending
                .Where(each => each.Target is not null && each.Package != note.Package)
                .Select(each => each.Package)
                .Distinct(),
        ];

    /// <summary>The groups that may not follow as far, and so get a line of their own.</summary>
    public List<string> HeldGroups =>
        [
            .. OfEntries
                .SelectMany(each => each.Lines)
                .Where(line =>
                    line.Group != note.Group && store.Catalogs.Find(line.Group, line.Package)?.Group != line.Group
                )
                .Select(line => $"'{line.Group}'")
                .Distinct(),
        ];

    private List<UpdateNote> OfEntries => pending.FindAll(each => each.Literal is null);

    public Outcome<List<FileEdit>> Plan()
    {
        if (Range is null)
            return EditorProblems.OnlyLockIsBehind(note.Package, $"{note.Target}", takesMajor);
        if (OfEntries.Find(each => !each.HoldsFor(project)) is { } stale)
            return EditorProblems.ChangedSinceCheck(stale.Package);
        var planned = ProjectEdits.Giving(
            store,
            store.Catalogs.With(OfEntries.SelectMany(each => each.Lines)),
            [.. pending.SelectMany(RewritesOf)]
        );
        return planned.OnlyEdits();
    }

    private bool IsWritten(Change line) =>
        store.Catalogs.Find(line.Group, line.Package) is { } entry
        && entry.Group == line.Group
        && entry.Range == line.To;

    private IEnumerable<Rewrite> RewritesOf(UpdateNote literal)
    {
        if (literal.Literal is null)
            return [];
        var installs = new Installs(project);
        return installs
            .Literals.Where(each =>
                each.Dependency.Key == literal.Package && each.Range == literal.Literal && !installs.IsLeftAlone(each)
            )
            .Select(each => each.To(literal.Lines[0].To!));
    }
}
