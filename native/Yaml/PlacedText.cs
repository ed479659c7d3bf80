namespace Catalogs.Yaml;

/// <summary>A key or a scalar value, with the keys that lead to it. Lists add nothing to the path.</summary>
/// <param name="Path">For a key, the path of its map.</param>
/// <param name="Scalar">Where the text is written, which for an alias is at its anchor.</param>
internal sealed record PlacedText(string[] Path, YamlScalar Scalar, bool IsKey, bool InFlow)
{
    public string Text => Scalar.Value;

    /// <summary>In file order, through aliases and merges.</summary>
    public static List<PlacedText> In(YamlDocument document)
    {
        List<PlacedText> texts = [];
        Collect(document.Root, [], inFlow: false, texts);
        return texts;
    }

    private static void Collect(YamlNode? node, string[] path, bool inFlow, List<PlacedText> texts)
    {
        switch (node?.Resolved)
        {
            case YamlScalar { IsNull: false } scalar:
                texts.Add(new PlacedText(path, scalar, IsKey: false, inFlow));
                break;
            case YamlSequence sequence:
                foreach (var item in sequence.Items)
                    Collect(item, path, sequence.IsFlow, texts);
                break;
            case YamlMap map:
                foreach (var pair in map.Entries.Values)
                {
                    if (pair.Key.Resolved is YamlScalar key)
                        texts.Add(new PlacedText(path, key, IsKey: true, map.IsFlow));
                    Collect(pair.Value, [.. path, pair.Name], map.IsFlow, texts);
                }
                break;
        }
    }
}
