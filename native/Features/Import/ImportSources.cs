using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Import;

/// <param name="Source">A package or a path to add. Without one, every pin moves.</param>
internal sealed record ImportRequest(string? Source = null, string? File = null, string? Into = null)
{
    public IReadOnlyList<string> Only
    {
        get => field ?? [];
        init;
    }
}

/// <summary>A pin that is added (no <see cref="From"/>), moved, or removed (no <see cref="To"/>).</summary>
internal sealed record PinMove(Pin? From, Pin? To);

/// <param name="After">The project with its new pins. Its rc is still the old one.</param>
internal sealed record ImportResult(LoadedProject After, List<PinMove> Moves, List<Change> Changes) : Result;

/// <summary>Adds a source or moves the pins, and applies what they give.</summary>
internal static class ImportSources
{
    public static Outcome<ImportResult> Run(ImportingProject project, ImportRequest request, IYarn? yarn, bool writes)
    {
        var typed = TypedSource.Read(project, request, yarn);
        if (typed.IsRefused)
            return typed.Refusal;
        var (imports, named) = typed.Value;
        if (imports.Count == 0 && !project.Lock.File.Exists)
            return ImportProblems.NoImports(project.Source.Name);

        var pinning = new Pinning(project, imports, named.Contains, yarn);
        var planned = Plan(project, imports, pinning, startsAnew: request.Source is null);
        if (planned.IsRefused)
            return planned.Refusal;

        // A check that could not be made has not passed, and a command that could do nothing has not worked.
        var severity = writes && pinning.Unchecked.Count < named.Count ? Severity.Warning : Severity.Error;
        var left = pinning.Unchecked.ConvertAll(import => ImportProblems.NeedsYarn(import, severity));
        if (left.HasErrors())
            return new Refusal(left);
        var result = planned.Value with { Problems = [.. planned.Value.Problems, .. left] };
        return project.HasRcEdits
            ? result with
            {
                Problems = [.. result.Problems, ImportProblems.NotApplied(project.Project.Store.Rc.Name)],
            }
            : Install(project.Project, result, yarn, writes);
    }

    /// <summary>Pins what is not pinned, and moves no other pin. The rc is left to the caller.</summary>
    public static Outcome<ImportResult> PinMissing(ImportingProject project, IYarn? yarn)
    {
        var imports = project.Source.Imports;
        return Plan(project, imports, new Pinning(project, imports, _ => false, yarn), startsAnew: false);
    }

    /// <param name="startsAnew">
    /// Whether a catalogs.lock that cannot be read may be replaced, which moves every pin.
    /// </param>
    private static Outcome<ImportResult> Plan(
        ImportingProject project,
        List<Model.Import> imports,
        Pinning pinning,
        bool startsAnew
    )
    {
        var (old, source) = (project.Lock, project.Source);
        if (old.Problems.Count > 0 && (old.IsNewer || !startsAnew))
            return new Refusal(old.Problems);
        var pins = pinning.Run();
        if (pinning.Problems.HasErrors())
            return new Refusal(pinning.Problems);

        List<Diagnostic> problems = [];
        var pinned = old.With(pins);
        var file = ImportsEditor.With(source, imports, problems);
        var after = file is null ? null : CatalogsFile.Read(file, problems, () => pinned);
        if (after is null)
            return new Refusal(
                LostParents(source, pins) is [_, ..] lost ? lost : problems.FindAll(problem => problem.IsError)
            );
        if (
            after
                .Imports.Zip(imports, (written, wanted) => written.Key == wanted.Key ? null : written)
                .OfType<Model.Import>()
                .FirstOrDefault() is
            { } dragged
        )
            return ImportProblems.SharesAnchor(dragged);

        var review = new ImportReview(project.Project, after);
        if (review.Dropped() is [_, ..] dropped)
            return new Refusal(dropped);

        FileEdit[] edits = [new(old.File, pinned.File), new(source.Document.File, file!)];
        var store = project.Project.Store.After(after, project.Project.Store.Rc);
        return new ImportResult(project.Project with { Store = store }, MovesOf(old, pinned, pinning), review.Changes())
        {
            Edits = [.. edits.Where(edit => edit.ChangesBytes)],
            Problems = [.. pinning.Problems, .. review.NewAliases(), .. review.CaughtUp()],
        };
    }

    /// <summary>An error for each imported group that would go from under a group of <c>list</c>.</summary>
    private static List<Diagnostic> LostParents(CatalogsFile source, List<Pin> pins)
    {
        var kept = pins.SelectMany(pin => pin.Catalogs.Groups).SelectMany(group => group.Name.Lineage()).ToHashSet();
        return
        [
            .. source
                .Catalogs.Groups.Where(group =>
                    !group.Definition.IsImported
                    && group.Parent is { Definition.IsImported: true } parent
                    && !kept.Contains(parent.Name)
                )
                .Select(child =>
                    ImportProblems.DroppedParent(child, child.Parent!.Own.Select(ImportReview.LineOf), source.Name)
                ),
        ];
    }

    private static List<PinMove> MovesOf(CatalogsLock old, CatalogsLock pinned, Pinning pinning)
    {
        // A second import of a source is a new pin, and no move of the first.
        var moves = pinned.Pins.ConvertAll(pin =>
        {
            var earlier = pinning.Earlier(pin.Import);
            var isAnothers =
                earlier is not null && earlier.Import.Key != pin.Import.Key && pinned.PinOf(earlier.Import) is not null;
            return new PinMove(isAnothers ? null : earlier, pin);
        });
        var removed = old.Pins.FindAll(pin => !moves.Exists(move => ReferenceEquals(move.From, pin)));
        moves.RemoveAll(move =>
            move.From is not null && CatalogsLock.TextOf(move.From) == CatalogsLock.TextOf(move.To!)
        );
        return [.. moves, .. removed.Select(pin => new PinMove(pin, null))];
    }

    private static Outcome<ImportResult> Install(LoadedProject before, ImportResult result, IYarn? yarn, bool writes)
    {
        var store = result.After.Store;
        var applied = CatalogEdits.Applying(store, store.Catalogs);
        if (applied.IsRefused)
            return applied.Refusal;

        var rc = applied.Value.Edits is [var edit]
            ? RcFile.Read(edit.After, [])! with
            {
                Settings = store.Rc.Settings,
            }
            : store.Rc;
        var after = result.After with { Store = store.After(store.Source, rc) };
        var planned = new RegroupResult(after)
        {
            Edits = [.. result.Edits, .. applied.Value.Edits],
            Staging = store.Drift.Count == 0 ? null : Staging.Of(store.Rc.Catalogs, store.Catalogs, []),
            Problems = result.Problems,
        };
        var finished = Regrouping.Finish(before, planned, yarn, writes);
        return finished.IsRefused
            ? finished.Refusal
            : result with
            {
                Edits = finished.Value.Edits,
                Staging = finished.Value.Staging,
                Problems = finished.Value.Problems,
            };
    }
}
