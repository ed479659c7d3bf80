namespace Catalogs.Yaml;

/// <summary>
/// Keys that a file has only to hold anchors. Nobody asks for a new value there, so <see cref="YamlEditor"/> would keep
/// each anchor as it is and write its aliases out. This lets a text there change when all that use it change alike.
/// </summary>
internal sealed class HomesOfAnchors
{
    /// <summary>What the users of each scalar are to be. Null where they differ.</summary>
    private readonly Dictionary<YamlScalar, string?> wantedTexts = [];

    /// <summary>The wanted value, with those top-level keys following the rest.</summary>
    public static MapValue Follow(YamlMap root, MapValue wanted, Func<string, bool> isHome)
    {
        var pairs = root.Entries.Values.ToLookup(pair => isHome(pair.Name));
        if (!pairs[true].Any())
            return wanted;
        var homes = new HomesOfAnchors();
        foreach (var pair in pairs[false])
            homes.Note(pair.Value, wanted.At(pair.Name));
        return pairs[true].Aggregate(wanted, (value, pair) => value.With(pair.Name, homes.ValueOf(pair.Value)));
    }

    private void Note(YamlNode node, YamlValue? wanted)
    {
        switch (node.Resolved, wanted)
        {
            case (YamlScalar scalar, TextValue { Text: var text }):
                wantedTexts[scalar] = wantedTexts.GetValueOrDefault(scalar, text) == text ? text : null;
                break;
            case (YamlMap map, MapValue):
                foreach (var (key, pair) in map.Entries)
                    Note(pair.Value, wanted.At(key));
                break;
            case (YamlSequence sequence, ListValue list) when sequence.Items.Count == list.Items.Count:
                foreach (var (item, value) in sequence.Items.Zip(list.Items))
                    Note(item, value);
                break;
        }
    }

    private YamlValue ValueOf(YamlNode node) =>
        node.Resolved switch
        {
            YamlMap map => new MapValue(map.Entries.Select(entry => (entry.Key, ValueOf(entry.Value.Value)))),
            YamlSequence sequence => new ListValue(sequence.Items.ConvertAll(ValueOf)),
            YamlScalar scalar when wantedTexts.GetValueOrDefault(scalar) is { } text && text != scalar.Value =>
                new TextValue(text),
            _ => YamlValue.Of(node),
        };
}
