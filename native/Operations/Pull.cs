using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Carries edits made in the rc into catalogs.yml, each in the highest group that can hold it.</summary>
internal static class Pull
{
    public static Outcome Run(Invocation run)
    {
        if (!run.TryLoadSource(out var store, out var source))
            return Outcome.None;
        if (store.IsUpToDate)
        {
            run.Report.Info($"{"✓":green} Nothing to pull - {source.Name} has everything in {store.Rc.Name}");
            return Outcome.None;
        }

        run.Report.Add(Unrepresentable(store.Rc, source.Name));
        if (run.Report.Failed)
            return Outcome.None;

        var rc = store.Rc.Catalogs;
        var groups = Survivors(source, rc);
        List<Change> changes = [];
        foreach (var name in groups)
        {
            var (wanted, inherited) = (EntriesOf(rc, name), EntriesOf(rc, name.Parent));
            if (inherited.Keys.Where(package => !wanted.ContainsKey(package)).ToList() is [_, ..] dropped)
                run.Report.Add(
                    CommandProblems.CannotUninherit(
                        rc[name]?.Definition.Location,
                        name.ToString(),
                        name.Parent.ToString()!,
                        dropped,
                        store.Rc.Name
                    )
                );

            var own = (source.Catalogs[name]?.Own ?? []).ToDictionary(entry => entry.Package, entry => entry.Range);
            changes.AddRange(
                wanted
                    .Values.Where(entry =>
                        entry.Range
                        != (own.GetValueOrDefault(entry.Package) ?? inherited.GetValueOrDefault(entry.Package)?.Range)
                    )
                    .Select(entry => new Change(name, entry.Package, own.GetValueOrDefault(entry.Package), entry.Range))
            );
            changes.AddRange(
                own.Where(entry => !wanted.ContainsKey(entry.Key))
                    .Select(entry => new Change(name, entry.Key, entry.Value, null))
            );
        }
        if (run.Report.Failed)
            return Outcome.None;

        var definitions = source.Catalogs.With(changes, groups);
        var kept = groups.ToHashSet();
        var removed = definitions.FindAll(group => !kept.Contains(group.Name));
        changes.AddRange(removed.SelectMany(group => group.Own).Select(Change.Removing));
        if (
            run.Reporting(problems => store.Plan(definitions.FindAll(group => kept.Contains(group.Name)), problems))
            is not { } planned
        )
            return Outcome.None;

        run.Report.AddChanges(changes, source.Name);
        foreach (var group in removed)
            run.Report.Info(
                $"The group '{group.Name}' is gone from {store.Rc.Name}, so it goes from {source.Name} too"
            );
        if (run.Request.Check)
            run.Report.Add(CommandProblems.WorkToDo($"{store.Rc.Name} has edits that {source.Name} lacks", "pull"));
        else
            run.Report.Info(
                $"{"✓":green} Pulled {Phrases.Count(changes.Count, "change")} from {store.Rc.Name} into {source.Name}"
            );
        return new Outcome { Edits = planned.Edits };
    }

    /// <summary>Every group of the rc, the groups that were empty and so never in it, those named in options, and their parents.</summary>
    private static List<GroupName> Survivors(CatalogsFile source, CatalogSet rc) =>
        [
            .. source
                .Catalogs.Groups.Where(group =>
                    group.Entries.Count == 0
                    || source.Policy.Mentions(group.Name)
                    || EntriesOf(rc, group.Name).Count > 0
                )
                .Concat(rc.Groups.Where(group => group.Entries.Count > 0))
                .SelectMany(group => group.Name.Lineage())
                .Distinct(),
        ];

    private static Dictionary<string, Entry> EntriesOf(CatalogSet catalogs, GroupName? name) =>
        (name is { } group ? catalogs[group]?.Entries : null) ?? [];

    private static IEnumerable<Diagnostic> Unrepresentable(RcFile rc, string source) =>
        rc.Catalogs.Groups.Count == 0 && rc.Malformed.Count == 0
            ? [CommandProblems.NothingToPull(rc.Name, source)]
            : rc.Malformed.Concat(rc.Catalogs.Groups.SelectMany(group => EntryMaps.CheckForeign(group.Definition)));
}
