namespace Catalogs.Yaml;

/// <summary>A run of new pairs.</summary>
/// <param name="Index">The number of kept pairs that come before it.</param>
internal sealed record Insertion(int Index, List<KeyValuePair<string, YamlValue>> Pairs);

/// <summary>
/// The pairs that leave one map, and the places of those that join it: sorted if the map is, else at its end.
/// </summary>
internal sealed class MapChanges
{
    public MapChanges(
        YamlMap map,
        HashSet<YamlPair> removed,
        List<KeyValuePair<string, YamlValue>> added,
        bool mayBeSorted
    )
    {
        Map = map;
        Removed = removed;
        Kept = map.Pairs.FindAll(pair => !removed.Contains(pair));
        if (added.Count == 0)
            return;

        var order = mayBeSorted ? OrderOf(map, added[0].Value) : null;
        if (order is null)
            Insertions.Add(new Insertion(Kept.Count, added));
        else
            PlaceInOrder(added, order);
    }

    public YamlMap Map { get; }
    public HashSet<YamlPair> Removed { get; }
    public List<YamlPair> Kept { get; }
    public List<Insertion> Insertions { get; } = [];

    /// <summary>The pair whose layout an insertion follows. The map must have had a pair.</summary>
    public YamlPair NeighbourOf(int index) => Kept.Count == 0 ? Map.Pairs[0] : Kept[Math.Max(index - 1, 0)];

    /// <summary>The order that the map's keys are sorted in, if any.</summary>
    private static StringComparer? OrderOf(YamlMap map, YamlValue firstAdded)
    {
        var names = map.Pairs.Where(pair => !pair.IsMerge).Select(pair => pair.Name).ToList();
        // A map of one entry counts as sorted, so that a group that grows entry by entry stays sorted.
        // A map of one group does not, because the order of groups has meaning.
        var fewestSorted = firstAdded is TextValue ? 1 : 2;
        if (names.Count < fewestSorted)
            return null;
        return Array.Find([StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase], IsSorted);

        bool IsSorted(StringComparer comparer) =>
            names.Zip(names.Skip(1)).All(pair => comparer.Compare(pair.First, pair.Second) <= 0);
    }

    private void PlaceInOrder(List<KeyValuePair<string, YamlValue>> added, StringComparer order)
    {
        var index = 0;
        foreach (var entry in added.OrderBy(entry => entry.Key, order))
        {
            while (index < Kept.Count && ComesBefore(Kept[index], entry.Key))
                index++;
            var startsRun = Insertions.Count == 0 || Insertions[^1].Index != index;
            if (startsRun)
                Insertions.Add(new Insertion(index, []));
            Insertions[^1].Pairs.Add(entry);
        }

        bool ComesBefore(YamlPair pair, string key) => pair.IsMerge || order.Compare(pair.Name, key) < 0;
    }
}
