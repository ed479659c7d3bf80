using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Merges the text of three documents pair by pair, so that each side's comments and quotes come along. It leaves the
/// last word on values to <see cref="ValueMerge"/> and the editor.
/// </summary>
internal static class LayoutMerge
{
    private static readonly Piece Nothing = new("", "", "", "", []);

    public static string Merge(YamlDocument common, YamlDocument ours, YamlDocument theirs) =>
        Merge(Whole(common), Whole(ours), Whole(theirs), indent: "");

    /// <summary>The lines of a pair, or of a whole document.</summary>
    /// <param name="Above">The comments and blank lines before it.</param>
    /// <param name="Own">Its key, and its value unless that is a block map.</param>
    /// <param name="Beside">The rest of that line, with the line break.</param>
    private sealed record Piece(
        string Above,
        string Indent,
        string Own,
        string Beside,
        OrderedDictionary<string, Piece> Children
    )
    {
        /// <summary>The comments that end a document.</summary>
        public string Below { get; init; } = "";
    }

    private static Piece Whole(YamlDocument document)
    {
        var text = document.File.Text;
        text += text is [.., not ('\n' or '\r')] ? text.LineBreakAt(0) : "";
        if (document.Root is not YamlMap { IsFlow: false } root)
            return Nothing with { Own = text };

        // The comments above the first key are the file's heading, whichever key comes first.
        var start = text.LineStart(root.Pairs[0].Start);
        var children = PiecesOf(root, text, start);
        return new Piece(text[..start], "", "", "", children) { Below = text[text.NextLineStart(root.End)..] };
    }

    private static OrderedDictionary<string, Piece> PiecesOf(YamlMap map, string text, int start)
    {
        OrderedDictionary<string, Piece> pieces = new(map.Pairs.Count);
        foreach (var pair in map.Pairs)
        {
            var nested = pair.Value is YamlMap { IsFlow: false } block ? block : null;
            var ownEnd = nested is null ? pair.End : pair.ColonEnd;
            var nextLine = text.NextLineStart(ownEnd);
            var above = text[Math.Min(start, text.LineStart(pair.Start))..text.LineStart(pair.Start)];
            var children = nested is null ? Nothing.Children : PiecesOf(nested, text, nextLine);
            var own = text[pair.Start..ownEnd];
            pieces[pair.Name] = new Piece(above, text.IndentAt(pair.Start), own, text[ownEnd..nextLine], children);
            start = text.NextLineStart(pair.End);
        }
        return pieces;
    }

    private static string Merge(Piece common, Piece ours, Piece theirs, string indent)
    {
        var isLeaf = ours.Children.Count == 0 && theirs.Children.Count == 0;
        var children = isLeaf ? "" : MergeChildren(common, ours, theirs, indent);
        var own = common.Own == ours.Own ? theirs.Own : ours.Own;
        // "group: {}" cannot stand above the entries that the other side gave it.
        if (children.Length > 0)
            own = ours.Children.Count > 0 ? ours.Own : theirs.Own;
        var above = MergeLines(common.Above, ours.Above, theirs.Above);
        var beside = MergeBeside(common.Beside, ours.Beside, theirs.Beside);
        return string.Concat(above, indent, own, beside, children, MergeLines(common.Below, ours.Below, theirs.Below));
    }

    private static string MergeChildren(Piece common, Piece ours, Piece theirs, string parentIndent)
    {
        var usual = ours.Children.Values.Concat(theirs.Children.Values).FirstOrDefault()?.Indent ?? "";
        var indent = usual.Length > parentIndent.Length || ours.Own == "" ? usual : parentIndent + "  ";
        var onlyTheySorted = IsReordered(common, theirs) && !IsReordered(common, ours);
        var keys = onlyTheySorted ? KeysInOrder(theirs, ours) : KeysInOrder(ours, theirs);
        // A map that the sides empty between them is left to the editor, which writes "{}".
        var staysWhole = ours.Children.Count > 0 && theirs.Children.Count > 0 && keys.All(IsRemoved);
        return string.Concat(keys.Select(MergeChild));

        string MergeChild(string key)
        {
            var before = common.Children.GetValueOrDefault(key);
            var our = ours.Children.GetValueOrDefault(key);
            var their = theirs.Children.GetValueOrDefault(key);
            var kept = (our ?? their)!;
            if (our is not null && their is not null)
                return Merge(before ?? Nothing, our, their, indent);
            // If the other side changed a pair that one removed, the editor removes what is left of it.
            return IsRemoved(key) && !staysWhole
                ? MergeLines(before!.Above, kept.Above, "")
                : Merge(kept, kept, kept, indent);
        }

        bool IsRemoved(string key) =>
            ours.Children.ContainsKey(key) != theirs.Children.ContainsKey(key)
            && common.Children.TryGetValue(key, out var before)
            && Lines(before) == Lines(ours.Children.GetValueOrDefault(key) ?? theirs.Children[key]);
    }

    private static string Lines(Piece piece) => Merge(piece, piece, piece, "")[piece.Above.Length..];

    private static bool IsReordered(Piece common, Piece side) => KeyOrder.Differs(common.Children, side.Children);

    /// <summary>Our keys. Each that only their side has comes after the key that it follows on their side.</summary>
    private static IEnumerable<string> KeysInOrder(Piece ours, Piece theirs)
    {
        if (ReferenceEquals(ours, theirs))
            return ours.Children.Keys;
        LinkedList<string> keys = [];
        var places = ours.Children.Keys.ToDictionary(key => key, keys.AddLast);
        var next = keys.First;
        foreach (var key in theirs.Children.Keys)
        {
            if (places.TryGetValue(key, out var place))
            {
                next = place.Next;
                continue;
            }
            while (next is not null && !theirs.Children.ContainsKey(next.Value) && ComesBefore(next.Value, key))
                next = next.Next;
            if (next is null)
                keys.AddLast(key);
            else
                keys.AddBefore(next, key);
        }
        return keys;
    }

    private static bool ComesBefore(string a, string b) => string.CompareOrdinal(a, b) < 0;

    /// <summary>Our lines without those that they removed, then those that they added.</summary>
    private static string MergeLines(string common, string ours, string theirs)
    {
        if (ours == theirs || theirs == common)
            return ours;
        if (ours == common)
            return theirs;
        var before = ConflictedText.LinesOf(common);
        var our = ConflictedText.LinesOf(ours);
        var their = ConflictedText.LinesOf(theirs);
        var kept = our.Where(line => their.Contains(line) || !before.Contains(line));
        return string.Concat(kept.Concat(their.Where(line => !our.Contains(line) && !before.Contains(line))));
    }

    private static string MergeBeside(string common, string ours, string theirs)
    {
        if (ours == theirs || theirs == common)
            return ours;
        return ours == common ? theirs : ours.TrimEnd() + theirs;
    }
}
