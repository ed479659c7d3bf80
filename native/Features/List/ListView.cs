using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.List;

internal static class ListView
{
    public static void Render(ListResult result, Report report)
    {
        if (result.Groups.Count == 0)
            report.Info(
                $"{result.File} has no groups. Add one with 'yarn add <package> --catalog' or 'yarn catalogs migrate'."
            );

        var table = new Table();
        foreach (var (index, group) in result.Groups.Index())
        {
            if (index > 0)
                table.Add($"");
            AddGroup(group, "", "", table, report);
        }
        table.WriteTo(report);
        report.Add(result.Problems);
    }

    private static void AddGroup(ListedGroup listed, string branch, string indent, Table table, Report report)
    {
        var size = $"({ChangeLists.EntryCount(listed.Entries.Count)})";
        table.Add($"{branch:dim}{listed.Group.Name:bold} {size:dim}");
        report.Add(GroupLists.RecordOf(listed.Group));

        foreach (var (index, each) in listed.Entries.Index())
        {
            var isLast = index == listed.Entries.Count - 1 && listed.Children.Count == 0;
            table.Add(
                $"{indent + EntryLines.Branch(isLast):dim}{each.Entry.Package}",
                $"{each.Entry.Range:cyan}",
                UsesOf(each),
                $"{EntryLines.Origin(each):dim}"
            );
            if (report.HasRecords)
                report.Add(EntryLines.RecordOf(each));
        }
        foreach (var (index, child) in listed.Children.Index())
        {
            var isLast = index == listed.Children.Count - 1;
            AddGroup(child, indent + EntryLines.Branch(isLast), indent + EntryLines.Trunk(isLast), table, report);
        }
    }

    private static StyledText UsesOf(ListedEntry listed)
    {
        if (listed.Uses > 0)
            return $"{Phrases.Count(listed.Uses, "use")}";
        if (listed.IsInDoubt)
            return $"no known use";
        return listed.IsInherited || listed.Entry.IsImported
            ? StyledText.Of($"{"0 uses":dim}")
            : StyledText.Of($"{"unused":yellow}");
    }
}
