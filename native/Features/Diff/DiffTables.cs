using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project.Installed;
using Catalogs.Text;
using static Catalogs.Output.MarkdownTables;

namespace Catalogs.Features.Diff;

/// <summary>A diff as Markdown that fits into a comment on a pull request.</summary>
internal static class DiffTables
{
    /// <summary>How many workspaces a row names. Names give way before rows do.</summary>
    private static readonly int[] NamesInRow = [30, 10, 3, 0];

    public static void Render(DiffResult result, Report report)
    {
        if (result.IsEmpty)
        {
            report.Plain($"No range has changed since {result.Base}.");
            return;
        }

        var packages = result.InLockfile.ConvertAll(RowOf);
        List<string> missing = [];
        // The lockfile has a quarter of the room, and what the ranges leave.
        var room = RoomForRows - Math.Min(SizeOf(packages), RoomForRows / 4);
        var hasRanges = result.Changes.Count > 0 || result.Affected.Count > 0;
        var used = hasRanges ? AddRanges(result, room, missing, report) : 0;
        if (packages.Count > 0)
        {
            var shown = Fitting(packages, RoomForRows - used);
            AddLockfile(shown, packages.Count, isFolded: hasRanges, report);
            if (shown.Count < packages.Count)
                missing.Add($"{packages.Count - shown.Count} of {packages.Count} changes in {Lockfile.FileName}");
        }

        if (missing.Count == 0)
            return;
        report.Blank();
        report.Plain(
            $"Left out to fit a comment: {string.Join("; ", missing)}. `yarn catalogs diff` shows everything."
        );
    }

    private static void AddLockfile(List<string> rows, int count, bool isFolded, Report report)
    {
        var heading = $"{Phrases.Count(count, "change")} in {Lockfile.FileName} alone";
        if (isFolded)
            report.Blank();
        report.Plain($"{(isFolded ? $"<details><summary>{heading}</summary>" : $"{heading}:")}");
        report.Blank();
        report.AddTable(["Package", "From", "To", "Level"], rows);
        if (!isFolded)
            return;
        report.Blank();
        report.Plain($"</details>");
    }

    /// <summary>Adds the entries and the affected workspaces, and gives the room that their rows took.</summary>
    /// <param name="missing">Gets what did not fit.</param>
    private static int AddRanges(DiffResult result, int room, List<string> missing, Report report)
    {
        var entries = result.Changes.ConvertAll(RowOf);
        var alike = result
            .Affected.SelectMany(affected => affected.Changes.Select(change => new Use(change, affected.Workspace)))
            .GroupBy(each => each.Change, each => each.Workspace)
            .OrderBy(workspaces => workspaces.Key.Package, StringComparer.Ordinal)
            .ToList();
        List<string> ranges = [];
        var names = 0;
        for (var attempt = 0; attempt < NamesInRow.Length; attempt++)
        {
            names = NamesInRow[attempt];
            ranges = alike.ConvertAll(workspaces => RowOf(workspaces, names));
            if (SizeOf(entries) + SizeOf(ranges) <= room)
                break;
        }

        // Each table has half of the room, and what the other leaves.
        var shownEntries = Fitting(entries, Math.Max(room / 2, room - SizeOf(ranges)));
        var shownRanges = Fitting(ranges, room - SizeOf(shownEntries));
        if (entries.Count > 0)
        {
            report.AddTable(["Group", "Package", "From", "To", "Level"], shownEntries);
            report.Blank();
        }
        if (ranges.Count == 0)
            report.Plain($"No workspace is affected.");
        else
            report.AddTable(["Package", "Field", "From", "To", "Level", "Workspaces"], shownRanges);

        if (shownEntries.Count < entries.Count)
            missing.Add($"{entries.Count - shownEntries.Count} of {entries.Count} changed entries");
        if (shownRanges.Count < ranges.Count)
            missing.Add($"{ranges.Count - shownRanges.Count} of {ranges.Count} rows of affected workspaces");
        if (names < NamesInRow[0])
            missing.Add(
                names == 0 ? "the names of workspaces" : $"the names of workspaces after a row's first {names}"
            );
        return SizeOf(shownEntries) + SizeOf(shownRanges);
    }

    private static int SizeOf(List<string> rows)
    {
        var size = 0;
        foreach (var row in rows)
            size += row.Length + 1;
        return size;
    }

    private static string RowOf(Change change) =>
        Markdown.Row(
            Cell(change.Group.ToString()),
            Cell(change.Package),
            Cell(change.From),
            Cell(change.To),
            Levels.Of(VersionMove.Between(change.Package, change.From, change.To))
        );

    private static string RowOf(PackageChange change) =>
        Markdown.Row(Cell(change.Package), Cell(change.From), Cell(change.To), Levels.Of(change.Move));

    private static string RowOf(IGrouping<RangeChange, Workspace> workspaces, int mostNames)
    {
        var (field, package, from, to) = workspaces.Key;
        var names =
            mostNames == 0
                ? Phrases.Count(workspaces.Count(), "workspace")
                : Phrases.List(workspaces.Select(workspace => Cell(workspace.Id)), mostNames);
        return Markdown.Row(Cell(package), field.Name(), Cell(from), Cell(to), Levels.Of(workspaces.Key.Move), names);
    }

    private sealed record Use(RangeChange Change, Workspace Workspace);
}
