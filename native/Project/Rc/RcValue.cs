using Catalogs.Yaml;

namespace Catalogs.Project.Rc;

internal enum ValueKind
{
    Absent,
    Text,
    List,
    Map,
}

/// <summary>
/// A value in one rc, apart from its <c>onConflict</c> directive, which tells Yarn how to merge it with the same value
/// in other rc files. The directive stands among a map's keys, or beside a <c>value</c> key that holds the value.
/// </summary>
/// <param name="Written">The node as it is written, with the directive.</param>
internal sealed record RcValue(YamlDocument Document, YamlNode? Written)
{
    public const string DirectiveKey = "onConflict";
    private const string ValueKey = "value";

    public string? OnConflict =>
        Written is YamlMap map && map[DirectiveKey] is YamlScalar { Value.Length: > 0 } word ? word.Value : null;

    public YamlNode? Node => IsWrapped ? ((YamlMap)Written!)[ValueKey] : Written;

    public ValueKind Kind =>
        Node switch
        {
            null => ValueKind.Absent,
            YamlMap => ValueKind.Map,
            YamlSequence => ValueKind.List,
            _ => ValueKind.Text,
        };

    public IEnumerable<YamlPair> Pairs
    {
        get
        {
            if (Node is not YamlMap map)
                return [];
            return IsDirective(DirectiveKey)
                ? map.Entries.Values.Where(pair => pair.Name != DirectiveKey)
                : map.Entries.Values;
        }
    }

    private bool IsWrapped => OnConflict is not null && ((YamlMap)Written!).Entries.ContainsKey(ValueKey);

    public RcValue this[string key] => new(Document, Node is YamlMap map && !IsDirective(key) ? map[key] : null);

    public static RcValue Of(YamlDocument document) => new(document, document.Root);

    public RcValue Of(YamlPair pair) => new(Document, pair.Value.Resolved);

    /// <summary>What to write here for another value, so that the directive stays, in the form that it has.</summary>
    /// <param name="onConflict">A directive to write in place of the present one.</param>
    public YamlValue Holding(YamlValue value, string? onConflict = null)
    {
        onConflict ??= OnConflict;
        if (onConflict is null)
            return value;

        var directive = new TextValue(onConflict);
        if (IsWrapped)
            return ((MapValue)YamlValue.Of(Written)).With(DirectiveKey, directive).With(ValueKey, value);
        // Beside a directive, Yarn would take a package called "value" for the whole map.
        if (value is MapValue map && !map.Entries.ContainsKey(ValueKey))
            return map.With(DirectiveKey, directive);
        return new MapValue((DirectiveKey, directive), (ValueKey, value));
    }

    private bool IsDirective(string key) => key == DirectiveKey && OnConflict is not null && !IsWrapped;
}
