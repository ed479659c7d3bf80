using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Editing.Imports;

/// <summary>
/// Keeps <c>options.default</c> in step with the imported groups. <c>yarn add</c> and <c>validate</c> look only in the
/// groups that it lists, and it may not list one that is gone.
/// </summary>
/// <param name="Added">The new groups with a package that no default group has.</param>
/// <param name="Removed">Those that only a source had, and that none has now.</param>
internal sealed record DefaultGroups(List<GroupName> Added, List<GroupName> Removed)
{
    public static DefaultGroups None { get; } = new([], []);

    /// <param name="source">With its old pins.</param>
    public static DefaultGroups For(CatalogsFile source, List<Pin> pins)
    {
        var defaults = source.Policy.Defaults;
        if (defaults.Count == 0)
            return None;

        var imported = pins.SelectMany(pin => pin.Catalogs.Groups).ToList();
        var earlier = source.Lock.Pins.SelectMany(pin => pin.Catalogs.Groups).ToList();
        var written = (source.Document.Root as YamlMap)?["list"] as YamlMap;
        var removed = defaults.Where(name =>
            !name.IsRoot && Gives(earlier, name) && !Gives(imported, name) && written?[name.Text] is null
        );

        var own = source.Catalogs.Groups.SelectMany(group => group.Own).Where(entry => !entry.IsImported);
        var entries = own.Concat(imported.SelectMany(group => group.Own)).ToLookup(entry => entry.Group.Text);
        var found = defaults.SelectMany(PackagesOf).ToHashSet();
        List<GroupName> added = [];
        foreach (var group in imported.Where(group => !Gives(earlier, group.Name)))
        {
            if (group.Own.All(entry => found.Contains(entry.Package)))
                continue;
            added.Add(group.Name);
            found.UnionWith(PackagesOf(group.Name));
        }

        return new DefaultGroups(added, [.. removed]);

        IEnumerable<string> PackagesOf(GroupName name) =>
            name.Lineage().SelectMany(each => entries[each.Text]).Select(entry => entry.Package);
    }

    /// <summary>The text with these changes. Null, with a problem, if that cannot be written safely.</summary>
    public SourceFile? WriteTo(SourceFile file, Quoting quotes, List<Diagnostic> problems)
    {
        if (Added.Count + Removed.Count == 0)
            return file;

        var document = YamlReader.Read(file, YamlDialect.Strict, [])! with { FirstQuoting = quotes };
        var root = (MapValue)YamlValue.Of(document.Root);
        var options = (MapValue)root.At("options")!;
        var written = options.At("default")!;
        List<YamlValue> names = [.. (written as ListValue)?.Items ?? [written]];
        names.RemoveAll(name => Removed.Contains(GroupName.Parse(((TextValue)name).Text)));
        names.AddRange(Added.Select(name => new TextValue(name.ToString())));

        // With no default at all, 'yarn add' would stop looking in any group.
        var wanted = root.With(
            "options",
            options.With("default", new ListValue(names.Count > 0 ? names : [new TextValue("root")]))
        );
        return YamlEditor.Edit(BlockLists.Fit(document, wanted), wanted, problems)?.File;
    }

    private static bool Gives(List<GroupDefinition> groups, GroupName name) =>
        groups.Exists(group => group.Name.Lineage().Contains(name));
}
