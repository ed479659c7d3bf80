using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Yarn;

namespace Catalogs.Output.Views;

internal static class UpView
{
    public static void Render(CatalogUpdate result, Report report)
    {
        report.Add(result.Problems);
        AddHeld(result, report);
        report.AddChanges(
            result.Changes.Concat(result.Overrides.Where(change => change.From != change.To)),
            result.File
        );
        if (result.Changes.Count > 0 && report.IsCheck)
            report.Add(
                CommandProblems.WorkWithoutCheck($"{ChangeLists.EntryCount(result.Changes.Count)} can be raised")
            );
        else if (result.Changes.Count > 0)
            report.Done($"Updated {ChangeLists.EntryCount(result.Changes.Count)} in {result.File}");
    }

    private static void AddHeld(CatalogUpdate result, Report report)
    {
        foreach (var (entry, newest, allowed) in result.Held)
        {
            report.Info(
                $"{entry.Package:bold} in {entry.Group} is held back from {newest:yellow} by 'allow: {allowed.Name()}'"
            );
            report.Add(
                new Record("held")
                {
                    { "group", entry.Group.ToString() },
                    { "package", entry.Package },
                    { "range", entry.Range },
                    { "latest", newest },
                    { "allow", allowed.Name() },
                }
            );
        }
        foreach (var change in result.Overrides)
            report.Info($"{change.Package:bold} in {change.Group} is held at {change.To:yellow} by an override");
        if (result.Held.Count + result.Overrides.Count > 0)
            report.Blank();
    }
}
