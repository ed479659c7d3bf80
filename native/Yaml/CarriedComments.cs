using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>A pair, and the map that its value stands for, if it stands for one.</summary>
internal sealed record WrittenMap(YamlPair Pair, YamlMap? Map)
{
    /// <summary>The pairs that are written here, and not at an anchor elsewhere.</summary>
    public List<YamlPair> OwnPairs => Map is not null && Map.Start >= Pair.Start ? Map.Pairs : [];
}

/// <summary>
/// Takes the comments of pairs that leave a map, and puts them on the same keys of another. <see cref="YamlEditor"/>
/// deals in values, so it would drop a comment beside such a pair, and leave behind those above it.
/// </summary>
internal sealed class CarriedComments(YamlDocument document)
{
    private readonly string text = document.File.Text;
    private readonly TextEdits cuts = new(document.File.Text);
    private readonly List<Comment> comments = [];

    /// <summary>The comments directly above some pairs, and at the end of their lines.</summary>
    /// <param name="target">What to call the map that they go to.</param>
    public void Take(WrittenMap from, List<string> keys, string target)
    {
        var taken = keys.ToHashSet();
        foreach (var pair in from.OwnPairs.Where(pair => taken.Contains(pair.Name) && text.StartsLine(pair.Start)))
        {
            TakeBetween(text.CommentsAbove(pair.Start), pair.Start, target, pair.Name);
            TakeBetween(pair.ColonEnd, pair.Value.Start, target, pair.Name);
            if (text.RestOfLine(pair.End).TrimStart(", \t") is ['#', ..])
                TakeBetween(pair.End, text.LineEnd(pair.End), target, pair.Name, beside: pair.Name);
        }
    }

    /// <summary>Every comment of a map that goes. Its own are put above the first of its keys.</summary>
    public void TakeAll(WrittenMap from, List<string> keys, string target)
    {
        var whole = from.Pair;
        var startsLine = text.StartsLine(whole.Start);
        // The comments above a top-level key may be the file's heading.
        var hasHeading = startsLine && text.IndentAt(whole.Start).Length > 0;
        var taken = keys.ToHashSet();
        var first = keys.FirstOrDefault();
        if (hasHeading)
            TakeBetween(text.CommentsAbove(whole.Start), whole.Start, target, first);

        var offset = whole.ColonEnd;
        string? previous = null;
        foreach (var pair in from.OwnPairs)
        {
            var key = taken.Contains(pair.Name) ? pair.Name : first;
            TakeBetween(offset, pair.Start, target, key, beside: previous);
            var isListOfAliases = pair.Value is YamlSequence list && list.Items.TrueForAll(item => item is YamlAlias);
            TakeBetween(pair.ColonEnd, isListOfAliases ? pair.End : pair.Value.Start, target, key);
            offset = pair.End;
            previous = key;
        }

        var endsLine = startsLine && text.RestOfLine(whole.End).TrimStart(", \t") is [] or ['#', ..];
        var end = endsLine ? text.AfterNestedComments(whole.End, text.IndentAt(whole.Start).Length) : whole.End;
        TakeBetween(offset, end, target, previous ?? first, beside: previous);
    }

    /// <summary>The document without the comments. Null, with a problem, if it cannot be written safely.</summary>
    public YamlDocument? Remove(List<Diagnostic> problems) => Reread(document, cuts, problems);

    /// <summary>An edited document with the comments. Null, with a problem, if it cannot be written safely.</summary>
    /// <param name="find">Finds a target in it.</param>
    public YamlDocument? Put(
        YamlDocument edited,
        Func<YamlDocument, string, WrittenMap?> find,
        List<Diagnostic> problems
    )
    {
        var now = edited.File.Text;
        var edits = new TextEdits(now);
        foreach (var ofTarget in comments.GroupBy(comment => comment.Target))
        {
            if (find(edited, ofTarget.Key) is not { } target)
                continue;
            var pairs = target.OwnPairs.ToLookup(pair => pair.Name);
            foreach (var ofKey in ofTarget.GroupBy(comment => comment.Key ?? ""))
                PutAt(pairs[ofKey.Key].LastOrDefault() ?? target.Pair, ofKey, now, edits);
        }
        return Reread(edited, edits, problems);
    }

    private static void PutAt(YamlPair pair, IEnumerable<Comment> comments, string text, TextEdits edits)
    {
        var start = text.LineStart(pair.Start);
        var rest = text.RestOfLine(pair.End).TrimStart(", \t").ToString();
        var hasRoom = rest.Length == 0 && text.StartsLine(pair.Start) && pair.End <= text.LineEnd(pair.Start);
        var present = text[text.CommentsAbove(start)..start].Split('\n', '\r').Select(line => line.Trim()).Append(rest);
        foreach (var comment in comments.Where(each => !present.Contains(each.Text.Trim())))
        {
            if (comment.Gap is not null && hasRoom)
                edits.Insert(text.LineEnd(pair.End), comment.Gap + comment.Text);
            else
                edits.Insert(start, text.IndentAt(start) + comment.Text + text.LineBreakAt(start));
            hasRoom &= comment.Gap is null;
        }
    }

    private static YamlDocument? Reread(YamlDocument original, TextEdits edits, List<Diagnostic> problems)
    {
        var edited = edits.Apply();
        if (edited == original.File.Text)
            return original;
        var result = YamlReader.Read(original.File.WithText(edited), original.Dialect, []);
        if (result is not null && YamlValue.Of(result.Root).IsSameAs(YamlValue.Of(original.Root)))
            return result;
        problems.Add(FileProblems.UnsafeEdit(original.File.At(original.File.Text.AsSpan().CommonPrefixLength(edited))));
        return null;
    }

    /// <summary>There is no scalar between the two offsets, so every <c>#</c> starts a comment.</summary>
    /// <param name="beside">The key that a comment on the first line belongs to.</param>
    private void TakeBetween(int start, int end, string target, string? key, string? beside = null)
    {
        for (var offset = start; offset < end && text.IndexOf('#', offset, end - offset) is >= 0 and var mark; )
        {
            offset = text.LineEnd(mark);
            var before = text.SkipSpacesBack(mark);
            var isBeside = beside is not null && mark < text.LineEnd(start);
            var gap = before == mark ? " " : text[before..mark];
            comments.Add(new Comment(target, isBeside ? beside : key, text[mark..offset], isBeside ? gap : null));
            cuts.Delete(before, text.StartsLine(mark) ? text.NextLineStart(mark) : offset);
        }
    }

    /// <param name="Key">Null for the map itself.</param>
    /// <param name="Gap">The spaces before one that ends a pair's line. Null for one above it.</param>
    private sealed record Comment(string Target, string? Key, string Text, string? Gap);
}
