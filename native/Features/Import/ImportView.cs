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
