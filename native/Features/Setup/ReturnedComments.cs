using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Setup;

/// <summary>
/// Carries the comments in the <c>list</c> of catalogs.yml to the same groups and entries of the rc, and takes out
/// the comment that calls the rc generated.
/// </summary>
internal sealed class ReturnedComments
{
    private readonly YamlDocument rc;
    private readonly string text;
    private readonly TextEdits edits;

    public ReturnedComments(YamlDocument? source, YamlDocument rc)
    {
        this.rc = rc;
        text = rc.File.Text;
        edits = new TextEdits(text);
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            if (text.RestOfLine(offset).StartsWith(RcFile.GeneratedMark))
                edits.Delete(offset, text.NextLineStart(offset));
        }

        if (source?.Root is YamlMap root && root.Entries.GetValueOrDefault("list") is { } list)
            Carry(source.File.Text, list);
    }

    public int Count { get; private set; }

    /// <summary>Null, with a problem, if the comments would change what the rc means.</summary>
    public SourceFile? Write(List<Diagnostic> problems)
    {
        var file = rc.File.WithText(edits.Apply());
        if (
            YamlReader.Read(file, rc.Dialect, []) is { } reread
            && YamlValue.Of(reread.Root).IsSameAs(YamlValue.Of(rc.Root))
        )
            return file;
        problems.Add(FileProblems.UnsafeEdit(rc.File.At(0)));
        return null;
    }

    private void Carry(string source, YamlPair list)
    {
        var lines = LinesOf(list);
        var comments = CommentsIn(source, list, lines);
        var targets = lines.FindAll(line => line.InRc is not null);
        if (targets.Count == 0)
            return;

        // 'init' copied the rc's comments and left them there, so the rc may have some already.
        var present = comments.Select(each => each.Text).Distinct().ToDictionary(each => each, TimesInRc);
        var missing = comments
            .GroupBy(each => each.Text)
            .SelectMany(alike => alike.OrderByDescending(IsAtItsLine).Skip(present[alike.Key]));
        HashSet<int> taken = [];
        foreach (var comment in missing.OrderBy(each => each.Offset).ToList())
        {
            var pair = TargetOf(comment);
            var end = pair.Value is YamlMap { IsFlow: false } ? pair.ColonEnd : pair.End;
            var start = text.LineStart(pair.Start);
            if (comment.IsBeside && text.RestOfLine(end).IsEmpty && end <= text.LineEnd(start) && taken.Add(end))
                edits.Insert(text.LineEnd(end), $" {comment.Text}");
            else
                edits.Insert(start, text.IndentAt(start) + comment.Text + text.LineBreakAt(start));
            Count++;
        }

        YamlPair TargetOf(Comment comment)
        {
            var before = targets.FindLast(line => line.Pair.Start < comment.Offset);
            var after = targets.Find(line => line.Pair.Start > comment.Offset);
            var isOnItsLine = comment.IsBeside && before?.Pair.Start >= source.LineStart(comment.Offset);
            return (isOnItsLine ? before : after ?? before)!.InRc!;
        }

        bool IsAtItsLine(Comment comment)
        {
            var start = TargetOf(comment).Start;
            return text.AsSpan(text.CommentsAbove(start)..text.LineEnd(start))
                .Contains(comment.Text, StringComparison.Ordinal);
        }
    }

    private int TimesInRc(string comment) =>
        text.Split('\n').Count(line => line.TrimEnd().EndsWith(comment, StringComparison.Ordinal));

    /// <summary>The groups and the entries that are written under <c>list</c>, in their order.</summary>
    private List<Line> LinesOf(YamlPair list)
    {
        var top = RcValue.Of(rc);
        List<Line> lines = [];
        foreach (var group in (list.Value as YamlMap)?.Pairs ?? [])
        {
            var isRoot = GroupName.Parse(group.Name).IsRoot;
            var heading = isRoot ? Find(top, "catalog") : Find(top["catalogs"], group.Name);
            lines.Add(new Line(group, heading));
            var entries = isRoot ? top["catalog"] : top["catalogs"][group.Name];
            var written = entries.Pairs.ToLookup(pair => pair.Name);
            foreach (var entry in (group.Value as YamlMap)?.Pairs ?? [])
                lines.Add(new Line(entry, written[entry.Name].LastOrDefault()));
        }

        return lines;

        static YamlPair? Find(RcValue map, string key) => map.Pairs.LastOrDefault(pair => pair.Name == key);
    }

    /// <summary>A <c>#</c> inside a key or a range starts no comment, so those are stepped over.</summary>
    private static List<Comment> CommentsIn(string source, YamlPair list, List<Line> lines)
    {
        var scalars = lines.SelectMany(line => new[] { line.Pair.Key, line.Pair.Value }).OfType<YamlScalar>();
        var ends = scalars.Where(each => each.End > each.Start).ToLookup(each => each.Start, each => each.End);
        var end = list.End;
        // Indented comments below the last entry are still in the list, also after a blank line.
        for (var next = source.NextLineStart(end); next < source.Length; next = source.NextLineStart(next))
        {
            if (!source.IsBlankLine(next) && !(source.IsCommentLine(next) && source.IndentAt(next).Length > 0))
                break;
            end = next;
        }

        List<Comment> comments = [];
        end = source.LineEnd(end);
        for (var offset = list.ColonEnd; offset < end; offset++)
        {
            if (ends.Contains(offset))
            {
                offset = ends[offset].First() - 1;
            }
            else if (source[offset] == '#' && char.IsWhiteSpace(source[offset - 1]))
            {
                comments.Add(
                    new Comment(offset, source[offset..source.LineEnd(offset)].TrimEnd(), !source.StartsLine(offset))
                );
                offset = source.LineEnd(offset);
            }
        }

        return comments;
    }

    /// <param name="InRc">Null for what the rc has no line for, such as an empty group.</param>
    private sealed record Line(YamlPair Pair, YamlPair? InRc);

    /// <param name="IsBeside">Whether it ends a line that has something else on it.</param>
    private sealed record Comment(int Offset, string Text, bool IsBeside);
}
