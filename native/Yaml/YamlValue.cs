namespace Catalogs.Yaml;

/// <summary>
/// What a node means, free of spans, aliases and style. An edit is described as the value that a file should have.
/// </summary>
internal abstract class YamlValue
{
    /// <summary>Whether an edit drops the earlier copies of this value's key, which otherwise stay.</summary>
    public bool DropsRepeats { get; private set; }

    /// <summary>Sets <see cref="DropsRepeats"/> for this value and all within it.</summary>
    public YamlValue Unrepeated()
    {
        DropsRepeats = true;
        foreach (var inner in (this as MapValue)?.Entries.Values ?? Enumerable.Empty<YamlValue>())
            inner.Unrepeated();
        return this;
    }

    public static YamlValue Of(YamlNode? node) =>
        node?.Resolved switch
        {
            null => new MapValue(),
            YamlMap map => OfMap(map),
            YamlSequence sequence => new ListValue([.. sequence.Items.Select(Of)]),
            var scalar => new TextValue(((YamlScalar)scalar).Value, scalar.IsNull),
        };

    /// <summary>The value at a path of keys, if there is one.</summary>
    public YamlValue? At(params ReadOnlySpan<string> path)
    {
        var value = this;
        foreach (var key in path)
            value = (value as MapValue)?.Entries.GetValueOrDefault(key);
        return value;
    }

    /// <summary>Equal whatever the order of keys. A key with nothing after it is as good as an empty map.</summary>
    public bool IsSameAs(YamlValue other) =>
        (this, other) switch
        {
            (TextValue a, TextValue b) => a.Text == b.Text,
            (TextValue a, MapValue b) => a.IsNull && b.Entries.Count == 0,
            (MapValue, TextValue) => other.IsSameAs(this),
            (ListValue a, ListValue b) => HaveSameItems(a, b),
            (MapValue a, MapValue b) => HaveSameEntries(a, b),
            _ => false,
        };

    private static MapValue OfMap(YamlMap map)
    {
        var value = new MapValue();
        value.Entries.EnsureCapacity(map.Entries.Count);
        foreach (var (key, pair) in map.Entries)
            value.Entries.Add(key, Of(pair.Value));
        return value;
    }

    private static bool HaveSameItems(ListValue a, ListValue b) =>
        a.Items.Count == b.Items.Count && a.Items.Zip(b.Items).All(pair => pair.First.IsSameAs(pair.Second));

    private static bool HaveSameEntries(MapValue a, MapValue b) =>
        a.Entries.Count == b.Entries.Count && a.Entries.All(entry => b.Has(entry.Key, entry.Value));
}

internal sealed class TextValue(string text, bool isNull = false) : YamlValue
{
    public string Text { get; } = text;
    public bool IsNull { get; } = isNull;

    /// <summary>Whether it is meant as a flag, and so is written without the quotes that text would get.</summary>
    public bool IsFlag { get; init; }
}

internal sealed class ListValue(List<YamlValue> items) : YamlValue
{
    public List<YamlValue> Items { get; } = items;
}

internal sealed class MapValue : YamlValue
{
    public MapValue(params IEnumerable<(string Key, YamlValue Value)> entries)
    {
        foreach (var (key, value) in entries)
            Entries[key] = value;
    }

    public OrderedDictionary<string, YamlValue> Entries { get; } = [];

    public bool Has(string key, YamlValue value) => Entries.TryGetValue(key, out var own) && own.IsSameAs(value);

    /// <summary>A copy with one key set, or removed when the value is null.</summary>
    public MapValue With(string key, YamlValue? value)
    {
        var copy = new MapValue(Entries.Select(entry => (entry.Key, entry.Value)));
        if (value is null)
            copy.Entries.Remove(key);
        else
            copy.Entries[key] = value;
        return copy;
    }
}
