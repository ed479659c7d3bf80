using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Removes and appends the words of block lists, line by line. <see cref="YamlEditor"/> would write a list whose length
/// changes again, on one line and without its comments.
/// </summary>
internal sealed class BlockLists(YamlDocument document)
{
    private readonly string text = document.File.Text;
    private readonly TextEdits edits = new(document.File.Text);

    /// <summary>The document with its lists as they are wanted. <see cref="YamlEditor"/> does the rest.</summary>
    public static YamlDocument Fit(YamlDocument document, MapValue wanted)
    {
        var lists = new BlockLists(document);
        lists.Visit(document.Root, wanted);
        var edited = lists.edits.Apply();
        if (edited == lists.text)
            return document;
        List<Diagnostic> problems = [];
        var fitted = YamlReader.Read(document.File.WithText(edited), document.Dialect, problems);
        return fitted is null || problems.HasErrors() ? document : fitted;
    }

    private void Visit(YamlNode? node, YamlValue? wanted)
    {
        if (node is YamlMap map && wanted is MapValue values)
        {
            foreach (var pair in map.Pairs)
                Visit(pair.Value, values.Entries.GetValueOrDefault(pair.Name));
        }
        else if (node is YamlSequence sequence && wanted is ListValue list)
        {
            if (sequence.Items.Count == list.Items.Count)
            {
                for (var index = 0; index < list.Items.Count; index++)
                    Visit(sequence.Items[index], list.Items[index]);
            }
            else if (!sequence.IsFlow && sequence.Anchor is null && list.Items.TrueForAll(item => item is TextValue))
            {
                Refill(sequence, list.Items);
            }
        }
    }

    private void Refill(YamlSequence sequence, List<YamlValue> wanted)
    {
        var next = 0;
        foreach (var item in sequence.Items)
        {
            if (next < wanted.Count && YamlValue.Of(item).IsSameAs(wanted[next]))
                next++;
            else
                edits.Delete(text.LineStart(item.Start), text.NextLineStart(item.End));
        }

        var last = sequence.Items[^1];
        var quoting = (last as YamlScalar)?.Quoting ?? Quoting.Plain;
        foreach (var item in wanted.Skip(next).Cast<TextValue>())
        {
            var word = YamlScalars.Write(item.Text, quoting, document.FirstQuoting, inFlow: false);
            edits.Insert(text.LineEnd(last.End), $"{text.LineBreakAt(last.End)}{text.IndentAt(last.Start)}- {word}");
        }
    }
}
