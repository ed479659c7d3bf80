using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Init;

/// <summary>Hands each comment in and above the catalog blocks to the draft line that it belongs to, so that none is lost.</summary>
internal static class DraftComments
{
    public static void Carry(Draft draft, YamlMap root, List<YamlPair> blocks)
    {
        var text = draft.Source.Text;
        var lines = draft
            .Groups.SelectMany(group => group.Entries.Prepend<DraftLine>(group))
            .Append(draft.Settings)
            .OfType<DraftLine>()
            .Where(line => line.Offset >= 0)
            .OrderBy(line => line.Offset)
            .ToList();
        foreach (var line in lines)
            line.FollowsBlank = FollowsBlank(text, line.Offset);

        var settingsEnd = (root["catalogs"] as YamlMap)?.Entries.GetValueOrDefault("options")?.End;
        var next = 0;
        foreach (
            var (block, offset) in blocks
                .OrderBy(block => block.Start)
                .SelectMany(block => CommentsOf(block, root, text), (block, offset) => (block, offset))
        )
        {
            var comment = new Comment(text.RestOfLine(offset).ToString(), FollowsBlank(text, offset));
            if (comment.Text.StartsWith(RcFile.GeneratedMark, StringComparison.Ordinal))
                continue;
            while (next < lines.Count && lines[next].Offset < offset)
                next++;

            var previous = next > 0 ? lines[next - 1] : null;
            if (previous is DraftSettings && (offset < settingsEnd || !text.StartsLine(offset)))
                previous.Above.Add(comment);
            else if (previous is { Beside: null } && text.LineStart(offset) <= previous.Offset)
                previous.Beside = comment.Text;
            else if (
                next < lines.Count
                && offset < block.End
                && (
                    previous is null
                    || offset < block.Start
                    || text.IndentAt(offset).Length <= text.IndentAt(lines[next].Offset).Length
                )
            )
                lines[next].Above.Add(comment);
            else
                (previous ?? draft.Groups[0]).Below.Add(comment);
        }
    }

    private static bool FollowsBlank(string text, int offset) =>
        text.StartsLine(offset)
        && text.LineStart(offset) is > 0 and var start
        && text.IsBlankLine(text.PreviousLineStart(start));

    /// <summary>The offsets of the comments from the end of the setting before a block to the end of the block.</summary>
    private static IEnumerable<int> CommentsOf(YamlPair block, YamlMap root, string text)
    {
        var indent = text.IndentAt(block.Start).Length;
        var offset = root.Pairs.FindLast(pair => pair.End <= block.Start) is { } before
            ? text.AfterNestedComments(before.End, indent)
            : 0;
        var end = text.AfterNestedComments(block.End, indent);
        foreach (
            var (start, stop) in Tokens(block.Value)
                .Prepend(block.Key)
                .Select(token => (token.Start, token.End))
                .Append((end, end))
        )
        {
            for (; offset < start; offset++)
            {
                if (text[offset] != '#' || (offset > 0 && !char.IsWhiteSpace(text[offset - 1])))
                    continue;
                yield return offset;
                offset = text.LineEnd(offset);
            }
            offset = Math.Max(offset, stop);
        }
    }

    private static IEnumerable<YamlNode> Tokens(YamlNode node) =>
        node switch
        {
            YamlMap map => map.Pairs.SelectMany(pair => Tokens(pair.Value).Prepend(pair.Key)),
            YamlSequence sequence => sequence.Items.SelectMany(Tokens),
            _ => [node],
        };
}
