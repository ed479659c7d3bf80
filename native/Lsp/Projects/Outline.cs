using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Lsp.Projects;

/// <summary>The line of an entry. Groups that share it through an alias or a merge each have an entry there.</summary>
internal sealed record EntryLine(List<Entry> Entries, TextSpan Key, int End);

internal sealed record Mention(GroupName Group, TextSpan Span);

/// <summary>The spans of the entries and the group names in catalogs.yml, or in the rc if there is none.</summary>
internal sealed class Outline(CatalogStore store)
{
    public SourceFile File => Document.File;

    public List<EntryLine> Lines => field ??= FindLines();

    public List<Mention> Mentions => field ??= FindMentions();

    /// <summary>Where to show what is wrong with the catalogs as a whole.</summary>
    public Location Heading => File.At((Document.Root as YamlMap)?.Entries.GetValueOrDefault("list")?.Start ?? 0);

    private YamlDocument Document => store.Source?.Document ?? store.Rc.Document;

    public static TextSpan SpanOf(YamlNode node) => new(node.Start, node.End);

    private static IEnumerable<YamlPair> PairsIn(YamlNode? node) =>
        node switch
        {
            YamlMap map => map.Pairs.Concat(map.Pairs.SelectMany(pair => PairsIn(pair.Value))),
            YamlSequence list => list.Items.SelectMany(PairsIn),
            _ => [],
        };

    private List<EntryLine> FindLines()
    {
        var byOffset = store.WrittenEntries.ToLookup(entry => entry.Location?.Offset ?? -1);
        var pairs = PairsIn(Document.Root).Where(pair => byOffset.Contains(pair.Start)).OrderBy(pair => pair.Start);
        return [.. pairs.Select(pair => new EntryLine([.. byOffset[pair.Start]], SpanOf(pair.Key), pair.End))];
    }

    private List<Mention> FindMentions()
    {
        List<Mention> mentions = [];
        foreach (var placed in PlacedText.In(Document))
        {
            var group = store.Source is null
                ? GroupMentions.BlockInRc(placed, store.Rc)
                : GroupMentions.InSource(placed, store.Source);
            if (group is not null)
                mentions.Add(new Mention(group, SpanOf(placed.Scalar)));
        }
        return [.. mentions.Distinct()];
    }
}
