using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Init;

internal static class InitView
{
    public static void Render(InitResult result, Report report)
    {
        var catalogs = result.Created.Catalogs;
        report.Add(result.Problems);
        foreach (var group in catalogs.Groups)
            report.Add(GroupLists.RecordOf(group));
        if (report.IsCheck)
        {
            report.Add(CommandProblems.WorkToDo($"Would create {Describe(result)}", "init"));
            return;
        }

        report.Done($"Created {Describe(result)}");
        if (result.ChangesRc)
            report.Done($"Applied {GroupLists.Summary(catalogs)} to {result.Rc}");
        foreach (var note in result.Notes)
            report.Info($"{note}");
        if (result.Source is not null && result.Source != result.Rc && catalogs.Groups.Count > 0)
            report.Info($"Yarn does not read the catalogs in {result.Source}; you can remove them there.");
    }

    private static string Describe(InitResult result)
    {
        var file = result.Created.Name;
        if (result.Source is null)
            return $"a starter {file}";
        var groups = result.Created.Catalogs.Groups;
        var entries = ChangeLists.EntryCount(groups.Sum(group => group.Own.Count));
        return $"{file} from {result.Source}, with {entries} in {Phrases.Count(groups.Count, "group")}";
    }
}
