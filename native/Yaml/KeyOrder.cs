namespace Catalogs.Yaml;

/// <summary>Tells whether keys have been moved. Adding or removing one moves none.</summary>
internal static class KeyOrder
{
    public static bool Differs<T>(OrderedDictionary<string, T> a, OrderedDictionary<string, T> b) =>
        !a.Keys.Where(b.ContainsKey).SequenceEqual(b.Keys.Where(a.ContainsKey));

    public static bool DiffersAnywhere(YamlValue? a, YamlValue? b) =>
        a is MapValue first
        && b is MapValue second
        && (
            Differs(first.Entries, second.Entries)
            || first.Entries.Keys.Any(key => DiffersAnywhere(a.At(key), b.At(key)))
        );
}
