using Catalogs.Text;

namespace Catalogs.Operations.Merge;

/// <summary>
/// When a conflict holds a group's name and not all its entries, the rest belong to one group on our side and to
/// another on theirs.
/// </summary>
internal static class TornLines
{
    /// <summary>Each run of such lines, which starts below a closing marker, with the line that ends it.</summary>
    public static IEnumerable<string> In(ConflictedText text)
    {
        var (ours, theirs) = (ConflictedText.LinesOf(text.Between[0]), ConflictedText.LinesOf(text.Between[0]));
        for (var index = 0; index < text.Hunks.Count; index++)
        {
            ours.AddRange(text.Hunks[index].Ours);
            theirs.AddRange(text.Hunks[index].Theirs);
            var shared = ConflictedText.LinesOf(text.Between[index + 1]);
            var depth = shared.Find(HasKey)?.SkipSpaces(0) ?? 0;
            bool IsAbove(string line) => HasKey(line) && line.SkipSpaces(0) < depth;

            if (depth > 0 && KeyOf(ours.FindLast(IsAbove)) != KeyOf(theirs.FindLast(IsAbove)))
                yield return string.Concat(
                    shared.FindIndex(IsAbove) is var end and >= 0 ? shared[..(end + 1)] : shared
                );
            ours.AddRange(shared);
            theirs.AddRange(shared);
        }
    }

    private static bool HasKey(string line) => line.Trim() is [not '#', ..];

    private static string? KeyOf(string? line) => line?.Split(':')[0].Trim();
}
