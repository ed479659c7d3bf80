using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Updates;

/// <summary>The arguments of <c>outdated</c> and <c>upgrade</c>.</summary>
internal sealed record EntryFilter
{
    public static EntryFilter None { get; } = new();

    /// <summary>Names or globs; every package when there are none.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }

    /// <summary>Only the entries that this group defines.</summary>
    public string? Group { get; init; }

    /// <summary>The largest step to consider, as typed.</summary>
    public string? Allow { get; init; }

    public Outcome<Selection> Select(CatalogStore store)
    {
        var level = Allow is null ? Bump.Major : Levels.Parse(Allow);
        if (level is null)
            return CommandProblems.Usage($"--allow is '{Allow}'. Use none, patch, minor or major.");

        var entries = store.OwnEntries;
        if (Group is not null)
        {
            var group = Arguments.ExistingGroup(Group, store.Catalogs);
            if (group.IsRefused)
                return group.Refusal;
            entries = group.Value.Own;
        }

        var where = Group is null ? "in any group" : $"defined in the group '{Group}' itself";
        var packages = Arguments.Packages(Packages, entries.Select(entry => entry.Package), where);
        if (packages.IsRefused)
            return packages.Refusal;
        return new Selection([.. entries.Where(entry => packages.Value.Contains(entry.Package))], level.Value);
    }
}

internal sealed record Selection(List<Entry> Entries, Bump Level)
{
    /// <summary>What a registry knows of an entry, while no variable is set. Null if it has no say.</summary>
    public static RegistryRange? RegistryOf(Entry entry) =>
        Ranges.ParseRegistry(entry.Package, VariableDefault.Unset(entry.Range) ?? "");

    public List<Lookup> Lookups() => [.. Entries.Select(LookupFor).OfType<Lookup>()];

    private static Lookup? LookupFor(Entry entry)
    {
        var registry = RegistryOf(entry);
        if (registry is null)
            return null;
        return new Lookup(entry.Group.Text, entry.Package, entry.Range, registry.Package, registry.Selector)
        {
            VersionsIn = Candidates.RangeAbove(registry.Selector),
        };
    }
}
