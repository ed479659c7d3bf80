using System.Text;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>How the pairs of one map are written, so that new ones look like their neighbours.</summary>
/// <param name="Quotes">The quotes for text that needs some.</param>
/// <param name="Step">One level of indentation.</param>
/// <param name="Nested">The style of the maps inside this one, when there is an example.</param>
internal sealed record YamlStyle(Quoting Keys, Quoting Values, Quoting Quotes, string Step, YamlStyle? Nested = null)
{
    public static YamlStyle Default { get; } = new(Quoting.Plain, Quoting.Plain, Quoting.Double, "  ");

    /// <summary>The style of a map; <paramref name="outer"/> supplies what it has no example of.</summary>
    public static YamlStyle Of(YamlMap map, string text, YamlStyle outer)
    {
        var keys = map.Pairs.Where(pair => !pair.IsMerge).Select(pair => pair.Key).OfType<YamlScalar>().ToList();
        var values = map.Pairs.Select(pair => pair.Value).OfType<YamlScalar>().ToList();
        var quotes = keys.Concat(values).FirstOrDefault(IsQuoted)?.Quoting ?? outer.Quotes;
        var style = new YamlStyle(Usual(keys) ?? outer.Keys, Usual(values) ?? outer.Values, quotes, outer.Step);

        var parent = map.Pairs.FindLast(pair => pair.Value is YamlMap { Pairs.Count: > 0 });
        if (parent is null)
            return style;

        var nested = (YamlMap)parent.Value;
        var step = text.IndentAt(nested.Pairs[0].Start).Length - text.IndentAt(parent.Start).Length;
        if (!nested.IsFlow && step > 0)
            style = style with { Step = new string(' ', step) };
        return style with { Nested = Of(nested, text, style) };
    }

    /// <summary>The style for new items of a list: that of its own items, else of the document's other lists.</summary>
    public static YamlStyle ForItems(YamlDocument document, YamlNode? list)
    {
        var root = (YamlMap)document.Root!;
        var own = ScalarsIn(list, onlyItems: true).ToList();
        var listed = ScalarsIn(root, onlyItems: true).ToList();
        return Of(root, document.File.Text, Default) with
        {
            Keys = Quoting.Plain,
            Values = Usual(own) ?? Usual(listed) ?? Quoting.Plain,
            Quotes = UsualQuotes(own) ?? UsualQuotes(ScalarsIn(root, onlyItems: false)) ?? document.FirstQuoting,
            Nested = null,
        };
    }

    /// <summary>The quotes of most of those that have any, or on a tie of the first.</summary>
    public static Quoting? UsualQuotes(IEnumerable<YamlScalar> scalars)
    {
        var quoted = scalars.Where(IsQuoted).ToList();
        if (quoted.Count == 0)
            return null;
        var first = quoted[0].Quoting;
        var others = quoted.FindAll(scalar => scalar.Quoting != first);
        return others.Count * 2 > quoted.Count ? others[0].Quoting : first;
    }

    public static bool HasQuotes(YamlDocument document) => ScalarsIn(document.Root, onlyItems: false).Any(IsQuoted);

    public YamlStyle Inner => Nested ?? this;

    /// <summary>A value on one line.</summary>
    public string Inline(YamlValue value, bool inFlow) =>
        value switch
        {
            TextValue { IsFlag: true } flag => flag.Text,
            TextValue text => YamlScalars.Write(text.Text, Values, Quotes, inFlow),
            ListValue list => FlowList(list),
            _ => FlowMap((MapValue)value),
        };

    public string FlowPair(string key, YamlValue value) =>
        $"{YamlScalars.Write(key, Keys, Quotes, inFlow: true)}: {Inline(value, inFlow: true)}";

    /// <summary>Whole lines, each with its line break.</summary>
    public string BlockPairs(IEnumerable<KeyValuePair<string, YamlValue>> pairs, string indent, string lineBreak)
    {
        var lines = new StringBuilder();
        foreach (var (key, value) in pairs)
        {
            lines.Append(indent).Append(YamlScalars.Write(key, Keys, Quotes, inFlow: false)).Append(':');
            if (value is MapValue { Entries.Count: > 0 } map)
                lines.Append(lineBreak).Append(Inner.BlockPairs(map.Entries, indent + Step, lineBreak));
            else
                lines.Append(' ').Append(Inline(value, inFlow: false)).Append(lineBreak);
        }
        return lines.ToString();
    }

    private string FlowList(ListValue list)
    {
        var items = list.Items.Select(item => Inline(item, inFlow: true));
        return "[" + string.Join(", ", items) + "]";
    }

    private string FlowMap(MapValue map)
    {
        var pairs = map.Entries.Select(entry => Inner.FlowPair(entry.Key, entry.Value));
        return "{" + string.Join(", ", pairs) + "}";
    }

    /// <param name="onlyItems">Whether to leave out the keys and values of maps.</param>
    private static IEnumerable<YamlScalar> ScalarsIn(YamlNode? node, bool onlyItems) =>
        node switch
        {
            YamlMap map => map.Pairs.SelectMany(pair =>
                ScalarsIn(pair.Key, onlyItems).Concat(ScalarsIn(pair.Value, onlyItems))
            ),
            YamlSequence list => list.Items.SelectMany(item =>
                item is YamlScalar scalar ? [scalar] : ScalarsIn(item, onlyItems)
            ),
            YamlScalar scalar when !onlyItems => [scalar],
            _ => [],
        };

    private static bool IsQuoted(YamlScalar scalar) => scalar.Quoting is Quoting.Single or Quoting.Double;

    /// <summary>The commonest quoting among the scalars that do not need quotes.</summary>
    private static Quoting? Usual(List<YamlScalar> scalars)
    {
        var free = scalars.FindAll(scalar => YamlScalars.CanBePlain(scalar.Value, inFlow: false));
        if (free.Count == 0)
            return null;
        var areMostQuoted = free.Count(IsQuoted) * 2 > free.Count;
        return areMostQuoted ? free.FindLast(IsQuoted)!.Quoting : Quoting.Plain;
    }
}
