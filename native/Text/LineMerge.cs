using System.Text;
using DiffPlex;
using DiffPlex.Chunkers;

namespace Catalogs.Text;

/// <summary>Makes an edit on a text that somebody else has edited since it was planned.</summary>
internal static class LineMerge
{
    /// <summary>Null if both changed one line, each in its own way.</summary>
    public static string? Of(string original, string one, string other)
    {
        var lines = LineEndingsPreservingChunker.Instance.Chunk(original);
        var changes = ChangesTo(one).Union(ChangesTo(other)).OrderBy(each => each.Start).ThenBy(each => each.End);
        var merged = new StringBuilder();
        var next = 0;
        foreach (var (start, end, text) in changes)
        {
            if (start < next)
                return null;
            merged.AppendJoin("", lines.Take(next..start)).Append(text);
            next = end;
        }
        return merged.AppendJoin("", lines.Skip(next)).ToString();

        IEnumerable<Change> ChangesTo(string edited)
        {
            var diff = Differ.Instance.CreateDiffs(
                original,
                edited,
                false,
                false,
                LineEndingsPreservingChunker.Instance
            );
            return diff.DiffBlocks.Select(block => new Change(
                block.DeleteStartA,
                block.DeleteStartA + block.DeleteCountA,
                string.Concat(diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB))
            ));
        }
    }

    private sealed record Change(int Start, int End, string Text);
}
