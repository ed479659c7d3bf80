using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Removes the entries that no reference reaches.</summary>
internal static class Prune
{
    public static Outcome Run(Invocation run)
    {
        if (
            !run.TryLoad(out var store, out var workspaces)
            || !run.EnsureUpToDate(store)
            || !run.EnsureNoneUnlisted(workspaces)
        )
            return Outcome.None;

        var uses = store.UsesIn(workspaces);
        var removals = store
            .Catalogs.Groups.SelectMany(group => group.Own)
            .Where(entry => !uses.Reach(entry))
            .Select(Change.Removing)
            .ToList();
        if (removals.Count == 0)
        {
            run.Report.Info($"{"✓":green} Every entry of {store.Name} is in use");
            return Outcome.None;
        }
        if (run.Reporting(problems => store.Plan(uses.Without(removals, store.Policy), problems)) is not { } planned)
            return Outcome.None;

        var entries = Phrases.Count(removals.Count, "unused entry", "unused entries");
        run.Report.AddChanges(removals, store.Name);
        if (run.Request.Check)
            run.Report.Add(CommandProblems.WorkToDo($"{store.Name} has {entries}", "prune"));
        else
            run.Report.Info($"{"✓":green} Removed {entries} from {store.Name}");
        return new Outcome { Edits = planned.Edits };
    }
}
