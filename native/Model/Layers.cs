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
        OrderedDictionary<string, GroupDefinition> imported = [];
        foreach (var group in pins.SelectMany(pin => pin.Catalogs.Groups))
        {
            foreach (var name in group.Name.Lineage())
                imported.TryAdd(name.Text, new GroupDefinition(name, [], group.Location) { IsImported = true });
            imported[group.Name.Text] = Over(imported[group.Name.Text], group);
        }

        var groups = own.ConvertAll(group =>
            imported.Remove(group.Name.Text, out var below) ? Over(below, group) : group
        );
        if (imported.Remove(GroupName.Root.Text, out var root))
            groups.Insert(0, root);
        groups.AddRange(imported.Values);
        return groups;
    }

    private static GroupDefinition Over(GroupDefinition below, GroupDefinition above)
    {
        if (below.Own.Count == 0 || above.Own.Count == 0)
            return above with { Own = below.Own.Count == 0 ? above.Own : below.Own, IsImported = true };

        var entries = below.Own.ToDictionary(entry => entry.Package);
        foreach (var entry in above.Own)
        {
            var hidden = entry.IsImported ? null : entries.GetValueOrDefault(entry.Package);
            entries[entry.Package] = hidden is null ? entry : entry with { Overridden = hidden };
        }
        return above with { Own = [.. entries.Values], IsImported = true };
    }
}
