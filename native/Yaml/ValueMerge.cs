namespace Catalogs.Yaml;

/// <summary>A value that two sides changed differently. A side that removed it has null.</summary>
internal sealed record Disagreement(string[] Path, YamlValue? Common, YamlValue? Ours, YamlValue? Theirs)
{
    /// <summary>Changes a document's value to have theirs.</summary>
    public void SettleForThem(MapValue root)
    {
        var map = root;
        foreach (var key in Path[..^1])
        {
            var inner = map.Entries.GetValueOrDefault(key) as MapValue ?? new MapValue();
            map.Entries[key] = inner;
            map = inner;
        }
        if (Theirs is null)
            map.Entries.Remove(Path[^1]);
        else
            map.Entries[Path[^1]] = Theirs;
    }
}

/// <summary>Merges values three ways, key by key. Where the sides disagree, ours stands and it is noted.</summary>
/// <param name="areSame">Whether two texts under a key mean the same.</param>
/// <param name="isWhole">Whether the map at a path is one thing, of which a removal leaves no part.</param>
internal sealed class ValueMerge(Func<string, string, string, bool> areSame, Func<string[], bool> isWhole)
{
    public List<Disagreement> Disagreements { get; } = [];

    /// <summary>The top-level list, if any, that is merged item by item. Any other is one value.</summary>
    public string? ItemisedList { get; init; }

    public MapValue Merge(YamlValue common, YamlValue ours, YamlValue theirs) =>
        Merge([], common, ours, theirs) as MapValue ?? new MapValue();

    private static bool CanHoldKeys(YamlValue? value) => value is null or MapValue or TextValue { IsNull: true };

    private static IEnumerable<string> KeysOf(YamlValue? value) =>
        (value as MapValue)?.Entries.Keys ?? Enumerable.Empty<string>();

    private YamlValue? Merge(string[] path, YamlValue? common, YamlValue? ours, YamlValue? theirs)
    {
        var key = path.LastOrDefault("");
        if (Same(key, ours, theirs) || Same(key, common, theirs))
            return ours;
        if (Same(key, common, ours))
            return theirs;
        var isRemovedAndChanged = (ours is null || theirs is null) && isWhole(path) && HasNews(common, ours ?? theirs);
        if (CanHoldKeys(ours) && CanHoldKeys(theirs) && !isRemovedAndChanged)
            return MergeMaps(path, common, ours, theirs);
        if (path is [var only] && only == ItemisedList && MergeItems(common, ours, theirs) is { } items)
            return items;
        Disagreements.Add(new Disagreement(path, common, ours, theirs));
        return ours;
    }

    /// <summary>
    /// Null if both sides changed one item, a side removed one, or both added some, whose order is then open.
    /// </summary>
    private static ListValue? MergeItems(YamlValue? common, YamlValue? ours, YamlValue? theirs)
    {
        if (
            common is not ListValue { Items: var old }
            || ours is not ListValue { Items: var our }
            || theirs is not ListValue { Items: var their }
        )
            return null;
        if (Math.Min(our.Count, their.Count) != old.Count)
            return null;
        List<YamlValue> merged = [.. our.Count > old.Count ? our : their];
        for (var index = 0; index < old.Count; index++)
        {
            var isOurs = their[index].IsSameAs(old[index]) || their[index].IsSameAs(our[index]);
            if (!isOurs && !our[index].IsSameAs(old[index]))
                return null;
            merged[index] = isOurs ? our[index] : their[index];
        }
        return new ListValue(merged);
    }

    private bool Same(string key, YamlValue? a, YamlValue? b) =>
        (a, b) switch
        {
            (null, _) or (_, null) => a == b,
            (TextValue x, TextValue y) => areSame(key, x.Text, y.Text),
            _ => a.IsSameAs(b),
        };

    /// <summary>Whether a side has added a key to a map, or changed one.</summary>
    private bool HasNews(YamlValue? common, YamlValue? side) =>
        KeysOf(side).Any(key => !Same(key, common?.At(key), side!.At(key)));

    private MapValue? MergeMaps(string[] path, YamlValue? common, YamlValue? ours, YamlValue? theirs)
    {
        var merged = new MapValue();
        var disagreed = Disagreements.Count;
        foreach (var key in KeysOf(ours).Union(KeysOf(theirs)))
        {
            if (Merge([.. path, key], common?.At(key), ours?.At(key), theirs?.At(key)) is { } value)
                merged.Entries[key] = value;
        }
        // A map that one side removed stays only for what the other side put in it.
        var isGone = (ours is null || theirs is null) && merged.Entries.Count == 0 && Disagreements.Count == disagreed;
        return isGone ? null : merged;
    }
}
