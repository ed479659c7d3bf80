using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;
using Catalogs.Text;

namespace Catalogs.Editing.Imports;

/// <summary>What new pins mean for a project.</summary>
/// <param name="after">catalogs.yml with those pins.</param>
internal sealed class ImportReview(LoadedProject project, CatalogsFile after)
{
    private readonly CatalogStore store = project.Store;

    /// <summary>Each once, in the group that defines it and not in those that inherit it.</summary>
    public List<Change> Changes() =>
        store
            .Catalogs.ChangesTo(after.Catalogs)
            .FindAll(change => Defines(store.Catalogs, change) || Defines(after.Catalogs, change));

    /// <summary>An error for each entry that would go from under a reference.</summary>
    public List<Diagnostic> Dropped()
    {
        if (
            store.UnseenUses is { } unseen
            && store.Rc.Catalogs.ChangesTo(after.Catalogs).Exists(each => each.To is null)
        )
            return [unseen];
        var references = Declared
            .In(project.Workspaces)
            .Where(each => each.Dependency.Reference is not null)
            .Select(each => new OutsideDependency("", each.Workspace.Label, "", each.Dependency.Package, each.Range))
            .Concat(store.OutsideReferences);
        return
        [
            .. references
                .GroupBy(Lost, each => each.Label)
                .Where(users => users.Key is not null)
                .Select(users =>
                    ImportProblems.DroppedInUse(users.Key!, LineOf(users.Key!), users.Distinct(), store.Name)
                ),
        ];
    }

    public static string LineOf(Entry entry) =>
        $"{SharedWriter.Scalar(entry.Package)}: {SharedWriter.Scalar(entry.Range)}";

    /// <summary>
    /// The aliases that come into force. Whoever adds a source has chosen what it has, so its own are warnings. One
    /// that comes with a moved pin, or takes the place of an entry, installs a package that nobody chose, and is an
    /// error.
    /// </summary>
    public IEnumerable<Diagnostic> NewAliases(List<PinMove> moves, bool force)
    {
        var bySource = moves.Where(move => move.To is not null).ToLookup(move => move.To!.Label);
        HashSet<Location?> told = [];
        foreach (var group in after.Catalogs.Groups)
        {
            foreach (var entry in group.Entries.Values)
            {
                if (!entry.IsImported || SharedRanges.AliasOf(entry) is not { } other)
                    continue;

                // Without a catalogs.lock, only the rc still says what was imported.
                var old = store.Catalogs.Find(group.Name, entry.Package)
                    ?? store.Rc.Catalogs.Find(group.Name, entry.Package);
                var earlier = bySource[entry.Source!].Select(move => move.From).OfType<Pin>().ToList();
                var isKnown = old is null ? earlier.Exists(pin => pin.Catalogs.Entries.Any(IsSame)) : IsSame(old);
                if (isKnown || (old is null && entry.Group != group.Name) || !told.Add(entry.Location))
                    continue;

                var move = bySource[entry.Source!].FirstOrDefault();
                var isUnchosen = old is not null || earlier.Exists(pin => pin.Hash != move!.To!.Hash);
                yield return isUnchosen && !force
                    ? ImportProblems.AliasNeedsForce(entry, other, move?.To!.Import)
                    : ImportProblems.NewAlias(entry, other);

                bool IsSame(Entry each) => each.Package == entry.Package && SharedRanges.AliasOf(each) == other;
            }
        }
    }

    /// <summary>
    /// An override that was behind its source before is there to hold the package back, and is not named.
    /// </summary>
    public IEnumerable<Diagnostic> CaughtUp()
    {
        foreach (var own in after.Catalogs.Groups.SelectMany(group => group.Own))
        {
            if (after.Catalogs.ImportBeneath(own) is not { } imported)
                continue;
            var earlier = store.Catalogs.Find(own.Group, own.Package) is { } old
                ? store.Catalogs.ImportBeneath(old)
                : null;
            var wasAhead = earlier is not null && !earlier.HasRangeOf(own) && HasReached(earlier, own);
            if (own.HasRangeOf(imported) || (HasReached(imported, own) && !wasAhead))
                yield return ImportProblems.CaughtUp(own, imported);
        }
    }

    private static bool Defines(CatalogSet catalogs, Change change) =>
        catalogs.Find(change.Group, change.Package)?.Group == change.Group;

    private static bool HasReached(Entry imported, Entry own) =>
        own.Parse() is { IsPatched: false, HighestFloor: { } ours } range
        && !VariableDefault.HasVariable(own.Range)
        && imported.Parse() is { HighestFloor: { } theirs } other
        && other.Name == range.Name
        && theirs >= ours;

    /// <summary>Without a catalogs.lock, only the rc still says what was imported.</summary>
    private Entry? Lost(OutsideDependency use)
    {
        if (
            Ranges.ReferenceIn(use.Range) is not { } reference
            || after.Catalogs.FindReferenced(reference, use.Package) is not null
        )
            return null;
        var lost = store.Catalogs.FindReferenced(reference, use.Package)
            ?? store.Rc.Catalogs.FindReferenced(reference, use.Package);
        // A line in its parent would not bring back a group that goes too.
        var group = GroupName.OfReference(reference)!;
        return lost is not null && after.Catalogs[group] is null ? lost with { Group = group } : lost;
    }
}
