using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>
/// Finds the packages that an update is not about, and that may be tied to those that it is about: by a peer range, or
/// as one of their family. Only these are looked up besides.
/// </summary>
internal sealed class Neighbours(Facts facts)
{
    private readonly ILookup<string, LockedRange> byPackage = facts.Locked.All.ToLookup(each => each.Package);

    private ILookup<string, Entry> Entries => field ??= facts.Store.OwnEntries.ToLookup(entry => entry.Package);

    public IEnumerable<string> Find()
    {
        var moving = facts.Members.FindAll(member =>
            member.Lockstep is { Intent: not null, IsLine: false } && member.Others.Any()
        );
        if (!facts.Goal.BringsAlong)
            return OfFamilies(moving)
                .Where(package => facts.Namesakes[package].All(each => each.Lockstep.Intent is null));

        var byPeer = facts
            .Locked.All.SelectMany(each => each.Peers?.Keys ?? Enumerable.Empty<string>(), KeyValuePair.Create)
            .ToLookup(pair => pair.Value, pair => pair.Key);
        return OfFamilies(moving)
            .Union(moving.SelectMany(member => Requesters(member, byPeer[member.Package]).Concat(Providers(member))))
            .Where(package => TargetsFor(package).Any() || !facts.Namesakes.Contains(package));
    }

    /// <summary>For each of a package's entries and literals that is no target yet.</summary>
    public IEnumerable<Target> TargetsFor(string package)
    {
        var entries = Entries[package]
            .Where(entry => facts.Locksteps.Of(entry.Group, package)?.Intent is null)
            .Select(entry => new Target(Locksteps.HomeOf(facts.Store, entry.Group, package), package, Intent.Along));
        var taken = facts
            .Namesakes[package]
            .Where(member => member.Lockstep.Intent is not null)
            .SelectMany(member => member.Lockstep.Literals)
            .Select(each => each.Dependency)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var literals = facts
            .Installs.Of(package)
            .Where(each => each.IsLiteral)
            .Select(each => new Declared(each.Workspace, each.Declared))
            .Where(each => !facts.Installs.IsLeftAlone(each))
            .Concat(facts.Goal.LowestSafe is null ? [] : facts.Installs.ResolutionsOf(package))
            .Where(each => !taken.Contains(each.Dependency));
        return entries.Distinct().Concat(literals.Select(each => Target.Of(each, Intent.Along)));
    }

    private static bool Rejects(string? peer, string package, VersionNumber? version) =>
        version is not null
        && ParsedRange.Of(package, peer) is { IsSemver: true } range
        && !range.AdmitsAsPeer(version);

    /// <summary>
    /// Those that are listed with a moving one, or have its version. Their own look-ups tell the rest.
    /// </summary>
    private IEnumerable<string> OfFamilies(List<Member> moving)
    {
        var families = facts.Store.Policy.Families;
        var listed = moving
            .Where(each => families.Of(each.Package) is not null)
            .ToLookup(each => families.Of(each.Package), each => each.Package);
        var released = moving
            .Where(each => facts.Registries.DetailsOf(each.Name, each.Current)?.Repository is not null)
            .ToLookup(each => each.Current!.Text, each => each.Package);
        if (listed.Count + released.Count == 0)
            return [];

        return facts
            .Installs.Packages.Union(Entries.Select(alike => alike.Key))
            .Where(package =>
                listed[families.Of(package)]
                    .Concat(VersionsOf(package).SelectMany(each => released[each]))
                    .Any(other => other != package)
            );

        IEnumerable<string> VersionsOf(string package) =>
            byPackage[package]
                .Select(each => each.Version)
                .Concat(Entries[package].Select(entry => entry.Parse()?.HighestFloor?.Text).OfType<string>());
    }

    private static IEnumerable<string> Requesters(Member member, IEnumerable<LockedRange> asking) =>
        asking
            .DistinctBy(each => $"{each.Package} {each.Version}")
            .Where(each =>
                ParsedRange.Of(member.Package, each.Peers![member.Package]) is { IsSemver: true } range
                && member.Others.Any(other => !range.AdmitsAsPeer(other.Version))
            )
            .Select(each => each.Package);

    private IEnumerable<string> Providers(Member member) =>
        member
            .Others.Select(each => each.Release.Peers)
            .OfType<Dictionary<string, string>>()
            .Distinct()
            .SelectMany(peers => peers)
            .Where(peer =>
                byPackage[peer.Key].Any(each => Rejects(peer.Value, peer.Key, VersionNumber.Parse(each.Version)))
            )
            .Select(peer => peer.Key);
}
