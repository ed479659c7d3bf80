using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Writes the groups of catalogs.yml, flattened, to the rc.</summary>
internal static class Apply
{
    public static Outcome Run(Invocation run)
    {
        if (!run.TryLoadSource(out var store, out _))
            return Outcome.None;

        var (report, rc) = (run.Report, store.Rc.Name);
        if (store.IsUpToDate)
        {
            if (run.Request.Check)
                report.Info($"{"✓":green} {rc} is up to date");
            else
                report.Info($"No changes to apply - {rc} is already up to date");
            return Outcome.None;
        }

        if (run.Reporting(problems => store.PlanRc(store.Catalogs, problems)) is not { } edits)
            return Outcome.None;
        if (run.Request.Check)
        {
            // Scripts match on the first line, so the advice gets its own.
            report.Add(CatalogProblems.OutOfDate(rc));
            if (store.PullAdvice() is { } advice)
                report.Info($"{advice}");
            report.Blank();
        }
        report.AddChanges(store.Drift, rc);
        if (run.Request.Check)
            report.Info($"Would apply {Summary(store.Catalogs)} to {rc}");
        else
            report.Info($"{"✓":green} Applied {Summary(store.Catalogs)} to {rc}");
        report.HasFooter = true;
        return new Outcome { Edits = edits };
    }

    /// <summary>Counts the groups that the rc gets, so not the empty ones.</summary>
    public static string Summary(CatalogSet catalogs)
    {
        var hasRoot = catalogs[GroupName.Root] is { Entries.Count: > 0 };
        var named = catalogs.Groups.Count(group => !group.Name.IsRoot && group.Entries.Count > 0);
        return (hasRoot, named) switch
        {
            (false, 0) => "no catalogs",
            (true, 0) => "1 root catalog",
            _ => (hasRoot ? "1 root catalog and " : "") + Phrases.Count(named, "named catalog group"),
        };
    }
}
