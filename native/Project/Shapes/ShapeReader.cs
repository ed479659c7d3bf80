using Catalogs.Messages;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Shapes;

/// <summary>
/// Reads nodes as the maps, lists and words that a setting expects, and reports those of another shape.
/// </summary>
internal sealed class ShapeReader(YamlDocument document, List<Diagnostic> problems)
{
    public Location At(YamlNode node) => document.At(node);

    public void Report(Diagnostic problem) => problems.Add(problem);

    /// <summary>Null for a node that is absent or empty, too.</summary>
    public YamlMap? Map(YamlNode? node, string what, string expected)
    {
        if (node is { IsNull: false, Resolved: not YamlMap })
            WrongType(node, what, expected);
        return node?.Resolved as YamlMap;
    }

    /// <summary>The scalars of a list; one scalar serves as a list of one.</summary>
    public List<YamlScalar> Texts(YamlNode? node, string what, string expected)
    {
        if (node is null or { IsNull: true })
            return [];
        List<YamlScalar> texts = [];
        var items = node.Resolved is YamlSequence list ? list.Items : [node];
        foreach (var item in items)
        {
            if (item.Resolved is YamlScalar scalar)
                texts.Add(scalar);
            else
                WrongType(item, what, expected);
        }
        return texts;
    }

    /// <summary>The items of a list that are maps, or aliases of maps.</summary>
    public List<YamlNode> Maps(YamlNode? node, string what, string expected, string whatItem, string expectedItem)
    {
        if (node is { IsNull: false } and not YamlSequence)
            WrongType(node, what, expected);
        var items = (node as YamlSequence)?.Items ?? [];
        foreach (var other in items.Where(item => item.Resolved is not YamlMap))
            WrongType(other, whatItem, expectedItem);
        return items.FindAll(item => item.Resolved is YamlMap);
    }

    /// <summary>One of some words, in any letter case.</summary>
    public T? Word<T>(YamlNode node, string what, params (string Word, T Value)[] words)
        where T : struct
    {
        var typed = (node.Resolved as YamlScalar)?.Value;
        foreach (var (word, value) in words)
        {
            if (word.Equals(typed, StringComparison.OrdinalIgnoreCase))
                return value;
        }
        Report(CatalogProblems.WrongValue(At(node), what, Describe(node), [.. words.Select(each => each.Word)]));
        return null;
    }

    public void WarnOfUnknownKeys(YamlMap map, params string[] known)
    {
        foreach (var (name, pair) in map.Entries)
        {
            if (!known.Contains(name) && name != "$schema" && !name.StartsWith("x-", StringComparison.Ordinal))
                Report(CatalogProblems.UnknownKey(At(pair.Key), name, Spelling.Nearest(name, known), known));
        }
    }

    public void WrongType(YamlNode node, string what, string expected) =>
        Report(CatalogProblems.WrongType(At(node), what, expected, Describe(node)));

    private static string Describe(YamlNode node) =>
        node.Resolved switch
        {
            YamlScalar { Value: "" } => "empty",
            YamlScalar scalar => $"'{scalar.Value}'",
            YamlMap => "a map",
            _ => "a list",
        };
}
