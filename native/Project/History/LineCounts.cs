using System.Runtime.InteropServices;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>
/// Tells whether a text can be git's merge of three versions. Wherever git puts a line, it invents none, and drops only
/// those that a side has removed.
/// </summary>
internal sealed class LineCounts(Versions versions)
{
    private readonly Dictionary<string, int> common = Count(versions.Base.Text);
    private readonly Dictionary<string, int> ours = Count(versions.Ours.Text);
    private readonly Dictionary<string, int> theirs = Count(versions.Theirs.Text);

    /// <summary>
    /// Whether the text can be their merge. Where both sides move equal lines to one place git keeps a single copy, so
    /// this does not count copies.
    /// </summary>
    public bool Explain(ConflictedText text) => Explain(text, line => Math.Min(1, Fewest(line)));

    public bool ExplainEveryCopy(ConflictedText text) => Explain(text, Fewest);

    /// <summary>Whether each side of each conflict has only lines of that side's version.</summary>
    public bool ExplainHunks(ConflictedText text) =>
        text.Hunks.TrueForAll(hunk => AreIn(ours, hunk.Ours) && AreIn(theirs, hunk.Theirs));

    /// <summary>Whether a line that a side removed stands outside the markers, which takes a move or an edit.</summary>
    public bool FindRemovedLine(ConflictedText text)
    {
        var found = Count(string.Concat(text.Between));
        return found.Keys.Any(line => found[line] > Most(line));
    }

    private static bool AreIn(Dictionary<string, int> version, List<string> lines) =>
        Count(string.Concat(lines)).Keys.All(version.ContainsKey);

    private static Dictionary<string, int> Count(string text)
    {
        Dictionary<string, int> counts = [];
        var bySpan = counts.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var start = 0; start < text.Length; start = text.NextLineStart(start))
        {
            if (text.AsSpan(start..text.LineEnd(start)).TrimEnd() is [_, ..] line)
                CollectionsMarshal.GetValueRefOrAddDefault(bySpan, line, out _)++;
        }
        return counts;
    }

    private bool Explain(ConflictedText text, Func<string, int> fewest)
    {
        var found = Count(
            string.Concat([.. text.Between, .. text.Hunks.SelectMany(hunk => hunk.Ours.Concat(hunk.Theirs))])
        );
        return found.Keys.All(line => ours.ContainsKey(line) || theirs.ContainsKey(line))
            && ours.Keys.Concat(theirs.Keys).All(line => found.GetValueOrDefault(line) >= fewest(line));
    }

    /// <summary>How often a line is there after both sides' edits, unless they made the same one.</summary>
    private int Summed(string line) =>
        ours.GetValueOrDefault(line) + theirs.GetValueOrDefault(line) - common.GetValueOrDefault(line);

    private int Fewest(string line) =>
        Math.Min(Summed(line), Math.Max(ours.GetValueOrDefault(line), theirs.GetValueOrDefault(line)));

    private int Most(string line) =>
        Math.Max(Summed(line), Math.Min(ours.GetValueOrDefault(line), theirs.GetValueOrDefault(line)));
}
