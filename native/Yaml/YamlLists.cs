using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Adds maps to a top-level list. <see cref="YamlEditor"/> would write the whole list again, on one line.
/// </summary>
internal sealed class YamlLists(YamlDocument document, YamlMap root, IReadOnlyList<MapValue> items, YamlStyle style)
{
    private readonly string text = document.File.Text;

    /// <summary>The edited document. Null, with a problem, if it cannot be written safely.</summary>
    /// <param name="before">The key above which the list goes, if it is new.</param>
    public static YamlDocument? Append(
        YamlDocument document,
        string key,
        IReadOnlyList<MapValue> items,
        string before,
        List<Diagnostic> problems
    )
    {
        var root = (YamlMap)document.Root!;
        var existing = root[key] is YamlSequence list ? list.Items.Select(YamlValue.Of) : [];
        var wanted = ((MapValue)YamlValue.Of(root)).With(key, new ListValue([.. existing, .. items]));

        var style = YamlStyle.ForItems(document, root[key]);
        var appended = document.File.WithText(new YamlLists(document, root, items, style).AppendTo(key, before));
        List<Diagnostic> rereading = [];
        var result = YamlReader.Read(appended, document.Dialect, rereading);
        if (result is not null && !rereading.HasErrors() && YamlValue.Of(result.Root).IsSameAs(wanted))
            return result;
        // What is left has an alias or a flow map in the way.
        return YamlEditor.Edit(document, wanted, problems);
    }

    private string AppendTo(string key, string before)
    {
        var pair = root.Entries.GetValueOrDefault(key);
        if (pair is null)
            return Create(key, root.Entries[before]);
        if (pair.Value is not YamlSequence { Items: [.., var last] } list)
            return Fill(pair);
        if (list.IsFlow)
            return text.Insert(last.End, string.Concat(items.Select(item => ", " + style.Inline(item, inFlow: true))));

        var indent = text.IndentAt(text.ContentStart(list));
        return InsertLines(text.AfterNestedComments(last.End, indent.Length), Lines(indent));
    }

    private string Create(string key, YamlPair next)
    {
        var indent = text.IndentAt(next.Start);
        // The comments above the first key are the file's heading.
        var isFirst = ReferenceEquals(next, root.Pairs[0]);
        var offset = isFirst ? text.LineStart(next.Start) : text.CommentsAbove(next.Start);
        return InsertLines(offset, [$"{indent}{key}:", .. Lines(indent + style.Step), ""]);
    }

    /// <summary>The key has nothing after it, or <c>[]</c>.</summary>
    private string Fill(YamlPair pair)
    {
        var filled = InsertLines(text.NextLineStart(pair.End), Lines(text.IndentAt(pair.Start) + style.Step));
        return filled.Remove(pair.ColonEnd, pair.End - pair.ColonEnd);
    }

    private IEnumerable<string> Lines(string indent) =>
        items.SelectMany(item =>
            item.Entries.Select(
                (pair, index) =>
                    $"{indent}{(index == 0 ? "- " : "  ")}{pair.Key}: {style.Inline(pair.Value, inFlow: false)}"
            )
        );

    private string InsertLines(int offset, IEnumerable<string> lines)
    {
        var lineBreak = text.LineBreakAt(offset);
        var block = string.Join(lineBreak, lines);
        var endsWithoutLineBreak = !text.StartsLine(offset);
        return text.Insert(offset, endsWithoutLineBreak ? lineBreak + block : block + lineBreak);
    }
}
