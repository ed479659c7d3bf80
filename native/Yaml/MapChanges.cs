namespace Catalogs.Yaml;

/// <summary>The pairs that leave one map, and the places of those that join it: sorted if the map is, else at its end.</summary>
internal sealed class MapChanges
{
    public MapChanges(
        YamlMap map,
        HashSet<YamlPair> removed,
        List<KeyValuePair<string, YamlValue>> added,
        bool mayBeSorted
    )
    {
        (Map, Removed) = (map, removed);
        Kept = map.Pairs.FindAll(pair => !removed.Contains(pair));
        if (added.Count == 0)
            return;

        var names = map.Pairs.Where(pair => !pair.IsMerge).Select(pair => pair.Name).ToList();
        // One entry counts as sorted, so that a group built up one by one stays so. One group does not: their order has meaning.
        var isLongEnough = names.Count >= (added[0].Value is TextValue ? 1 : 2);
        var order =
            mayBeSorted && isLongEnough
                ? Array.Find([StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase], IsSorted)
                : null;
        if (order is null)
        {
            Insertions.Add((Kept.Count, added));
            return;
        }

        var index = 0;
        foreach (var entry in added.OrderBy(entry => entry.Key, order))
        {
            while (index < Kept.Count && (Kept[index].IsMerge || order.Compare(Kept[index].Name, entry.Key) < 0))
                index++;
            if (Insertions.Count == 0 || Insertions[^1].Index != index)
                Insertions.Add((index, []));
            Insertions[^1].Pairs.Add(entry);
        }

        bool IsSorted(StringComparer comparer) =>
            names.Zip(names.Skip(1)).All(pair => comparer.Compare(pair.First, pair.Second) <= 0);
    }

    public YamlMap Map { get; }
    public HashSet<YamlPair> Removed { get; }
    public List<YamlPair> Kept { get; }

    /// <summary>Runs of new pairs, each with the number of kept pairs that come before it.</summary>
    public List<(int Index, List<KeyValuePair<string, YamlValue>> Pairs)> Insertions { get; } = [];
}
