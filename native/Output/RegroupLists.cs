using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Output;

/// <summary>What the output of <c>set</c>, <c>use</c> and <c>move</c> has in common.</summary>
internal static class RegroupLists
{
    public static void Close(this Report report, string done, string toDo)
    {
        if (report.IsCheck)
            report.Add(CommandProblems.WorkWithoutCheck(toDo));
        else
            report.Done($"{done}");
    }

    public static void AddRegrouping(this Report report, RegroupResult result)
    {
        var file = result.After.Store.Name;
        if (!report.IsCheck)
            report.AddCreated(result.CreatedGroups, file);
        report.AddChanges(result.Changes, file);
        AddReferences(result, report);
        AddShifts(result.Shifts, report);
        AddSkipped(result.Skipped, report);
        report.Add(result.Problems);
    }

    /// <summary>One line for each change of group, since a whole project may follow it.</summary>
    private static void AddReferences(RegroupResult result, Report report)
    {
        var before = report.Items.Count;
        var byChange = result
            .Rewrites.GroupBy(each => each.Dependency.Reference)
            .SelectMany(alike => alike.GroupBy(each => Ranges.Unpatched(each.Range)));
        foreach (var alike in byChange)
        {
            var (_, dependency, range) = alike.First();
            var packages = alike.Select(each => each.Dependency.Package).Distinct().Order(StringComparer.Ordinal);
            StyledText arrow = $"{dependency.Reference:red} → {Ranges.Unpatched(range):green}";
            report.Info($"{arrow} {ChangeLists.Where(alike)}: {Phrases.List(packages)}");
        }

        report.Add(RecordsOfRewrites(result));

        foreach (var key in result.Staging?.Keys ?? [])
            AddMention(key, "package.json", "resolutions", report);
        foreach (var extension in result.Staging?.Extensions ?? [])
            AddMention(extension, result.After.Store.Rc.Name, "packageExtensions", report);
        if (report.Items.Count > before)
            report.Blank();
    }

    private static IEnumerable<Record> RecordsOfRewrites(RegroupResult result)
    {
        var shifts = result.Shifts.ToLookup(shift => $"{shift.Owner} {shift.Field} {shift.Package}");
        foreach (var rewrite in result.Rewrites)
        {
            var record = ChangeLists.RecordOf(rewrite);
            var (workspace, dependency, _) = rewrite;
            if (shifts[$"{workspace.Id} {dependency.Field.Name()} {dependency.Package}"].FirstOrDefault() is { } shift)
            {
                record.Add("resolved", shift.To);
                AddMarks(record, shift.Move);
            }
            yield return record;
        }
    }

    /// <summary>Most of a workspace's references may stay, so those that stay alike share a line.</summary>
    private static void AddSkipped(IReadOnlyList<Skipped> skipped, Report report)
    {
        foreach (var alike in skipped.GroupBy(each => $"{ChangeLists.Stays(each).Render(false)}; {each.Reason}"))
        {
            var packages = string.Join(", ", alike.Select(each => each.Package));
            report.Info($"{packages:bold}: {ChangeLists.Stays(alike.First())}; {alike.First().Reason}");
        }
        report.Add(skipped.Select(ChangeLists.RecordOf));
        if (skipped.Count > 0)
            report.Blank();
    }

    private static void AddMention(StagedText text, string file, string field, Report report)
    {
        report.Info($"{text.From:red} → {text.To:green} in the {field} of {file}: {text.Package}");
        report.Add(
            new Record("mention")
            {
                { "file", file },
                { "field", field },
                { "package", text.Package },
                { "from", text.From },
                { "to", text.To },
            }
        );
    }

    private static void AddShifts(IReadOnlyList<RangeShift> shifts, Report report)
    {
        foreach (var alike in RangeShift.Alike(shifts))
        {
            var first = alike[0];
            var move = first.Move;
            var marks = move switch
            {
                { IsDowngrade: true, Size: Bump.Major } => " (downgrade, major)",
                { IsDowngrade: true } => " (downgrade)",
                { Size: Bump.Major } => " (major)",
                _ => "",
            };
            var users = Phrases.List(alike.Select(shift => shift.Label).Distinct());
            report.Info(
                $"{first.Package:bold}: {first.From ?? "no entry":red} → {first.To:green}{marks:red} in {users}"
            );
            report.Add(alike.Select(shift => RecordOf(shift, move)));
        }
        if (shifts.Count > 0)
            report.Blank();
    }

    private static Record RecordOf(RangeShift shift, VersionMove? move)
    {
        var record = new Record("range")
        {
            { "workspace", shift.Owner },
            { "field", shift.Field },
            { "package", shift.Package },
            { "from", shift.From },
            { "to", shift.To },
        };
        AddMarks(record, move);
        return record;
    }

    private static void AddMarks(Record record, VersionMove? move)
    {
        record.Add("downgrade", move is { IsDowngrade: true });
        record.Add("major", move is { Size: Bump.Major });
    }
}
