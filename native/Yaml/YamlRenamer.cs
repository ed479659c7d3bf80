using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Changes keys and words where they stand. <see cref="YamlEditor"/> would take a renamed key for one pair that goes
/// and another that comes, and lose its place and its comments.
/// </summary>
/// <param name="rename">The new text, or null to leave it.</param>
internal sealed class YamlRenamer(YamlDocument document, Func<PlacedText, string?> rename)
{
    /// <summary>The edited document. Null, with a problem, if it cannot be written safely.</summary>
    public YamlDocument? Edit(List<Diagnostic> problems)
    {
        if (document.Root is not YamlMap root)
            return document;

        var places = PlacedText.In(document).FindAll(placed => rename(placed) is not null);
        if (places.Count == 0)
            return document;

        List<Diagnostic> rereading = [];
        var renamed = YamlReader.Read(document.File.WithText(RenameInText(places)), document.Dialect, rereading);
        if (renamed?.Root is not YamlMap renamedRoot || rereading.HasErrors())
        {
            problems.AddRange(rereading.DefaultIfEmpty(FileProblems.UnsafeEdit(document.At(root))));
            return null;
        }

        // Text under the user's own "x-" keys may change with its anchor. Other aliases must keep their meaning.
        var wanted = (MapValue)Wanted(root, [], root.IsFlow);
        foreach (var key in renamedRoot.Entries.Keys.Where(key => key.StartsWith("x-", StringComparison.Ordinal)))
            wanted.Entries[key] = YamlValue.Of(renamedRoot[key]);
        return YamlEditor.Edit(renamed, wanted, problems);
    }

    private string RenameInText(List<PlacedText> places)
    {
        var text = document.File.Text;
        var edits = new TextEdits(text);
        foreach (var placed in places.DistinctBy(placed => placed.Scalar))
        {
            var scalar = placed.Scalar;
            var written = YamlScalars.Write(rename(placed)!, scalar.Quoting, document.FirstQuoting, placed.InFlow);
            edits.Replace(text.ContentStart(scalar), scalar.End, written);
        }
        return edits.Apply();
    }

    private YamlValue Wanted(YamlNode node, string[] path, bool inFlow)
    {
        if (node.Resolved is YamlSequence sequence)
            return new ListValue(sequence.Items.ConvertAll(item => Wanted(item, path, sequence.IsFlow)));
        if (node.Resolved is YamlMap map)
        {
            return new MapValue(
                map.Entries.Values.Select(pair =>
                    (WantedKey(pair, path, map.IsFlow), Wanted(pair.Value, [.. path, pair.Name], map.IsFlow))
                )
            );
        }
        var text = node.IsNull ? null : rename(new PlacedText(path, (YamlScalar)node.Resolved, IsKey: false, inFlow));
        return text is null ? YamlValue.Of(node) : new TextValue(text);
    }

    private string WantedKey(YamlPair pair, string[] path, bool inFlow)
    {
        var renamed = pair.Key.Resolved is YamlScalar key ? rename(new PlacedText(path, key, true, inFlow)) : null;
        return renamed ?? pair.Name;
    }
}
