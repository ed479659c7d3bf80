using Catalogs.Features.List;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Why;

internal static class WhyView
{
    private const int NamesWidth = 74;

    public static void Render(WhyResult result, Report report)
    {
        AddEntries(result, report);
        report.Blank();

        var users = result.Ranges.SelectMany(used => used.Users).DistinctBy(user => user.Id).Count();
        var none = result.Problems.Count == 0 ? "No workspace uses it" : "No use is known";
        var heading = users == 0 ? none : $"Used by {Phrases.Count(users, "workspace")}";
        report.Plain($"{heading:bold}");
        foreach (var (index, used) in result.Ranges.Index())
            AddRange(result.Package, used, isLast: index == result.Ranges.Count - 1, report);
        report.Add(result.Problems);
    }

    private static void AddEntries(WhyResult result, Report report)
    {
        var groups = result.Entries.Count == 0 ? "no group" : Phrases.Count(result.Entries.Count, "group");
        var table = new Table();
        table.Add($"{result.Package:bold} is in {groups}");
        foreach (var (index, listed) in result.Entries.Index())
        {
            var branch = EntryLines.Branch(isLast: index == result.Entries.Count - 1);
            var location = listed.Entry.Location;
            table.Add(
                $"{branch:dim}{listed.Group.Name}",
                $"{listed.Entry.Range:cyan}",
                $"{location?.File.Name}:{location?.Line}",
                $"{EntryLines.Origin(listed):dim}"
            );
            report.Add(EntryLines.RecordOf(listed));
        }
        table.WriteTo(report);
    }

    private static void AddRange(string package, UsedRange used, bool isLast, Report report)
    {
        report.Plain($"{EntryLines.Branch(isLast):dim}{Meaning(used)}");
        foreach (var line in Wrap(used.Users.Select(Describe).Distinct()))
            report.Plain($"{EntryLines.Trunk(isLast) + "   ":dim}{line}");
        foreach (var user in used.Users)
        {
            report.Add(
                new Record("use")
                {
                    { "package", package },
                    { "workspace", user.Id },
                    { "field", user.Field },
                    { "range", used.Range },
                    { "group", GroupName.OfReference(used.Range)?.ToString() },
                    { "resolved", used.Resolved },
                }
            );
        }
    }

    private static StyledText Meaning(UsedRange used)
    {
        if (!Ranges.IsReference(used.Range))
            return $"{used.Range:yellow} {"(not from a catalog)":dim}";
        if (used.Resolved is null)
            return $"{used.Range} {"(no such entry)":red}";
        return $"{used.Range} → {used.Resolved:cyan}";
    }

    private static string Describe(User user) =>
        user.Field switch
        {
            "peerDependencies" => $"{user.Label} (peer)",
            "resolutions" or "packageExtensions" or "overrides" or "plugin" => $"{user.Label} ({user.Field})",
            _ => user.Label,
        };

    private static IEnumerable<string> Wrap(IEnumerable<string> names)
    {
        var line = "";
        foreach (var name in names)
        {
            if (line.Length > 0 && $"{line}, {name},".Length > NamesWidth)
            {
                yield return line + ",";
                line = "";
            }
            line += line.Length > 0 ? $", {name}" : name;
        }
        yield return line;
    }
}
