using Catalogs.Features.Outdated;
using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Project.Imports;
using Catalogs.Text;

namespace Catalogs.Features.Import;

internal static class ImportView
{
    public static void Render(ImportResult result, Report report)
    {
        AddMoves(result, report);
        report.AddChanges(result.Changes, CatalogsLock.Name);
        report.Add(result.Problems);

        var sources = Phrases.Count(result.Moves.Count, "pin");
        var entries = result.Changes.Count == 0 ? "no entry" : ChangeLists.EntryCount(result.Changes.Count);
        if (result.Edits.Count == 0)
            report.Done($"{CatalogsLock.Name} is up to date");
        else if (report.IsCheck)
            report.Add(CommandProblems.WorkWithoutCheck($"{sources} and {entries} would change"));
        else
            report.Done($"Changed {sources} and {entries} in {CatalogsLock.Name}");
    }

    /// <summary>For the pins that <c>sync: auto</c> adds, whose entries are shown as they are applied.</summary>
    public static void RenderPinned(ImportResult result, Report report)
    {
        AddMoves(result, report);
        report.Add(result.Problems);
    }

    /// <summary>The sources in the output of <c>outdated</c>.</summary>
    public static void AddOutdated(IReadOnlyList<OutdatedSource> sources, Report report)
    {
        foreach (var source in sources)
        {
            var (pin, wanted, latest) = source;
            var inRange = source.WouldMove ? $", and {wanted} is in its range" : "";
            var beyond = latest == wanted ? "" : $". The latest, {latest}, needs another range";
            if (wanted is null)
                report.Info($"The source {pin.Import.From:bold} has changed since it was pinned");
            else
                report.Info($"The source {pin.Import.From:bold} is pinned at {pin.Version:yellow}{inRange}{beyond}");
            report.Add(
                new Record("source")
                {
                    { "source", pin.Import.From },
                    { "current", pin.Version },
                    { "wanted", wanted },
                    { "latest", latest },
                }
            );
        }

        var moving = sources.Count(source => source.WouldMove);
        var summary = CommandProblems.WorkToDo($"{Phrases.Count(moving, "source is", "sources are")} behind", "import");
        if (moving > 0 && report.IsCheck)
            report.Add(summary);
        else if (moving > 0)
            report.Info($"{summary.Message}");
    }

    private static void AddMoves(ImportResult result, Report report)
    {
        foreach (var (from, to) in result.Moves)
        {
            var source = (to ?? from)!.Import.From;
            var pinned = from is null ? "pinned" : "pinned again";
            if (to is null)
                report.Info($"{source:bold}: {"no longer imported":red}");
            else if (from?.Version is not null && from.Version != to.Version)
                report.Info($"{source:bold}: {from.Version:red} → {to.Version:green}");
            else
                report.Info($"{source:bold}: {pinned}{(to.Version is null ? "" : " at ")}{to.Version:green}");
            report.Add(
                new Record("pin")
                {
                    { "source", source },
                    { "from", from?.Version },
                    { "to", to?.Version },
                    { "hash", to?.Hash },
                }
            );
        }
        if (result.Moves.Count > 0)
            report.Blank();
    }
}
