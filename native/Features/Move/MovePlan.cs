using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Features.Move;

/// <summary>Entries that go from one group into another.</summary>
internal sealed record Transfer(Group From, GroupName To, IReadOnlyList<Entry> Entries)
{
    /// <summary>Whether the group goes with them.</summary>
    public bool EndsGroup { get; init; }
}

/// <summary>
/// What a move does to the groups, in two steps: entries are transferred, and then what is left of a whole group and
/// its children is renamed where it stands.
/// </summary>
internal sealed class MovePlan
{
    private readonly CatalogStore store;
    private readonly GroupName from;
    private readonly GroupName to;

    /// <summary>The groups that lose an entry of their own, by package.</summary>
    private readonly ILookup<string, Change> removals;

    private MovePlan(CatalogStore store, GroupName from, GroupName to, List<Transfer> transfers, Renaming? renaming)
    {
        this.store = store;
        this.from = from;
        this.to = to;
        Transfers = transfers;
        Renaming = renaming;
        Changes = [.. transfers.SelectMany(ChangesOf)];

        // The copies of a group that ends keep its entries; other copies follow, as they would an edit by hand.
        var ended = transfers.Where(each => each.EndsGroup).Select(each => each.From.Name.Text).ToHashSet();
        var lasting = Changes.FindAll(change => !ended.Contains(change.Group.Text));
        var copied = store.Catalogs.WithCopies(lasting).Skip(lasting.Count);
        var involved = transfers.SelectMany(each => new[] { each.From.Name.Text, each.To.Text }).ToHashSet();
        List<Change> all = [.. Changes, .. copied.Where(change => !involved.Contains(change.Group.Text))];

        removals = all.Where(change => change.To is null).ToLookup(change => change.Package);
        Groups = store.Catalogs.With(all, transfers.Select(each => each.To));
        Groups.RemoveAll(group => ended.Contains(group.Name.Text));
    }

    public List<Transfer> Transfers { get; }

    /// <summary>Null when only some entries move.</summary>
    public Renaming? Renaming { get; }

    /// <summary>Those that the transfers make.</summary>
    public List<Change> Changes { get; }

    /// <summary>After the transfers, and before the renaming.</summary>
    public List<GroupDefinition> Groups { get; }

    public List<MovedGroup> MovedGroups { get; private init; } = [];

    public static MovePlan OfGroup(CatalogStore store, Renaming renaming)
    {
        List<Transfer> transfers = [];
        List<MovedGroup> moved = [];
        foreach (var group in store.Catalogs.Groups)
        {
            if (renaming.Of(group.Name) is not { } name)
                continue;
            var isFolded = store.Catalogs[name] is not null && renaming.Of(name) is null;
            moved.Add(new MovedGroup(group.Name, name, isFolded));
            // The rc has root in a block of another kind, so there it takes more than a new name.
            if (isFolded || (store.Source is null && (name.IsRoot || group.Name.IsRoot)))
                transfers.Add(new Transfer(group, name, group.Own) { EndsGroup = true });
        }
        return new MovePlan(store, renaming.From, renaming.To, transfers, renaming) { MovedGroups = moved };
    }

    public static MovePlan OfEntries(CatalogStore store, Transfer transfer) =>
        new(store, transfer.From.Name, transfer.To, [transfer], renaming: null);

    /// <summary>The group that a reference is to name. Null if it stays.</summary>
    /// <param name="after">The catalogs as the move leaves them.</param>
    /// <param name="force">Whether to spare a reference that would lose an entry which it only inherits.</param>
    public GroupName? GroupFor(string package, GroupName group, CatalogSet after, bool force)
    {
        var entry = store.Catalogs.Find(group, package);
        if (Renaming is null)
        {
            var isMoved = entry is not null && removals[package].Any(removal => removal.Group == entry.Group);
            var stillReaches = group != from && after.Find(group, package)?.Group == to;
            return isMoved && !stillReaches ? to : null;
        }

        if (Renaming.Of(group) is not { } renamed)
            return null;
        if (entry is null)
            return store.Find(package, group.Reference) is null ? renamed : null;
        var found = after.Find(renamed, package);
        if (found is not null && Ranges.AreSame(package, found.Range, entry.Range))
            return renamed;
        // A child that is folded into another may meet an override there.
        return Renaming.Of(entry.Group) ?? (found is null && force ? from.Parent : renamed);
    }

    private IEnumerable<Change> ChangesOf(Transfer transfer)
    {
        foreach (var entry in transfer.Entries)
        {
            var own =
                store.Catalogs.Find(transfer.To, entry.Package) is { } found
                && found.Group == transfer.To
                && !found.IsImported
                    ? found.Range
                    : null;
            if (own != entry.Range)
                yield return new Change(transfer.To, entry.Package, own, entry.Range);
            yield return Change.Removing(entry);
        }
    }
}
