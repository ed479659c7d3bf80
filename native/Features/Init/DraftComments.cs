using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Init;

/// <summary>Hands each comment in and above the catalog blocks to its draft line, so that none is lost.</summary>
internal sealed class DraftComments
{
    private readonly Draft draft;
    private readonly YamlMap root;
    private readonly string text;

    /// <summary>The lines that have a place in the source, in its order.</summary>
    private readonly List<DraftLine> lines;

    /// <summary>The index of the first line after the comment at hand.</summary>
    private int next;

    private DraftComments(Draft draft, YamlMap root)
    {
        this.draft = draft;
        this.root = root;
        text = draft.Source.Text;
        var all = draft.Groups.SelectMany(group => group.Entries.Prepend<DraftLine>(group)).Append(draft.Settings);
        lines = [.. all.OfType<DraftLine>().Where(line => line.Offset >= 0).OrderBy(line => line.Offset)];
    }

    public static void Carry(Draft draft, YamlMap root, List<YamlPair> blocks)
    {
        var comments = new DraftComments(draft, root);
        foreach (var line in comments.lines)
            line.FollowsBlank = comments.FollowsBlank(line.Offset);
        foreach (var block in blocks.OrderBy(block => block.Start))
        {
            foreach (var offset in comments.OffsetsIn(block))
                comments.Place(offset, block);
        }
    }

    private static IEnumerable<YamlNode> Tokens(YamlNode node) =>
        node switch
        {
            YamlMap map => map.Pairs.SelectMany(pair => Tokens(pair.Value).Prepend(pair.Key)),
            YamlSequence sequence => sequence.Items.SelectMany(Tokens),
            _ => [node],
        };

    private void Place(int offset, YamlPair block)
    {
        var comment = new Comment(text.RestOfLine(offset).ToString(), FollowsBlank(offset));
        if (comment.Text.StartsWith(RcFile.GeneratedMark, StringComparison.Ordinal))
            return;
        while (next < lines.Count && lines[next].Offset < offset)
            next++;

        var previous = next > 0 ? lines[next - 1] : null;
        if (previous is DraftSettings && IsWithinSettings(offset))
            previous.Above.Add(comment);
        else if (previous is { Beside: null } && text.LineStart(offset) <= previous.Offset)
            previous.Beside = comment.Text;
        else if (LeadsToNextLine(offset, block))
            lines[next].Above.Add(comment);
        else
            (previous ?? draft.Groups[0]).Below.Add(comment);
    }

    private bool IsWithinSettings(int offset)
    {
        var options = (root["catalogs"] as YamlMap)?.Entries.GetValueOrDefault("options");
        return offset < options?.End || !text.StartsLine(offset);
    }

    /// <summary>A comment that is indented further than the next line closes what came before it.</summary>
    private bool LeadsToNextLine(int offset, YamlPair block)
    {
        if (next == lines.Count || offset >= block.End)
            return false;
        if (next == 0 || offset < block.Start)
            return true;
        return text.IndentAt(offset).Length <= text.IndentAt(lines[next].Offset).Length;
    }

    private bool FollowsBlank(int offset)
    {
        var start = text.LineStart(offset);
        return start > 0 && text.StartsLine(offset) && text.IsBlankLine(text.PreviousLineStart(start));
    }

    /// <summary>The comments from the end of the setting before a block to the end of the block.</summary>
    private List<int> OffsetsIn(YamlPair block)
    {
        var indent = text.IndentAt(block.Start).Length;
        var before = root.Pairs.FindLast(pair => pair.End <= block.Start);
        var offset = before is null ? 0 : text.AfterNestedComments(before.End, indent);
        List<int> offsets = [];
        foreach (var token in Tokens(block.Value).Prepend(block.Key))
        {
            offsets.AddRange(OffsetsBetween(offset, token.Start));
            offset = Math.Max(offset, token.End);
        }
        return [.. offsets, .. OffsetsBetween(offset, text.AfterNestedComments(block.End, indent))];
    }

    private IEnumerable<int> OffsetsBetween(int start, int end)
    {
        for (var offset = start; offset < end; offset++)
        {
            var startsComment = text[offset] == '#' && (offset == 0 || char.IsWhiteSpace(text[offset - 1]));
            if (!startsComment)
                continue;
            yield return offset;
            offset = text.LineEnd(offset);
        }
    }
}
