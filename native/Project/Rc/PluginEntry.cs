using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Rc;

/// <summary>This plugin's item in the rc's <c>plugins</c>.</summary>
/// <param name="Spec">Where Yarn fetches the plugin from if its file is missing.</param>
/// <param name="Checksum">What Yarn holds that download to.</param>
internal sealed record PluginEntry(string? Spec, string? Checksum)
{
    public const string FilePath = ".yarn/plugins/@yarnpkg/plugin-catalogs.cjs";
    public const string Engines = ".yarn/plugins/@yarnpkg/plugin-catalogs";

    private const string Key = "plugins";

    /// <summary>Null if the rc does not load the plugin, or another of its name.</summary>
    public static PluginEntry? In(YamlDocument rc) =>
        ItemsOf(rc).Find(IsOurs) is { } item
            ? new PluginEntry(TextOf(item.At("spec")), TextOf(item.At("checksum")))
            : null;

    /// <summary>The file of each plugin in a <c>plugins</c> list, as it is written.</summary>
    public static IEnumerable<string> PathsIn(YamlNode? plugins) =>
        ((YamlValue.Of(plugins) as ListValue)?.Items ?? []).Select(PathOf).OfType<string>();

    public static bool IsOurFile(string path) =>
        Path.GetFileName(path) is "plugin-catalogs.cjs" or "plugin-catalogs.js";

    /// <summary>
    /// The rc with this item, in the place of any earlier one. Null, with a problem, if it cannot be written.
    /// </summary>
    public SourceFile? WriteTo(YamlDocument rc, List<Diagnostic> problems)
    {
        if ((rc.Root as YamlMap)?[Key] is { } node and not (YamlSequence or YamlScalar { IsNull: true }))
        {
            new ShapeReader(rc, problems).WrongType(node, $"'{Key}'", "a list");
            return null;
        }

        var settings = (MapValue)YamlValue.Of(rc.Root);
        var items = ItemsOf(rc);
        var index = items.FindIndex(IsOurs);
        if (index >= 0)
        {
            var isBarePath = Spec is null && TextOf(items[index]) == FilePath;
            items[index] = isBarePath ? items[index] : Over(items[index] as MapValue ?? new MapValue());
            return YamlItems.Edit(rc, Key, index, settings.With(Key, new ListValue(items)), problems);
        }

        var withKey = settings.At(Key) is null
            ? YamlEditor.Edit(rc, settings.With(Key, new ListValue([])), problems)
            : rc;
        return withKey is null ? null : YamlLists.Append(withKey, Key, [Over(new MapValue())], Key, problems)?.File;
    }

    /// <summary>The rc without this plugin. Null, with a problem, if it cannot be written.</summary>
    public static YamlDocument? RemoveFrom(YamlDocument rc, List<Diagnostic> problems)
    {
        if (In(rc) is null)
            return rc;

        var others = ItemsOf(rc).FindAll(item => !IsOurs(item));
        var wanted = ((MapValue)YamlValue.Of(rc.Root)).With(Key, others.Count == 0 ? null : new ListValue(others));
        if (others.Count == 0 || ((YamlMap)rc.Root!)[Key] is not YamlSequence { IsFlow: false } list)
            return YamlEditor.Edit(rc, wanted, problems);

        // The editor would write a shorter list again, without its comments.
        var text = rc.File.Text;
        var edits = new TextEdits(text);
        var dash = text.ContentStart(list);
        foreach (var item in list.Items)
        {
            if (IsOurs(YamlValue.Of(item)))
                edits.Delete(text.LineStart(dash), text.NextLineStart(item.End));
            dash = text.SkipTrivia(item.End);
        }

        return YamlEditor.Edit(
            YamlReader.Read(rc.File.WithText(edits.Apply()), rc.Dialect, []) ?? rc,
            wanted,
            problems
        );
    }

    private static List<YamlValue> ItemsOf(YamlDocument rc) =>
        (YamlValue.Of(rc.Root).At(Key) as ListValue)?.Items ?? [];

    private static bool IsOurs(YamlValue item) => PathOf(item) is { } path && IsOurFile(path);

    private static string? PathOf(YamlValue item) => TextOf(item.At("path") ?? item);

    private static string? TextOf(YamlValue? value) => (value as TextValue)?.Text;

    private MapValue Over(MapValue item) =>
        item.With("path", new TextValue(FilePath))
            .With("spec", Spec is null ? null : new TextValue(Spec))
            .With("checksum", Checksum is null ? null : new TextValue(Checksum));
}
