using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Rc;
using Catalogs.Project.Shapes;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>Converts between a group's entries and the YAML map of packages to ranges that holds them.</summary>
internal static class EntryMaps
{
    public static YamlValue ToValue(GroupDefinition group)
    {
        var entries = new MapValue(
            group
                .Own.Where(entry => !entry.IsImported)
                .Select(entry => (entry.Package, (YamlValue)new TextValue(entry.Range)))
        );
        return group.OnConflict is null ? entries : entries.With(RcValue.DirectiveKey, new TextValue(group.OnConflict));
    }

    public static List<Entry> ReadChecked(GroupName group, IEnumerable<YamlPair> pairs, ShapeReader shapes)
    {
        List<Entry> entries = [];
        foreach (var pair in pairs)
        {
            var location = shapes.At(pair.Key);
            if (pair.Value.Resolved is not YamlScalar range)
            {
                shapes.Report(
                    CatalogProblems.RangeIsNotText(
                        location,
                        pair.Name,
                        group.ToString(),
                        isMap: pair.Value.Resolved is YamlMap
                    )
                );
                continue;
            }

            if (CheckName(pair.Name, location) is { } badName)
                shapes.Report(badName);
            if (CheckWrittenRange(pair.Name, range, location) is { } badRange)
                shapes.Report(badRange);
            var anchor = range.Anchor is null ? (Location?)null : shapes.At(range);
            entries.Add(new Entry(group, pair.Name, range.Value, location) { Anchor = anchor });
        }
        return entries;
    }

    /// <summary>What would keep a group of another file out of catalogs.yml, at its place in that file.</summary>
    public static IEnumerable<Diagnostic> CheckForeign(GroupDefinition group)
    {
        if (group.Name.Text == "root")
            return [CommandProblems.NamedRoot(group.Location)];
        if (!GroupName.IsValid(group.Name.ToString()))
            return [CatalogProblems.InvalidGroupName(group.Location, group.Name.Text)];
        return group.Own.SelectMany(Check);
    }

    public static IEnumerable<Diagnostic> Check(Entry entry) =>
        new[]
        {
            CheckName(entry.Package, entry.Location),
            CheckRange(entry.Package, entry.Range, entry.Location),
        }.OfType<Diagnostic>();

    private static Diagnostic? CheckName(string package, Location? location) =>
        PackageName.IsValid(package) ? null : CatalogProblems.InvalidPackageName(location, package);

    private static Diagnostic? CheckWrittenRange(string package, YamlScalar range, Location key)
    {
        var location = range.Start == range.End ? key : key.File.At(range.Start);
        // ">1" and ">2" parse, as the header of an empty block of text.
        if (range is { Quoting: Quoting.Block, Value: "" })
            return SyntaxProblems.NeedsQuotes(location, key.File.Text[range.Start..range.End]);
        return CheckRange(package, range.Value, location)
            ?? (Resolvable.Is(range.Value) ? null : CatalogProblems.UnresolvableRange(location, package, range.Value));
    }

    private static Diagnostic? CheckRange(string package, string range, Location? location)
    {
        if (range.AsSpan().IsWhiteSpace())
            return CatalogProblems.EmptyRange(location, package);
        if (Ranges.IsReference(range))
            return CatalogProblems.RangeIsReference(location, package, range);
        if (range.Contains('\u00A0') && location is not null)
            return SyntaxProblems.NoBreakSpace(location);
        return Unprintable.IsGarbled(range) ? CatalogProblems.UnprintableRange(location, package, range) : null;
    }
}
