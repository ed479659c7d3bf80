using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Rc;
using Catalogs.Project.Shapes;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Init;

/// <summary>
/// Reads the catalogs of an rc or a pnpm-workspace.yaml, which spell them alike, and the old plugin's form.
/// </summary>
internal sealed class YamlDrafts(Draft draft, YamlDocument document, ShapeReader shapes)
{
    /// <summary>
    /// The old form is <c>catalogs: {options, list}</c>. Yarn's own catalogs could have those names, but no nesting.
    /// </summary>
    public static bool IsOldForm(YamlDocument rc, bool isListReferenced)
    {
        var catalogs = (rc.Root as YamlMap)?["catalogs"] as YamlMap;
        if (catalogs?["list"] is not YamlMap list || list[RcValue.DirectiveKey] is YamlScalar)
            return false;
        var hasOnlyOldKeys = catalogs.Entries.Keys.All(key => key is "list" or "options");
        var isNested = list.Entries.Values.Any(pair => pair.Value.Resolved is YamlMap);
        return hasOnlyOldKeys && (isNested || !isListReferenced);
    }

    public static Draft Read(YamlDocument document, bool isOldForm, List<Diagnostic> problems)
    {
        var draft = new Draft(document.File);
        var top = RcValue.Of(document);
        if (top.Node is not YamlMap root)
            return draft;

        var reader = new YamlDrafts(draft, document, new ShapeReader(document, problems));
        var isPnpms = document.File.Name == PnpmWorkspace.FileName;
        var blocks = root.Entries.Values.Where(pair => pair.Name is "catalog" or "catalogs").ToList();
        foreach (var block in blocks)
        {
            if (block.Name == "catalog" && isPnpms && PnpmWorkspace.GroupedCatalog(document) is { } grouped)
                reader.ReadGrouped(grouped);
            else if (block.Name == "catalog")
                reader.AddGroup(GroupName.Root, block, root);
            else if (isOldForm)
                reader.ReadOldForm((YamlMap)block.Value.Resolved);
            else
                reader.ReadNamed(top.Of(block));
        }
        if (draft.Groups.Count > 0)
            DraftComments.Carry(draft, root, blocks);
        return draft;
    }

    /// <summary>
    /// A pair that an alias or a merge brought in is written elsewhere, and its comments belong there.
    /// </summary>
    private static int OffsetIn(YamlNode parent, YamlPair pair) =>
        pair.Start >= parent.Start && pair.Start < parent.End ? pair.Start : -1;

    /// <summary>In the old form an ignored workspace could not use references, which is "restrict" here.</summary>
    private static MapValue SettingsFrom(MapValue options)
    {
        var settings = new MapValue(("options", options));
        options.Entries.Remove("ignoredWorkspaces", out var ignored);
        if (ignored is not (ListValue { Items.Count: > 0 } or TextValue { IsNull: false }))
            return settings;

        options.Entries.TryAdd("validation", new TextValue("warn"));
        var rules = new MapValue(("catalog_protocol_usage", new TextValue("restrict")));
        settings.Entries["validation"] = new ListValue([new MapValue(("workspaces", ignored), ("rules", rules))]);
        return settings;
    }

    private void ReadNamed(RcValue named)
    {
        var catalogs = shapes.Map(named.Node, "'catalogs'", "a map of groups");
        foreach (var pair in named.Pairs)
            AddGroup(new GroupName(pair.Name), pair, catalogs!);
    }

    private void ReadGrouped(YamlMap catalog)
    {
        AddGroup(GroupName.Root, catalog.Entries["entries"], catalog);
        foreach (var (key, pair) in catalog.Entries)
        {
            if (key is not ("entries" or "mode" or "unused" or "defaultSaveTarget"))
                shapes.Report(InitProblems.OutsideEntries(shapes.At(pair.Key), key));
        }
    }

    private void ReadOldForm(YamlMap catalogs)
    {
        var list = (YamlMap)catalogs["list"]!;
        foreach (var pair in list.Entries.Values)
        {
            if (pair.Value is { IsNull: false, Resolved: YamlScalar })
                AddEntry(GroupOf(GroupName.Root, null, -1), pair, list);
            else
                AddGroup(GroupName.Parse(pair.Name), pair, list);
        }

        var options = shapes.Map(catalogs["options"], "'options'", "a map");
        if (options is null || options.Entries.Count == 0)
            return;
        var settings = SettingsFrom((MapValue)YamlValue.Of(options));
        draft.Settings = new DraftSettings(settings) { Offset = catalogs.Entries["options"].Start };
    }

    private void AddGroup(GroupName name, YamlPair pair, YamlMap parent)
    {
        if (pair.Name.Length == 0)
            shapes.Report(CatalogProblems.InvalidGroupName(shapes.At(pair.Key), ""));
        var group = GroupOf(name, shapes.At(pair.Key), OffsetIn(parent, pair));
        // Directives stay in the rc, since they are about its place among other rc files.
        var entries = new RcValue(document, pair.Value.Resolved);
        shapes.Map(entries.Node, $"The catalog '{name}'", "a map of packages to ranges");
        foreach (var entry in entries.Pairs)
            AddEntry(group, entry, pair.Value);
    }

    private DraftGroup GroupOf(GroupName name, Location? location, int offset)
    {
        if (draft[name] is null)
            draft.Groups.Add(new DraftGroup(name, location) { Offset = offset });
        return draft[name]!;
    }

    private void AddEntry(DraftGroup group, YamlPair pair, YamlNode parent)
    {
        if (new RcValue(document, pair.Value.Resolved).Node is not YamlScalar range)
        {
            shapes.Report(CatalogProblems.RcRangeIsNotText(shapes.At(pair.Key), pair.Name));
            return;
        }
        var offset = OffsetIn(parent, pair);
        var written = offset < 0 || pair.Value.Resolved != range ? null : pair;
        group.Entries.Add(new DraftEntry(pair.Name, range.Value, shapes.At(pair.Key), written) { Offset = offset });
    }
}
