using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Editing.Imports;

/// <summary>A pin that is added (no <see cref="From"/>), moved, or removed (no <see cref="To"/>).</summary>
internal sealed record PinMove(Pin? From, Pin? To);

/// <summary>The edits of catalogs.lock and of <c>imports</c>. The rc is left to the caller.</summary>
/// <param name="After">The project with its new pins.</param>
internal sealed record NewPins(LoadedProject After, List<PinMove> Moves, List<Change> Changes) : Result
{
    public DefaultGroups Defaults { get; private init; } = DefaultGroups.None;

    /// <summary>Pins what is not pinned, and moves no other pin.</summary>
    public static Outcome<NewPins> ForMissing(ImportingProject project, IYarn? yarn)
    {
        var imports = project.Source.Imports;
        return Plan(
            project,
            imports,
            new Pinning(project, imports, _ => false, yarn),
            startsAnew: false,
            force: false,
            editsDefault: false
        );
    }

    /// <param name="startsAnew">
    /// Whether a catalogs.lock that cannot be read may be replaced, which moves every pin.
    /// </param>
    /// <param name="force">Whether new aliases are accepted.</param>
    /// <param name="editsDefault">Whether <c>options.default</c> may follow the imported groups.</param>
    public static Outcome<NewPins> Plan(
        ImportingProject project,
        List<Import> imports,
        Pinning pinning,
        bool startsAnew,
        bool force,
        bool editsDefault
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
        var defaults = editsDefault ? DefaultGroups.For(source, pins) : DefaultGroups.None;
        file = file is null ? null : defaults.WriteTo(file, source.Document.FirstQuoting, problems);
        var after = file is null ? null : CatalogsFile.Read(file, problems, () => pinned);
        if (after is null)
            return new Refusal(
                LostParents(source, pins) is [_, ..] lost ? lost : problems.FindAll(problem => problem.IsError)
            );
        if (
            after
                .Imports.Zip(imports, (written, wanted) => written.Key == wanted.Key ? null : written)
                .OfType<Import>()
                .FirstOrDefault() is
            { } dragged
        )
            return ImportProblems.SharesAnchor(dragged);

        var review = new ImportReview(project.Project, after);
        if (review.Dropped() is [_, ..] dropped)
            return new Refusal(dropped);

        var moves = MovesOf(old, pinned, pinning);
        var aliases = review.NewAliases(moves, force).ToList();
        if (aliases.HasErrors())
            return new Refusal(aliases.FindAll(problem => problem.IsError));

        FileEdit[] edits = [new(old.File, pinned.File), new(source.Document.File, file!)];
        var store = project.Project.Store.After(after, project.Project.Store.Rc);
        return new NewPins(project.Project with { Store = store }, moves, review.Changes())
        {
            Defaults = defaults,
            Edits = [.. edits.Where(edit => edit.ChangesBytes)],
            Problems = [.. pinning.Problems, .. aliases, .. review.CaughtUp()],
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
        var removed = old.Pins.Except(moves.Select(move => move.From).OfType<Pin>()).ToList();
        moves.RemoveAll(move =>
            move.From is not null && CatalogsLock.TextOf(move.From) == CatalogsLock.TextOf(move.To!)
        );
        return [.. moves, .. removed.Select(pin => new PinMove(pin, null))];
    }
}
