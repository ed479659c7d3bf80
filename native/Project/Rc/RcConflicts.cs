using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Rc;

/// <summary>
/// Sets aside the parts of an rc's conflicts that lie outside the catalog blocks. In both sides a comment line stands
/// in for each, so that the blocks can be merged and edited, and the conflict then put back.
/// </summary>
internal sealed class RcConflicts
{
    private readonly List<(string StandIn, Hunk Hunk)> aside = [];

    public RcConflicts(ConflictedText text)
    {
        var ours = new Side();
        var theirs = new Side();
        foreach (var (between, hunk) in text.Between.Zip(text.Hunks))
        {
            ours.AddShared(between);
            theirs.AddShared(between);
            Add(hunk, ours, theirs);
        }
        Ours = string.Concat(ours.Lines) + text.Between[^1];
        Theirs = string.Concat(theirs.Lines) + text.Between[^1];
    }

    public string Ours { get; }
    public string Theirs { get; }

    public bool LieInsideBlocks => aside.Count == 0;

    /// <summary>The text with the conflicts that were set aside. Null if the place of one is in doubt.</summary>
    public string? PutBack(string text)
    {
        foreach (var (standIn, hunk) in aside)
        {
            var parts = text.Split(standIn);
            if (parts.Length != 2)
                return null;
            text = parts[0] + string.Concat(hunk.WithMarkers) + parts[1];
        }
        return text;
    }

    /// <summary>
    /// One side's text with its catalog blocks exchanged for those of a document. What stood in them is not read: with
    /// half of a move in it, it may not even be YAML.
    /// </summary>
    public string WithBlocksOf(YamlDocument document, string side)
    {
        var blocks = ((document.Root as YamlMap)?.Entries.Values ?? Enumerable.Empty<YamlPair>())
            .Where(pair => RcFile.IsBlock(pair.Name))
            .ToDictionary(pair => pair.Name);
        var text = document.File.Text;
        var lines = ConflictedText.LinesOf(side);
        List<string> kept = [];
        for (var index = 0; index < lines.Count; index++)
        {
            var key = KeyOf(lines[index]);
            if (key is null || !RcFile.IsBlock(key))
            {
                kept.Add(lines[index]);
                continue;
            }
            if (blocks.Remove(key, out var block))
                kept.Add(text[block.Start..text.LineEnd(block.End)] + text.LineBreakAt(block.End));
            var last = LastLineOfBlock(lines, index);
            kept.AddRange(lines[index..(last + 1)].Where(IsStandIn));
            index = last;
        }
        return string.Concat(kept);
    }

    /// <summary>Null unless the line starts a setting.</summary>
    private static string? KeyOf(string line) =>
        line[0] is ' ' or '\t' or '#' or '\r' or '\n' ? null : line.Split(':')[0].Trim('"', '\'', ' ');

    /// <summary>The comments that follow a block's last entry are not part of it.</summary>
    private static int LastLineOfBlock(List<string> lines, int first)
    {
        var last = first;
        for (var index = first + 1; index < lines.Count; index++)
        {
            // The closing brace of a flow map can stand at the margin.
            if (KeyOf(lines[index]) is not (null or ['}', ..]))
                break;
            if (lines[index].Trim() is [not '#', ..])
                last = index;
        }
        return last;
    }

    private bool IsStandIn(string line) => aside.Exists(each => each.StandIn == line);

    private void Add(Hunk hunk, Side ours, Side theirs)
    {
        var ourLines = ours.Sort(hunk.Ours);
        var theirLines = theirs.Sort(hunk.Theirs);
        if (Meaningful(ourLines.Outside).SequenceEqual(Meaningful(theirLines.Outside)))
        {
            ours.Lines.AddRange(hunk.Ours);
            theirs.Lines.AddRange(hunk.Theirs);
            return;
        }

        var first = Meaningful([.. ourLines.Outside, .. theirLines.Outside]).First();
        var standIn = $"{first.IndentAt(0)}# A conflict was set aside here: {aside.Count}.{first.LineBreakAt(0)}";
        aside.Add((standIn, hunk with { Ours = ourLines.Outside, Theirs = theirLines.Outside }));
        ours.Lines.AddRange([.. ourLines.Before, standIn, .. ourLines.After]);
        theirs.Lines.AddRange([.. theirLines.Before, standIn, .. theirLines.After]);
    }

    private static IEnumerable<string> Meaningful(List<string> lines) =>
        lines.Where(line => !string.IsNullOrWhiteSpace(line));

    /// <summary>A hunk's lines outside the blocks, and those inside that come before and after the first.</summary>
    private sealed record SortedLines(List<string> Before, List<string> Outside, List<string> After);

    private sealed class Side
    {
        private bool isInBlock;

        public List<string> Lines { get; } = [];

        public void AddShared(string text)
        {
            Sort(ConflictedText.LinesOf(text));
            Lines.Add(text);
        }

        public SortedLines Sort(List<string> lines)
        {
            var sorted = new SortedLines([], [], []);
            var hasLeftBlock = !isInBlock;
            foreach (var line in lines)
            {
                if (KeyOf(line) is { } key)
                    isInBlock = RcFile.IsBlock(key);
                var isOurs = isInBlock || line.StartsWith(RcFile.GeneratedMark, StringComparison.Ordinal);
                hasLeftBlock |= !isOurs;
                var inside = hasLeftBlock ? sorted.After : sorted.Before;
                (isOurs ? inside : sorted.Outside).Add(line);
            }
            return sorted;
        }
    }
}
