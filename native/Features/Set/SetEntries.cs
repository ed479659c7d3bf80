using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Text;

namespace Catalogs.Features.Set;

/// <summary>Writes entries as they are typed, and touches no manifest.</summary>
internal static class SetEntries
{
    public static Outcome<RegroupResult> Plan(LoadedProject project, SetOptions options)
    {
        var store = project.Store;
        var read = Read(project, options);
        if (read.IsRefused)
            return read.Refusal;
        var changes = read.Value.Select(entry => ChangeTo(entry, store.Catalogs)).OfType<Change>().ToList();
        if (changes.Count == 0)
            return new RegroupResult(project);

        var losses = changes.Select(CheckLoss).OfType<Diagnostic>().ToList();
        if (losses.Count > 0 && !options.Force)
            return EditProblems.UnlessForced(losses);

        var planned = ProjectEdits.Changing(store, changes, []);
        if (planned.IsRefused)
            return planned.Refusal;
        var edits = planned.Value;

        var isNamed = !string.IsNullOrEmpty(options.Catalog);

        var after = edits.AppliedTo(project);
        var notes = changes.Select(change => CheckLoss(change) ?? (isNamed ? null : CheckSecond(change, store)));
        return new RegroupResult(after)
        {
            CreatedGroups = edits.CreatedGroups,
            Changes = changes,
            Shifts = new RangeShifts(project, after).Find(),
            Problems = [.. notes.OfType<Diagnostic>(), .. edits.Warnings],
            Edits = edits.Edits,
            Staging = edits.Staging,
            Consent = Consent.To(changes.Select(change => change.Package), options.Force),
        };
    }

    private static Outcome<List<Entry>> Read(LoadedProject project, SetOptions options)
    {
        var named = Arguments.TargetGroup(options.Catalog);
        if (named.IsRefused)
            return named.Refusal;
        if (options.Entries.Length == 0)
            return SetProblems.NeedsRange("<package>");

        List<Entry> entries = [];
        List<Diagnostic> problems = [];
        foreach (var word in options.Entries)
        {
            var (package, range) = PackageName.Split(word);
            var group = string.IsNullOrEmpty(options.Catalog)
                ? project.Store.Policy.GroupFor(package, project.Store.Catalogs)
                : named.Value;
            // As in `yarn add`, a path starts at the workspace in which it is typed.
            var entry = new Entry(group, package, PathRanges.Move(range ?? "", project.Current, "."));
            if (Check(entry) is { } problem)
                problems.Add(problem);
            entries.Add(entry);
        }
        if (problems.Count > 0)
            return new Refusal(problems);

        var twice = entries.Distinct().GroupBy(entry => entry.Package).FirstOrDefault(alike => alike.Count() > 1);
        return twice is null ? entries.Distinct().ToList() : SetProblems.TwoRanges(twice.Key);
    }

    private static Diagnostic? Check(Entry entry)
    {
        if (entry.Range.Length == 0)
            return SetProblems.NeedsRange(entry.Package);
        if (EntryMaps.Check(entry).FirstOrDefault() is { } invalid)
            return invalid;
        return Resolvable.Is(entry.Range)
            ? null
            : CatalogProblems.UnresolvableRange(null, entry.Package, entry.Range) with
            {
                Severity = Severity.Error,
            };
    }

    /// <summary>
    /// An override is written even of the range that is inherited or imported, to keep when that moves.
    /// </summary>
    private static Change? ChangeTo(Entry wanted, CatalogSet catalogs)
    {
        var current = catalogs.Find(wanted.Group, wanted.Package);
        if (current?.Range != wanted.Range)
            return new Change(wanted.Group, wanted.Package, current?.Range, wanted.Range);
        return current.Group == wanted.Group && !current.IsImported
            ? null
            : new Change(wanted.Group, wanted.Package, null, wanted.Range);
    }

    private static Diagnostic? CheckLoss(Change change)
    {
        if (change.From is not { } old || !Ranges.IsLiteral(change.To!))
            return null;
        var lost =
            VariableDefault.HasVariable(old) ? "variable"
            : Ranges.Patched(old) is not null ? "patch"
            : ParsedRange.Of(change.Package, old) is { } parsed && parsed.Name != change.Package ? "alias"
            : null;
        return lost is null ? null : SetProblems.RangeLoses(change, lost);
    }

    /// <summary>Whoever names no group may have meant the entry that is there.</summary>
    private static Diagnostic? CheckSecond(Change change, CatalogStore store)
    {
        if (store.Catalogs.FindOrInherit(change.Group, change.Package) is not null)
            return null;
        var others = store.OwnEntries.Where(entry => entry.Package == change.Package).ToList();
        return others.Count == 0 ? null : SetProblems.SecondEntry(change, others);
    }
}
