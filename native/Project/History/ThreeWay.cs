using Catalogs.Model;
using Catalogs.Project.Imports;
using Catalogs.Yaml;

namespace Catalogs.Project.History;

/// <summary>
/// Who made each difference between two sides' catalogs, judged from its base. Each goes from our range to theirs.
/// <c>merge</c>, <c>pull</c> and automatic applying all decide by this.
/// </summary>
/// <param name="Disputed">Both sides changed the entry, or one removed its group and the other changed that.</param>
/// <param name="Disagreements">The same, with one for each such group.</param>
internal sealed record ThreeWay(
    List<Change> Ours,
    List<Change> Theirs,
    List<Change> Disputed,
    List<Disagreement> Disagreements
)
{
    /// <summary>The same comparison for whole files, whose groups are among other keys.</summary>
    public static ValueMerge OfFiles() => new(Ranges.AreSame, IsGroup) { ItemisedList = ImportsReader.Key };

    /// <param name="baseOf">Where a difference has none, it counts as their edit.</param>
    public static ThreeWay Of(CatalogSet ours, CatalogSet theirs, Func<Change, Base> baseOf)
    {
        var compared = new ThreeWay([], [], [], []);
        foreach (var differences in ours.ChangesTo(theirs).GroupBy(difference => difference.Group))
            compared.Add(ours[differences.Key], theirs[differences.Key], [.. differences], baseOf);
        return compared;
    }

    public static string[] PathOf(Change entry) => ["list", entry.Group.ToString(), entry.Package];

    private static bool IsGroup(string[] path) => path is ["list" or "catalogs", _] or ["catalog"];

    /// <summary>A group with no entries is as good as none: the rc leaves it out.</summary>
    private static MapValue FileWith(GroupName name, MapValue group) =>
        new(("list", new MapValue().With(name.ToString(), group.Entries.Count == 0 ? null : group)));

    private static MapValue ValueOf(Group? group, HashSet<string> packages) =>
        new(
            (group?.Entries ?? [])
                .Values.Where(entry => packages.Contains(entry.Package))
                .Select(entry => (entry.Package, (YamlValue)new TextValue(entry.Range)))
        );

    private void Add(Group? ours, Group? theirs, List<Change> differences, Func<Change, Base> baseOf)
    {
        // The entries that both have alike only keep the group from being empty, which one of them does as well.
        var packages = differences.Select(difference => difference.Package).ToHashSet();
        if (ours?.Entries.Keys.FirstOrDefault(package => !packages.Contains(package)) is { } alike)
            packages.Add(alike);

        var common = ValueOf(ours, packages);
        foreach (var difference in differences)
        {
            var found = baseOf(difference);
            if (found.Kind == BaseKind.InDoubt)
                common.Entries[difference.Package] = new ListValue([]); // It equals no range.
            else if (found.Range is not null)
                common.Entries[difference.Package] = new TextValue(found.Range);
            else if (!found.IsMissing)
                common.Entries.Remove(difference.Package);
        }

        var name = differences[0].Group;
        var merge = new ValueMerge(Ranges.AreSameButForAlias, IsGroup);
        var merged = merge.Merge(
            FileWith(name, common),
            FileWith(name, ValueOf(ours, packages)),
            FileWith(name, ValueOf(theirs, packages))
        );
        Disagreements.AddRange(merge.Disagreements);
        var isGroupDisputed = merge.Disagreements.Exists(each => IsGroup(each.Path));
        var disputed = merge.Disagreements.Select(each => each.Path[^1]).ToHashSet();
        foreach (var difference in differences)
        {
            if (isGroupDisputed || disputed.Contains(difference.Package))
                Disputed.Add(difference);
            else if ((merged.At(PathOf(difference)) as TextValue)?.Text == difference.From)
                Ours.Add(difference);
            else
                Theirs.Add(difference);
        }
    }
}
