using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <summary>Reads versions of a file, each in the encoding and with the line ends of the working one.</summary>
internal sealed class SideReader(SourceFile working, YamlDialect dialect)
{
    /// <summary>A merge meets the same text at several steps. These had no problems.</summary>
    private readonly Dictionary<string, YamlDocument> byText = [];

    /// <summary>Null, with a problem, unless it is a map that has no errors.</summary>
    public YamlDocument? Read(string text, List<Diagnostic> problems)
    {
        List<Diagnostic> found = [];
        var document = Parse(text, found);
        problems.AddRange(found);
        return found.Count == 0 ? document : null;
    }

    /// <summary>Git keeps both lines of an entry that the sides put in different places.</summary>
    public YamlDocument? ReadWithRepeats(string text)
    {
        List<Diagnostic> found = [];
        var document = Parse(text, found);
        return found.TrueForAll(problem => problem.Code == "duplicate-key") ? document : null;
    }

    /// <summary>Null also for a repeated key that Yarn would accept.</summary>
    public YamlDocument? ReadWithoutRepeats(string text) =>
        Read(text, []) is { } document && !HasRepeats(document.Root) ? document : null;

    public static bool HasRepeats(YamlNode? node) =>
        node is YamlMap map
        && map.Pairs.Exists(pair =>
            !pair.IsMerge && (!ReferenceEquals(map.Entries[pair.Name], pair) || HasRepeats(pair.Value))
        );

    private YamlDocument? Parse(string text, List<Diagnostic> problems)
    {
        if (byText.TryGetValue(text, out var known))
            return known;
        var document = YamlReader.Read(
            working.WithText(ConflictedText.WithLineBreaksOf(working, text)),
            dialect,
            problems
        );
        if (document is { Root: not (null or YamlMap) })
            new ShapeReader(document, problems).WrongType(document.Root, "The file", "a map");
        if (document is not null && problems.Count == 0)
            byText[text] = document;
        return document;
    }
}
