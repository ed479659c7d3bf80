using Catalogs.Text;

namespace Catalogs.Features.Merge;

/// <summary>
/// Finds the lines below a conflict whose group is in doubt. When the markers hold a group's name and not all its
/// entries, the rest belong to one group on our side and to another on theirs.
/// </summary>
internal static class TornLines
{
    /// <summary>Each run of such lines, which starts below a closing marker, with the line that ends it.</summary>
    public static IEnumerable<string> In(ConflictedText text)
    {
        List<string> ours = [];
        List<string> theirs = [];
        var shared = ConflictedText.LinesOf(text.Between[0]);
        for (var index = 0; index < text.Hunks.Count; index++)
        {
            Follow(ours, [.. shared, .. text.Hunks[index].Ours]);
            Follow(theirs, [.. shared, .. text.Hunks[index].Theirs]);
            shared = ConflictedText.LinesOf(text.Between[index + 1]);
            var depth = shared.Find(HasKey)?.SkipSpaces(0) ?? 0;
            bool IsAbove(string line) => HasKey(line) && line.SkipSpaces(0) < depth;

            if (KeyOf(ours.FindLast(IsAbove)) == KeyOf(theirs.FindLast(IsAbove)))
                continue;
            var end = shared.FindIndex(IsAbove);
            yield return string.Concat(end < 0 ? shared : shared[..(end + 1)]);
        }
    }

    /// <summary>Keeps the last line in the path, after the lines of the keys that hold it.</summary>
    private static void Follow(List<string> path, List<string> lines)
    {
        foreach (var line in lines.Where(HasKey))
        {
            path.RemoveAll(outer => outer.SkipSpaces(0) >= line.SkipSpaces(0));
            path.Add(line);
        }
    }

    private static bool HasKey(string line) => line.Trim() is [not '#', ..];

    private static string? KeyOf(string? line) => line?.Split(':')[0].Trim();
}
