using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>An item of <c>together</c>: packages that are published under one version number.</summary>
internal sealed class Family(IReadOnlyList<PackagePattern> packages, Location location)
{
    public IReadOnlyList<PackagePattern> Packages { get; } = packages;
    public Location Location { get; } = location;
}

/// <summary>Tells which family a package is in.</summary>
internal sealed class Families(List<Family> all)
{
    private readonly ILookup<string, Family> byName = all.SelectMany(
            family => family.Packages.Where(pattern => pattern.IsName),
            (family, pattern) => new Claim(pattern, family)
        )
        .ToLookup(claim => claim.Pattern.Text, claim => claim.Family);

    /// <summary>By their scope, which nearly every glob spells out, so that a package is tried against few.</summary>
    private readonly ILookup<string, Claim> globs = all.SelectMany(
            family => family.Packages.Where(pattern => !pattern.IsName),
            (family, pattern) => new Claim(pattern, family)
        )
        .ToLookup(claim => ScopeOf(claim.Pattern.Text));

    private readonly Dictionary<Group, ILookup<Family?, Entry>> members = new(ReferenceEqualityComparer.Instance);

    public static Families None { get; } = new([]);

    public bool IsEmpty => all.Count == 0;

    public Family? Of(string package) => IsEmpty ? null : Claiming(package).FirstOrDefault();

    /// <summary>A group's entries, inherited ones too, for the other packages of a package's family.</summary>
    public IEnumerable<Entry> SiblingsIn(Group? group, string package) =>
        group is not null && Of(package) is { } family
            ? MembersIn(group)[family].Where(entry => entry.Package != package)
            : [];

    public IEnumerable<Family> Unmatched(CatalogSet catalogs) =>
        IsEmpty ? [] : all.Except(PackagesIn(catalogs).Select(Of).OfType<Family>());

    /// <summary>The packages that are named or have an entry, and are in more than one family.</summary>
    public IEnumerable<FamilyOverlap> Overlaps(CatalogSet catalogs)
    {
        foreach (var package in IsEmpty ? [] : byName.Select(named => named.Key).Union(PackagesIn(catalogs)))
        {
            if (
                Claiming(package).Distinct().OrderBy(family => family.Location.Offset).ToList()
                is [var first, var second, ..]
            )
                yield return new FamilyOverlap(package, first, second);
        }
    }

    private static IEnumerable<string> PackagesIn(CatalogSet catalogs) =>
        catalogs.Groups.SelectMany(group => group.Own).Select(entry => entry.Package).Distinct();

    /// <summary>Empty for a name with no scope, and for a glob that leaves it open.</summary>
    private static string ScopeOf(string text) =>
        text.Split('/') is [['@', ..] scope, _] && !scope.AsSpan().ContainsAny('*', '?', '{') ? scope : "";

    private ILookup<Family?, Entry> MembersIn(Group group)
    {
        lock (members)
        {
            return members.TryGetValue(group, out var known)
                ? known
                : members[group] = group.Entries.Values.ToLookup(entry => Of(entry.Package));
        }
    }

    private IEnumerable<Family> Claiming(string package)
    {
        var scope = ScopeOf(package);
        var near = scope == "" ? globs[""] : globs[scope].Concat(globs[""]);
        return byName[package]
            .Concat(near.Where(claim => claim.Pattern.Matches(package)).Select(claim => claim.Family));
    }

    private sealed record Claim(PackagePattern Pattern, Family Family);
}

internal sealed record FamilyOverlap(string Package, Family First, Family Second);
