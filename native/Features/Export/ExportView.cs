using Catalogs.Messages;
using Catalogs.Output;

namespace Catalogs.Features.Export;

internal static class ExportView
{
    public static void Render(ExportResult result, Report report)
    {
        report.Add(result.Problems);
        report.Add(
            new Record("export")
            {
                { "file", result.File },
                { "entries", result.Entries },
                { "text", string.Join('\n', result.Lines) + "\n" },
            }
        );
        if (result.File is null && report.IsCheck)
            report.Add(ExportProblems.CheckNeedsOut());
        else if (result.File is null)
            result.Lines.ForEach(line => report.Plain($"{line}"));
        else if (!result.Edits[0].ChangesBytes)
            report.Done($"{result.File} is up to date");
        else if (report.IsCheck)
            report.Add(CommandProblems.WorkWithoutCheck($"{result.File} is out of date"));
        else
            report.Done($"Exported {ChangeLists.EntryCount(result.Entries)} to {result.File}");
    }
}
