using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// YamlDotNet refuses some YAML that Yarn reads. When a text fails to parse, these steps hide such parts from it, one
/// after the other. Neither hides a fault in the structure, which Yarn refuses too.
/// </summary>
internal sealed class Leniency(string text, MaskedText masked)
{
    /// <summary>The keys of an rc that the engine edits, where it needs the text as it is.</summary>
    private static readonly string[] EditedSettings = ["", "catalog", "catalogs", "onConflict", "value"];

    private readonly YamlTokens tokens = new(text);

    /// <summary>The values that were overwritten with one plain word, by offset. Each can be read alone.</summary>
    public Dictionary<int, DelimitedValue> Hidden { get; } = [];

    /// <summary>Overwrites the tabs between tokens with spaces. False if there are none.</summary>
    public bool HideTabs()
    {
        foreach (var tab in tokens.SeparatingTabs)
            masked.Fill(tab, tab + 1, ' ');
        return tokens.SeparatingTabs.Count > 0;
    }

    /// <summary>Overwrites each quoted, block or flow value outside the catalogs with a word. False if none.</summary>
    public bool HideOtherSettings()
    {
        var others = tokens.Values.FindAll(CanBeHidden);
        foreach (var value in others)
        {
            Hidden[value.Start] = value with { Text = masked.Between(value.Start, value.End) };
            masked.Fill(value.Start, value.End, 'x');
        }
        return others.Count > 0;
    }

    /// <summary>
    /// What a hidden value means: by itself it has no indentation to keep to. One that cannot be read even so is an
    /// empty list, so that no stand-in is ever taken for a setting's text.
    /// </summary>
    public static YamlNode ReadAlone(DelimitedValue value, SourceFile file)
    {
        var node = YamlReader.Read(file.WithText(value.Text), YamlDialect.Strict, [])?.Root
            ?? new YamlSequence([], isFlow: true);
        Shift(node, value.Start);
        node.End = value.End;
        return node;
    }

    private static void Shift(YamlNode node, int distance)
    {
        node.Start += distance;
        node.PropertiesEnd += distance;
        node.End += distance;
        IEnumerable<YamlNode> children = node switch
        {
            YamlSequence list => list.Items,
            YamlMap map => map.Pairs.SelectMany(pair => new[] { pair.Key, pair.Value }),
            _ => [],
        };
        foreach (var child in children)
            Shift(child, distance);
    }

    private bool CanBeHidden(DelimitedValue value)
    {
        if (EditedSettings.Contains(value.Setting))
            return false;
        var written = text.AsSpan(value.Start..value.End);
        var hasConflict = written.Contains("\n<<<<<<<", StringComparison.Ordinal);
        var isAliased = value.Anchor is not null && text.Contains('*' + value.Anchor);
        return !hasConflict && !isAliased;
    }
}
