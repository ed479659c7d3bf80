using Catalogs.Editing.Imports;
using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Project.Imports;
using Catalogs.Text;

namespace Catalogs.Features.Import;

internal static class ImportView
{
    public static void Render(NewPins result, Report report)
    {
        report.AddPinMoves(result.Moves);
        report.AddChanges(result.Changes, CatalogsLock.Name);
        var (adds, removes) = report.IsCheck ? ("Would add", "Would remove") : ("Added", "Removed");
        foreach (var group in result.Defaults.Added)
            report.Info($"{adds} '{group}' to 'options.default', so that 'yarn add' and 'validate' look there");
        foreach (var group in result.Defaults.Removed)
            report.Info($"{removes} '{group}' from 'options.default', since no source has that group now");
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
}
