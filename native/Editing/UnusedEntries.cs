using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Editing;

/// <summary>Of some entries, those that can go because nothing reaches them.</summary>
internal sealed class UnusedEntries
{
    private readonly CatalogStore store;
    private readonly Uses uses;

    public UnusedEntries(CatalogStore store, IEnumerable<Workspace> workspaces, IEnumerable<Entry> candidates)
    {
        this.store = store;
        uses = store.UsesIn(workspaces);
        Unreached = [.. candidates.Where(entry => !entry.IsImported && !uses.Reach(entry))];

        var inDoubt = Unreached.FindAll(store.MayBeUsedByPlugin);
        if (inDoubt.Count > 0)
            Warnings.Add(
                EditProblems.KeptForPlugins(
                    store.UnseenPlugins!.Names,
                    inDoubt.Select(entry => entry.Package).Distinct()
                )
            );

        var going = Unreached.Except(inDoubt).ToHashSet();
        foreach (var entry in Unreached.Where(going.Contains))
        {
            if (KeepsFamilyTogether(entry, going))
                Warnings.Add(EditProblems.KeptForFamily(entry));
            else
                Removals.Add(Change.Removing(entry));
        }
    }

    public List<Entry> Unreached { get; }
    public List<Change> Removals { get; } = [];

    /// <summary>For those of <see cref="Unreached"/> that stay all the same.</summary>
    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>The groups once the removals are made.</summary>
    public List<GroupDefinition> Remaining => uses.Without(Removals, store.Policy);

    /// <summary>Whether it overrides another version, as does one of its family that stays.</summary>
    private bool KeepsFamilyTogether(Entry entry, HashSet<Entry> going)
    {
        var group = store.Catalogs[entry.Group]!;
        var inherited = (entry.Overridden ?? group.Parent?.Entries.GetValueOrDefault(entry.Package))?.Parse();
        return inherited is not null
            && store
                .Policy.Families.SiblingsIn(group, entry.Package)
                .Any(sibling =>
                    sibling.Group == entry.Group
                    && !sibling.IsImported
                    && !going.Contains(sibling)
                    && sibling.Parse()?.StartsLike(inherited) == false
                );
    }
}
