using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project;

/// <summary>Converts between a group's entries and the YAML map of packages to ranges that holds them.</summary>
internal static class EntryMaps
{
    public static YamlValue ToValue(IEnumerable<Entry> entries) =>
        new MapValue(entries.Select(entry => (entry.Package, (YamlValue)new TextValue(entry.Range))));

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
            // ">1" and ">2" parse, as the header of an empty block of text.
            if (range is { Quoting: Quoting.Block, Value: "" })
                shapes.Report(SyntaxProblems.NeedsQuotes(shapes.At(range), location.File.Text[range.Start..range.End]));
            else if (
                CheckRange(pair.Name, range.Value, range.Start == range.End ? location : shapes.At(range)) is
                { } badRange
            )
                shapes.Report(badRange);
            entries.Add(new Entry(group, pair.Name, range.Value, location));
        }
        return entries;
    }

    /// <summary>What would keep a group from another file out of catalogs.yml, reported at its place in that file.</summary>
    public static IEnumerable<Diagnostic> CheckForeign(GroupDefinition group) =>
        group.Name.Text == "root" ? [CommandProblems.NamedRoot(group.Location)]
        : !GroupName.IsValid(group.Name.ToString())
            ? [CatalogProblems.InvalidGroupName(group.Location, group.Name.Text)]
        : group.Own.SelectMany(Check);

    public static IEnumerable<Diagnostic> Check(Entry entry) =>
        new[]
        {
            CheckName(entry.Package, entry.Location),
            CheckRange(entry.Package, entry.Range, entry.Location),
        }.OfType<Diagnostic>();

    private static Diagnostic? CheckName(string package, Location? location) =>
        PackageName.IsValid(package) ? null : CatalogProblems.InvalidPackageName(location, package);

    private static Diagnostic? CheckRange(string package, string range, Location? location) =>
        range.AsSpan().IsWhiteSpace() ? CatalogProblems.EmptyRange(location, package)
        : Ranges.IsReference(range) ? CatalogProblems.RangeIsReference(location, package, range)
        : range.Contains('\u00A0') && location is { } at ? SyntaxProblems.NoBreakSpace(at)
        : TextEncodings.HasUnprintable(range) ? CatalogProblems.UnprintableRange(location, package, range)
        : null;
}
