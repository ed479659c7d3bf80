using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>An item of <c>together</c>: packages that are published under one version number.</summary>
internal sealed class Family(IReadOnlyList<PackagePattern> packages, Location location, bool isImported = false)
{
    public IReadOnlyList<PackagePattern> Packages { get; } = packages;
    public Location Location { get; } = location;

    /// <summary>Whether a source gave it, or a part of it.</summary>
    public bool IsImported { get; } = isImported;
}

/// <summary>Tells which family a package is in.</summary>
internal sealed class Families
{
    /// <summary>Names come first, and then the globs that spell out a scope.</summary>
    private readonly List<Claim> claims;
    private readonly PatternIndex index;
    private readonly Dictionary<Group, ILookup<Family?, Entry>> members = new(ReferenceEqualityComparer.Instance);

    public Families(List<Family> all)
    {
        All = all;
        var written = all.SelectMany(family => family.Packages, (family, pattern) => new Claim(pattern, family));
        claims =
        [
            .. written.OrderBy(claim =>
                claim.Pattern.IsName ? 0
                : HasScope(claim.Pattern.Text) ? 1
                : 2
            ),
        ];
        index = PatternIndex.Of(claims.Select(claim => new[] { claim.Pattern }));
    }

    public static Families None { get; } = new([]);

    public List<Family> All { get; }

    public bool IsEmpty => All.Count == 0;

    public Family? Of(string package) => index.Matching(package) is [var first, ..] ? claims[first].Family : null;

    /// <summary>A group's entries, inherited ones too, for the other packages of a package's family.</summary>
    public IEnumerable<Entry> SiblingsIn(Group? group, string package) =>
        group is not null && Of(package) is { } family
            ? MembersIn(group)[family].Where(entry => entry.Package != package)
            : [];

    public IEnumerable<Family> Unmatched(CatalogSet catalogs) =>
        IsEmpty ? [] : All.Where(family => !family.IsImported).Except(PackagesIn(catalogs).Select(Of).OfType<Family>());

    /// <summary>The packages that are named or have an entry, and are in more than one family.</summary>
    public IEnumerable<FamilyOverlap> Overlaps(CatalogSet catalogs)
    {
        var named = claims.Where(claim => claim.Pattern.IsName).Select(claim => claim.Pattern.Text);
        foreach (var package in IsEmpty ? [] : named.Concat(PackagesIn(catalogs)).Where(IsClaimedTwice).Distinct())
        {
            if (
                Claiming(package).Distinct().OrderBy(family => family.Location.Offset).ToList()
                is [var first, var second, ..]
            )
                yield return new FamilyOverlap(package, first, second);
        }
    }

    /// <summary>With imported families too. Those that share a package or a glob become one.</summary>
    public Families JoinedWith(List<Family> imported, CatalogSet catalogs)
    {
        if (imported.Count == 0)
            return this;
        var every = new Families([.. All, .. imported]);
        var joinedTo = every.All.ToDictionary(family => family);
        var byPattern = every.claims.ToLookup(claim => claim.Pattern.Text, claim => claim.Family);
        foreach (
            var text in byPattern.Select(alike => alike.Key).Union(PackagesIn(catalogs).Where(every.IsClaimedTwice))
        )
        {
            var claiming = PackageName.IsValid(text) ? every.Claiming(text) : byPattern[text];
            var heads = claiming.Select(HeadOf).ToList();
            heads.ForEach(head => joinedTo[head] = heads[0]);
        }
        return new Families([.. every.All.GroupBy(HeadOf).Select(parts => Joined([.. parts]))]);

        Family HeadOf(Family family)
        {
            while (joinedTo[family] != family)
            {
                joinedTo[family] = joinedTo[joinedTo[family]];
                family = joinedTo[family];
            }
            return family;
        }

        static Family Joined(List<Family> parts) =>
            parts is [var only]
                ? only
                : new(
                    [.. parts.SelectMany(part => part.Packages).DistinctBy(pattern => pattern.Text)],
                    parts[0].Location,
                    isImported: true
                );
    }

    public IEnumerable<Family> Claiming(string package) =>
        index.Matching(package).Select(position => claims[position].Family);

    /// <summary>A package comes once for each group that defines it.</summary>
    private static IEnumerable<string> PackagesIn(CatalogSet catalogs) =>
        catalogs.Groups.SelectMany(group => group.Own).Select(entry => entry.Package);

    private static bool HasScope(string glob) =>
        glob.Split('/') is [['@', ..] scope, _] && !scope.AsSpan().ContainsAny('*', '?', '{');

    private bool IsClaimedTwice(string package) => index.Matching(package).Count > 1;

    private ILookup<Family?, Entry> MembersIn(Group group)
    {
        lock (members)
        {
            return members.TryGetValue(group, out var known)
                ? known
                : members[group] = group.Entries.Values.ToLookup(entry => Of(entry.Package));
        }
    }

    private sealed record Claim(PackagePattern Pattern, Family Family);
}

internal sealed record FamilyOverlap(string Package, Family First, Family Second);
