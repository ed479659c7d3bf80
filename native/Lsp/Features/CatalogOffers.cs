using Catalogs.Editing;
using Catalogs.Features.Apply;
using Catalogs.Features.Prune;
using Catalogs.Features.Pull;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Edits;
using Catalogs.Lsp.Projects;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>The actions for a selection in catalogs.yml or the rc.</summary>
internal sealed class CatalogOffers(RequestedFile requested, TextSpan selection)
{
    /// <summary>A selection can be the whole file.</summary>
    private const int MostEntries = 50;

    private readonly OpenProject open = requested.Project;

    /// <summary>The selection widened to whole lines, so that the cursor may be anywhere on an entry's line.</summary>
    private readonly TextSpan lines = new(
        requested.File.Text.LineStart(Math.Min(selection.Start, requested.File.Text.Length)),
        requested.File.Text.LineEnd(Math.Min(selection.End, requested.File.Text.Length))
    );

    public IEnumerable<Offer> All()
    {
        if (open.Catalogs is not { IsCurrent: true, LastGood: { } store })
            return Corrections();
        var selected = (requested.Outline?.Lines ?? []).Where(line => line.Key.Touches(lines)).Take(MostEntries);
        var entries = selected.Select(line => line.Entries[0]).ToList();
        return
        [
            .. Corrections(),
            .. ApplyOrPull(store),
            .. entries.Select(entry => Raising(entry)).OfType<Offer>(),
            .. entries.Where(entry => open.Uses?.IsUnused(entry) == true).Select(Removing),
        ];
    }

    private IEnumerable<Offer> Corrections()
    {
        var file = requested.File;
        foreach (var problem in open.Catalogs.Problems)
        {
            if (problem is not { Correction: { } word, Location: { } at } || at.File != file)
                continue;
            var span = Places.TokenAt(at);
            var cursor = span.Touches(lines) ? YamlCursor.At(file.Text, span.End) : null;
            if (cursor?.Word != span || cursor.Siblings.Contains(word))
                continue;
            yield return Offer.Replacing($"Change to '{word}'", file, span, cursor.Spelling(word, file.Text)) with
            {
                Settles = problem,
                IsPreferred = true,
            };
        }
    }

    /// <summary>Applying drops what was changed in the rc, so where that is likely, pulling comes first.</summary>
    private List<Offer> ApplyOrPull(CatalogStore store)
    {
        var isCatalogsOrRc = requested.File.Name == store.Name || requested.File.Name == store.Rc.Name;
        if (!isCatalogsOrRc || store.Source is null || store.IsUpToDate)
            return [];
        var problems = requested.Outline is null ? [] : ShownProblems.OfRc(open).ToList();
        var settled = problems.Find(each => lines.Holds(each.Location!.Offset)) ?? problems.FirstOrDefault();
        var apply = Offering($"Apply {store.Name} to {store.Rc.Name}", () => Apply.Run(store).OnlyEdits());

        var bases = open.Sync.BasesOf(store);
        if (store.Rc.Catalogs.Groups.Count == 0 || store.Drift.Count == 0 || AutoSync.MayOverwrite(store, bases))
            return [apply];
        var pull = Offering($"Pull the edits of {store.Rc.Name} into {store.Name}", () =>
            Pull.Run(new PullingProject(store, bases, Copy: null), new PullOptions()).OnlyEdits()
        );
        var isRcEdited = store.WouldLower || !bases.Values.Any(each => each.IsMissing);
        return isRcEdited ? [pull with { IsPreferred = true }, apply] : [apply, pull];

        Offer Offering(string title, Func<Outcome<List<FileEdit>>> plan) =>
            new(title, Offer.QuickFix, plan) { Settles = settled, MakesRcUpToDate = true };
    }

    private Offer? Raising(Entry entry)
    {
        if (new EntryNews(entry, open) is not { Target: { } target, Note: { } note })
            return null;
        var raise = new Raise(open.Loaded!, note, open.Notes.Updates);
        var companions = raise.Companions is [_, ..] others ? $", with {Phrases.List(others, 3)}" : "";
        var held = raise.HeldGroups is [_, ..] groups ? $", and override it in {Phrases.List(groups, 3)}" : "";
        var overshoot =
            raise.Range is not null && note.Resolved is { } resolved && resolved != target
                ? $" (an install takes {resolved})"
                : "";
        return new Offer(
            $"Raise {entry.Package} to {raise.Range ?? target.Text}{companions}{held}{overshoot}",
            Offer.Rewrite,
            raise.Plan
        );
    }

    /// <summary>What <c>prune</c> does, to this line alone.</summary>
    private Offer Removing(Entry entry)
    {
        return new Offer($"Remove the unused entry for {entry.Package} from '{entry.Group}'", Offer.QuickFix, () =>
            requested.Whole.Plan(Plan)
        )
        {
            Settles = EditorProblems.UnusedEntry(entry.Location!, entry.Package),
        };

        Outcome<List<FileEdit>> Plan(LoadedProject project)
        {
            var store = project.Store;
            var line = store.Catalogs.Find(entry.Group, entry.Package)?.Location;
            var unused = new UnusedEntries(
                store,
                project.Workspaces,
                store.OwnEntries.Where(each => each.Location == line)
            );
            if (unused.Removals.Count == 0)
                return (unused.Warnings.FirstOrDefault() ?? PruneProblems.StillUsed(entry.Package)) with
                {
                    Severity = Severity.Error,
                };
            return ProjectEdits.Giving(store, unused.Remaining, []).OnlyEdits();
        }
    }
}
