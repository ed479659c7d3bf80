using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Rc;
using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>Reads the groups under <c>list</c>.</summary>
/// <param name="mayBeImported">Whether a parent that <c>list</c> lacks is there all the same.</param>
internal sealed class GroupsReader(ShapeReader shapes, Func<string, bool> mayBeImported)
{
    /// <summary>The groups read so far whose maps have an anchor.</summary>
    private readonly Dictionary<YamlNode, GroupName> anchored = [];

    /// <summary>Null when there is no map of groups.</summary>
    public List<GroupDefinition>? Read(YamlMap root, bool isRequired)
    {
        var pair = root.Entries.GetValueOrDefault("list");
        if (!isRequired && pair is null or { Value.IsNull: true })
            return [];
        if (pair is null)
            shapes.Report(CatalogProblems.NoList(shapes.At(root), "'list' is missing"));
        else if (pair.Value.IsNull)
            shapes.Report(CatalogProblems.NoList(shapes.At(pair.Key), "'list' is empty"));

        var list = shapes.Map(pair?.Value, "'list'", "a map of groups");
        return list?.Entries.Values.Select(group => ReadGroup(group, list)).OfType<GroupDefinition>().ToList();
    }

    private GroupDefinition? ReadGroup(YamlPair pair, YamlMap list)
    {
        var name = GroupName.Parse(pair.Name);
        var location = shapes.At(pair.Key);
        if (pair.Value is { IsNull: false, Resolved: YamlScalar range })
        {
            // After a no-break space, a group's only entry is read as one piece of text.
            var space = location.File.Text.IndexOf('\u00A0', range.Start, range.End - range.Start);
            shapes.Report(
                space >= 0
                    ? SyntaxProblems.NoBreakSpace(location.File.At(space))
                    : CatalogProblems.EntryOutsideGroup(location, pair.Name, range.Value)
            );
            return null;
        }

        var map = shapes.Map(pair.Value, $"The group '{pair.Name}'", "a map of packages to ranges");
        var entries = map is null ? [] : EntryMaps.ReadChecked(name, map.Entries.Values, shapes);
        var directive = entries.Find(entry => entry.Package == RcValue.DirectiveKey);
        if (directive is not null)
            entries.Remove(directive);
        if (!GroupName.IsValid(pair.Name))
        {
            shapes.Report(CatalogProblems.InvalidGroupName(location, pair.Name));
            return null;
        }
        CheckParent(pair, name.Parent?.ToString(), list);

        var group = new GroupDefinition(name, entries, location)
        {
            Copies = CopiedGroups(pair.Value),
            OnConflict = directive?.Range,
        };
        if (pair.Value.Anchor is not null)
            anchored[pair.Value] = name;
        return group;
    }

    private void CheckParent(YamlPair group, string? parent, YamlMap list)
    {
        if (parent is null || list.Entries.ContainsKey(parent) || mayBeImported(parent))
            return;
        var others = list.Entries.Keys.Take(1000).Where(other => other != group.Name);
        shapes.Report(
            CatalogProblems.MissingParent(shapes.At(group.Key), group.Name, parent, Spelling.Nearest(parent, others))
        );
    }

    private List<GroupName> CopiedGroups(YamlNode node)
    {
        IEnumerable<YamlNode> sources = node switch
        {
            YamlAlias => [node],
            YamlMap map => map.Pairs.Where(pair => pair.IsMerge).SelectMany(pair => pair.MergeSources),
            _ => [],
        };
        return [.. sources.Select(source => source.Resolved).Where(anchored.ContainsKey).Select(map => anchored[map])];
    }
}
