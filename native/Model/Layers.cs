namespace Catalogs.Model;

/// <summary>Merges imported groups and the project's own by name. They inherit only afterwards.</summary>
internal static class Layers
{
    /// <summary>
    /// The project's groups in their order, then those that only a source has, except that root leads.
    /// </summary>
    /// <param name="pins">A later one wins over an earlier one.</param>
    public static List<GroupDefinition> Stack(List<Pin> pins, List<GroupDefinition> own)
    {
        OrderedDictionary<string, List<GroupDefinition>> imported = [];
        foreach (var group in pins.SelectMany(pin => pin.Catalogs.Groups))
        {
            foreach (var name in group.Name.Lineage())
                imported.TryAdd(name.Text, [new GroupDefinition(name, [], group.Location)]);
            imported[group.Name.Text].Add(group);
        }

        var groups = own.ConvertAll(group =>
            imported.Remove(group.Name.Text, out var below) ? Merged([.. below, group]) : group
        );
        if (imported.Remove(GroupName.Root.Text, out var root))
            groups.Insert(0, Merged(root));
        groups.AddRange(imported.Values.Select(Merged));
        return groups;
    }

    /// <param name="layers">The definitions of one group, from the lowest up.</param>
    private static GroupDefinition Merged(List<GroupDefinition> layers)
    {
        if (layers.FindAll(layer => layer.Own.Count > 0) is [var only])
            return layers[^1] with { Own = only.Own, IsImported = true };

        Dictionary<string, Entry> entries = [];
        foreach (var entry in layers.SelectMany(layer => layer.Own))
        {
            var hidden = entry.IsImported ? null : entries.GetValueOrDefault(entry.Package);
            entries[entry.Package] = hidden is null ? entry : entry with { Overridden = hidden };
        }
        return layers[^1] with { Own = [.. entries.Values], IsImported = true };
    }
}
