using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Adds maps to a top-level list, and edits them. <see cref="YamlEditor"/> would write the whole list again, on one
/// line.
/// </summary>
internal sealed class YamlLists(YamlDocument document, YamlMap root, IReadOnlyList<MapValue> items, YamlStyle style)
{
    private readonly string text = document.File.Text;

    /// <summary>The edited document. Null, with a problem, if it cannot be written safely.</summary>
    /// <param name="before">The key above which the list goes if it is new, or else the first.</param>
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
        return Checked(document, new YamlLists(document, root, items, style).AppendTo(key, before), wanted, problems);
    }

    /// <summary>The same, with one key set in one of the list's maps.</summary>
    public static YamlDocument? Set(
        YamlDocument document,
        string key,
        int index,
        string name,
        YamlValue value,
        List<Diagnostic> problems
    )
    {
        var root = (YamlMap)document.Root!;
        var list = (YamlSequence)root[key]!;
        var values = list.Items.ConvertAll(YamlValue.Of);
        values[index] = ((MapValue)values[index]).With(name, value);
        var wanted = ((MapValue)YamlValue.Of(root)).With(key, new ListValue(values));
        var lists = new YamlLists(document, root, [], YamlStyle.ForItems(document, list));
        return Checked(document, lists.SetIn((YamlMap)list.Items[index].Resolved, name, value), wanted, problems);
    }

    private static YamlDocument? Checked(
        YamlDocument document,
        string edited,
        MapValue wanted,
        List<Diagnostic> problems
    )
    {
        List<Diagnostic> rereading = [];
        var result = YamlReader.Read(document.File.WithText(edited), document.Dialect, rereading);
        if (result is not null && !rereading.HasErrors() && YamlValue.Of(result.Root).IsSameAs(wanted))
            return result;
        // What is left has an alias or a flow map in the way.
        return YamlEditor.Edit(document, wanted, problems);
    }

    private string SetIn(YamlMap item, string name, YamlValue value)
    {
        var written = style.Inline(value, item.IsFlow);
        if (item.Pairs.Find(pair => pair.Name == name) is { } old)
            return $"{text[..old.ColonEnd]} {written}{text[old.End..]}";
        var last = item.Pairs[^1];
        return item.IsFlow
            ? text.Insert(last.End, $", {name}: {written}")
            : InsertLines(
                text.NextLineStart(last.End),
                [$"{new string(' ', last.Start - text.LineStart(last.Start))}{name}: {written}"]
            );
    }

    private string AppendTo(string key, string before)
    {
        var pair = root.Entries.GetValueOrDefault(key);
        if (pair is null)
            return (root.Entries.GetValueOrDefault(before) ?? root.Pairs.FirstOrDefault()) is { } next
                ? Create(key, next)
                : text;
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
