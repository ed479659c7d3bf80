using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// A node as it is written. Its span starts at its anchor or tag, and holds no white space or comment at its end.
/// </summary>
internal abstract class YamlNode
{
    public int Start { get; set; }
    public int End { get; set; }

    /// <summary>The end of the anchor and tag; <see cref="Start"/> when there are none.</summary>
    public int PropertiesEnd { get; set; }
    public string? Anchor { get; set; }

    /// <summary>The node itself, or the one that an alias stands for.</summary>
    public virtual YamlNode Resolved => this;

    /// <summary>Whether nothing is written here, or YAML's words for nothing.</summary>
    public bool IsNull => Resolved is YamlScalar { Quoting: Quoting.Plain, Value: "" or "~" or "null" };
}

internal enum Quoting
{
    Plain,
    Single,
    Double,
    Block,
}

internal sealed class YamlScalar(string value, Quoting quoting) : YamlNode
{
    public string Value { get; } = value;
    public Quoting Quoting { get; } = quoting;
}

internal sealed class YamlAlias(YamlNode target) : YamlNode
{
    public override YamlNode Resolved { get; } = target;
}

internal sealed class YamlSequence(List<YamlNode> items, bool isFlow) : YamlNode
{
    public List<YamlNode> Items { get; } = items;
    public bool IsFlow { get; } = isFlow;
}

/// <summary>
/// A key and its value. <see cref="ColonEnd"/> is the key's end where the colon is left out, as in <c>{a}</c>.
/// </summary>
internal sealed record YamlPair(string Name, YamlNode Key, int ColonEnd, YamlNode Value, bool IsMerge)
{
    public int Start => Key.Start;
    public int End => Value.End;

    /// <summary>The maps, or aliases of maps, that a <c>&lt;&lt;</c> pair brings in.</summary>
    public List<YamlNode> MergeSources => Value.Resolved is YamlSequence sequence ? sequence.Items : [Value];
}

/// <param name="pairs">The pairs as written.</param>
/// <param name="entries">What they mean: merges are resolved, and the last of a repeated key wins.</param>
internal sealed class YamlMap(List<YamlPair> pairs, Dictionary<string, YamlPair> entries, bool isFlow) : YamlNode
{
    public List<YamlPair> Pairs { get; } = pairs;
    public Dictionary<string, YamlPair> Entries { get; } = entries;
    public bool IsFlow { get; } = isFlow;

    public YamlNode? this[string key] => Entries.GetValueOrDefault(key)?.Value.Resolved;
}

/// <summary>
/// Yarn's parser has no <c>&lt;&lt;</c> merges and lets a repeated key win; ours has merges and refuses repeats.
/// </summary>
internal enum YamlDialect
{
    Strict,
    Yarn,
}

/// <param name="Root">Null when the file holds only comments and white space.</param>
/// <param name="End">Where content may be added: the end of the text, or its <c>...</c> line.</param>
/// <param name="FirstQuoting">How the first quoted scalar is quoted.</param>
internal sealed record YamlDocument(SourceFile File, YamlDialect Dialect, YamlNode? Root, int End, Quoting FirstQuoting)
{
    /// <summary>
    /// What it means, with an empty map for a key that has nothing after it, so that a group stays one when it is
    /// written back. All callers get the same object: one that changes it takes <see cref="NewValue"/>.
    /// </summary>
    public YamlValue Value => field ??= NewValue();

    public YamlValue NewValue() => WithEmptyMaps(YamlValue.Of(Root));

    public Location At(YamlNode node) => File.At(node.Start);

    private static YamlValue WithEmptyMaps(YamlValue value)
    {
        if (value is MapValue { Entries: var entries })
        {
            for (var index = 0; index < entries.Count; index++)
                entries.SetAt(index, WithEmptyMaps(entries.GetAt(index).Value));
        }
        return value is TextValue { IsNull: true, Text: "" } ? new MapValue() : value;
    }
}
