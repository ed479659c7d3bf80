using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Add;

/// <summary>Gives a package that is added to a group the version that its family has there.</summary>
internal static class NewMembers
{
    /// <summary>
    /// The range for a package that is about to be saved with none typed. Null if no family has a say.
    /// </summary>
    public static string? RangeFor(string package, AddChoice choice)
    {
        var target =
            choice.Flags.Peer == PeerMode.Only ? null : choice.TargetFor(package) ?? choice.RequiredFor(package);
        var sibling = target is null
            ? null
            : SiblingsIn(choice.Rules.Catalogs, choice.Rules.Policy, target, package).FirstOrDefault()?.Parse();
        if (sibling is null)
            return null;
        return choice.Flags.Modifier is { } modifier ? modifier + sibling.HighestFloor : sibling.Selector;
    }

    /// <summary>
    /// Yarn would take the highest version in a range, where the rest of the family may be locked below it.
    /// </summary>
    /// <param name="words">The packages as typed.</param>
    public static Outcome<List<LockedVersion>> Locks(
        CatalogStore store,
        AddResult added,
        IReadOnlyList<string> words,
        IYarn yarn
    )
    {
        var members = added
            .Plan.Rewrites.Where(each => each.Dependency.IsInstalled)
            .Select(each => JoiningOf(store, added.Catalogs, each))
            .OfType<Joining>()
            .ToList();
        if (members.Count == 0)
            return new List<LockedVersion>();

        var locked = new LockedRanges(
            yarn.Locked([
                .. members
                    .SelectMany(each => each.Siblings.Prepend(each.Entry))
                    .Select(entry => entry.Package)
                    .Distinct(),
            ])
        );
        var registries = new Registries().LookUp(
            yarn,
            members.Select(each => new RegistryQuestion(each.Range.Name, WithPrereleases: true))
        );
        List<LockedVersion> locks = [];
        foreach (var (entry, range, siblings) in members)
        {
            var version = siblings
                .Select(each => locked.VersionOf(each.Package, store.Filled(each.Range)))
                .FirstOrDefault(each => each is not null);
            var published = registries[range.Name];
            if (published is null || locked.Find(entry.Package, range.Text) is not null)
                continue;
            if (version is not null && range.Admits(version) && published.Find(version) is { Release.IsGated: false })
                locks.Add(new LockedVersion(entry.Package, range.Text, version.Text, range.Prefix + version));
            else if (
                words.Contains(entry.Package)
                && added.Plan.Changes.Exists(change => change.Package == entry.Package)
                && (version is not null || published.Best(range) is null)
            )
                return AddProblems.CannotJoin(entry.Package, siblings[0], version ?? range.Floor!);
        }
        return locks;
    }

    private static Joining? JoiningOf(CatalogStore store, CatalogSet catalogs, Rewrite rewrite)
    {
        var package = rewrite.Dependency.Key;
        if (
            catalogs.FindReferenced(rewrite.Range, package) is not { } entry
            || ParsedRange.Of(package, store.Filled(entry.Range)) is not { IsPatched: false, Floor: not null } range
        )
            return null;
        var siblings = SiblingsIn(store.Catalogs, store.Policy, GroupName.OfReference(rewrite.Range)!, package)
            .ToList();
        return siblings.Count == 0 ? null : new Joining(entry, range, siblings);
    }

    /// <summary>
    /// Those that name a version, in a group or, if it is yet to be created, in the one that it will inherit.
    /// </summary>
    private static IEnumerable<Entry> SiblingsIn(CatalogSet catalogs, Policy policy, GroupName name, string package)
    {
        var group = name.Lineage().Select(each => catalogs[each]).LastOrDefault(each => each is not null);
        return policy
            .Families.SiblingsIn(group, package)
            .Where(entry => entry.Parse()?.Floor is not null)
            .OrderBy(entry => entry.Package, StringComparer.Ordinal);
    }

    private sealed record Joining(Entry Entry, ParsedRange Range, List<Entry> Siblings);
}
