namespace Catalogs.Yaml;

/// <summary>A value that two sides changed differently. A side that removed it has null.</summary>
internal sealed record Disagreement(string[] Path, YamlValue? Ours, YamlValue? Theirs)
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
internal sealed class ValueMerge(Func<string, string, string, bool> areSame)
{
    public List<Disagreement> Disagreements { get; } = [];

    public YamlValue? Merge(string[] path, YamlValue? common, YamlValue? ours, YamlValue? theirs)
    {
        if (Same(ours, theirs) || Same(common, theirs))
            return ours;
        if (Same(common, ours))
            return theirs;
        if (CanHoldKeys(ours) && CanHoldKeys(theirs))
            return MergeMaps(path, common, ours, theirs);
        Disagreements.Add(new Disagreement(path, ours, theirs));
        return ours;

        bool Same(YamlValue? a, YamlValue? b) =>
            (a, b) switch
            {
                (null, _) or (_, null) => a == b,
                (TextValue x, TextValue y) => areSame(path[^1], x.Text, y.Text),
                _ => a.IsSameAs(b),
            };
    }

    private static bool CanHoldKeys(YamlValue? value) => value is null or MapValue or TextValue { IsNull: true };

    private static YamlValue? At(YamlValue? map, string key) => (map as MapValue)?.Entries.GetValueOrDefault(key);

    private MapValue? MergeMaps(string[] path, YamlValue? common, YamlValue? ours, YamlValue? theirs)
    {
        var merged = new MapValue();
        var disagreed = Disagreements.Count;
        var keys = new[] { ours, theirs }.OfType<MapValue>().SelectMany(map => map.Entries.Keys).Distinct();
        foreach (var key in keys)
        {
            if (Merge([.. path, key], At(common, key), At(ours, key), At(theirs, key)) is { } value)
                merged.Entries[key] = value;
        }
        // A map that one side removed stays only for what the other side put in it.
        var isGone = (ours is null || theirs is null) && merged.Entries.Count == 0 && Disagreements.Count == disagreed;
        return isGone ? null : merged;
    }
}
