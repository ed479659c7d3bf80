using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Init;

/// <summary>Reads the catalogs of an rc or a pnpm-workspace.yaml, which spell them alike, and the old plugin's form.</summary>
internal static class YamlDrafts
{
    /// <summary>The old form is <c>catalogs: {options, list}</c>. Yarn's own catalogs could have those names, but no nesting.</summary>
    public static bool IsOldForm(YamlDocument rc, bool isListReferenced) =>
        (rc.Root as YamlMap)?["catalogs"] is YamlMap catalogs
        && catalogs["list"] is YamlMap list
        && catalogs.Entries.Keys.All(key => key is "list" or "options")
        && (!isListReferenced || list.Entries.Values.Any(pair => pair.Value.Resolved is YamlMap));

    public static Draft Read(YamlDocument document, bool isOldForm, List<Diagnostic> problems)
    {
        var (draft, shapes) = (new Draft(document.File), new ShapeReader(document, problems));
        var root = document.Root as YamlMap;
        var blocks = root?.Entries.Values.Where(pair => pair.Name is "catalog" or "catalogs").ToList() ?? [];
        foreach (var block in blocks)
        {
            if (block.Name == "catalog")
            {
                AddGroup(draft, GroupName.Root, block, root!, shapes);
            }
            else if (shapes.Map(block.Value, "'catalogs'", "a map of groups") is { } catalogs)
            {
                if (isOldForm)
                    ReadOldForm(draft, catalogs, shapes);
                foreach (var pair in isOldForm ? [] : catalogs.Entries.Values.ToList())
                    AddGroup(draft, new GroupName(pair.Name), pair, catalogs, shapes);
            }
        }
        if (draft.Groups.Count > 0)
            DraftComments.Carry(draft, root!, blocks);
        return draft;
    }

    private static void ReadOldForm(Draft draft, YamlMap catalogs, ShapeReader shapes)
    {
        var list = (YamlMap)catalogs["list"]!;
        foreach (var pair in list.Entries.Values)
        {
            if (pair.Value is { IsNull: false, Resolved: YamlScalar })
                AddEntry(GroupOf(draft, GroupName.Root, null, -1), pair, list, shapes);
            else
                AddGroup(draft, GroupName.Parse(pair.Name), pair, list, shapes);
        }
        if (shapes.Map(catalogs["options"], "'options'", "a map") is not { Entries.Count: > 0 } map)
            return;

        var options = (MapValue)YamlValue.Of(map);
        var settings = new MapValue(("options", options));
        // There an ignored workspace could not use references at all, which is what "restrict" means here.
        if (
            options.Entries.Remove("ignoredWorkspaces", out var ignored)
            && ignored is ListValue { Items.Count: > 0 } or TextValue { IsNull: false }
        )
        {
            options.Entries.TryAdd("validation", new TextValue("warn"));
            var rule = new MapValue(
                ("workspaces", ignored),
                ("rules", new MapValue(("catalog_protocol_usage", new TextValue("restrict"))))
            );
            settings.Entries["validation"] = new ListValue([rule]);
        }
        draft.Settings = new DraftSettings(settings) { Offset = catalogs.Entries["options"].Start };
    }

    private static void AddGroup(Draft draft, GroupName name, YamlPair pair, YamlMap parent, ShapeReader shapes)
    {
        if (pair.Name.Length == 0)
            shapes.Report(CatalogProblems.InvalidGroupName(shapes.At(pair.Key), ""));
        var group = GroupOf(draft, name, shapes.At(pair.Key), OffsetIn(parent, pair));
        if (shapes.Map(pair.Value, $"The catalog '{name}'", "a map of packages to ranges") is not { } map)
            return;
        foreach (var entry in map.Entries.Values)
            AddEntry(group, entry, pair.Value, shapes);
    }

    private static DraftGroup GroupOf(Draft draft, GroupName name, Location? location, int offset)
    {
        if (draft[name] is null)
            draft.Groups.Add(new DraftGroup(name, location) { Offset = offset });
        return draft[name]!;
    }

    private static void AddEntry(DraftGroup group, YamlPair pair, YamlNode parent, ShapeReader shapes)
    {
        var offset = OffsetIn(parent, pair);
        if (pair.Value.Resolved is YamlScalar range)
            group.Entries.Add(
                new DraftEntry(pair.Name, range.Value, shapes.At(pair.Key), offset < 0 ? null : pair)
                {
                    Offset = offset,
                }
            );
        else
            shapes.Report(CatalogProblems.RcRangeIsNotText(shapes.At(pair.Key), pair.Name));
    }

    /// <summary>A pair that an alias or a merge brought in is written elsewhere, and its comments belong there.</summary>
    private static int OffsetIn(YamlNode parent, YamlPair pair) =>
        pair.Start >= parent.Start && pair.Start < parent.End ? pair.Start : -1;
}
