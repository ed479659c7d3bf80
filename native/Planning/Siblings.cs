using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>Members that are of one family and at one version, and so have to stay at one.</summary>
/// <param name="IsListed">Whether <c>together</c> says so.</param>
internal sealed record Kin(List<Member> Members, VersionNumber Version, bool IsListed)
{
    public List<Lockstep> Locksteps { get; } = [.. Members.Select(member => member.Lockstep).Distinct()];
}

/// <summary>
/// Finds the families that no lockstep holds together: those that are released together and listed nowhere, and listed
/// ones that a workspace takes from several groups or as literals.
/// </summary>
internal sealed class Siblings
{
    /// <summary>Packages that began to be released together lately are a family too.</summary>
    private const int EarlierReleases = 3;

    private readonly Facts facts;
    private readonly ILookup<Lockstep, Kin> byLockstep;

    public Siblings(Facts facts)
    {
        this.facts = facts;
        var families = facts.Store.Policy.Families;
        var members = facts.Members.FindAll(member =>
            member is { Lockstep.IsLine: false, Range: not null, Current: not null }
            && (member.Overruling.Count == 0 || member.Users.Count > 0)
            // An unused entry such as ^1 stands for no one version.
            && (member.IsUsed || member.Range.Form?.Numbers == 3)
        );
        var listed = members
            .Where(member => families.Of(member.Package) is not null)
            .GroupBy(member => families.Of(member.Package))
            .SelectMany(family => family.GroupBy(member => member.Current))
            .SelectMany(alike => KinAmong([.. alike], isListed: true));
        var released = members
            .Where(member => RepositoryOf(member) is not null)
            .GroupBy(member => $"{RepositoryOf(member)} {member.Current}", StringComparer.OrdinalIgnoreCase)
            .Where(alike => alike.Skip(1).Any())
            .SelectMany(alike => alike.GroupBy(ReleasesOf))
            .SelectMany(alike => KinAmong([.. alike], isListed: false));
        All = [.. listed.Concat(released).Where(kin => kin.Locksteps.Count > 1)];
        byLockstep = All.SelectMany(kin => kin.Locksteps, KeyValuePair.Create)
            .ToLookup(pair => pair.Value, pair => pair.Key);
    }

    public List<Kin> All { get; }

    /// <summary>A lockstep, and those that have to take its version.</summary>
    public IEnumerable<Lockstep> With(Lockstep lockstep) =>
        byLockstep[lockstep].SelectMany(kin => kin.Locksteps).Prepend(lockstep).Distinct();

    public bool AreListed(Lockstep lockstep) => byLockstep[lockstep].All(kin => kin.IsListed);

    /// <summary>Choosing one member chooses the rest, at its version.</summary>
    public IEnumerable<Target> Led()
    {
        foreach (var kin in All)
        {
            if (kin.Members.Find(member => member.Target?.Intent >= Intent.Picked) is not { } chosen)
                continue;
            if (new Choices(chosen.Lockstep, facts, []).Best.Version is not { } version || version == kin.Version)
                continue;

            foreach (var member in kin.Members.Where(member => !member.Lockstep.IsChosen))
            {
                var target = new Target(member.Lockstep.Group, member.Package, chosen.Target!.Intent)
                {
                    Leader = new Leader(chosen.Package, version),
                    Modifier = chosen.Target.Modifier,
                };
                foreach (var literal in member.Lockstep.Literals.DefaultIfEmpty())
                    yield return target with
                    {
                        Literal = literal,
                    };
            }
        }
    }

    /// <summary>
    /// Members are tied where they meet, in a group or a workspace, so that a frozen group does not hold the others.
    /// One that meets none of its family is tied to the first that lacks it.
    /// </summary>
    private static IEnumerable<Kin> KinAmong(List<Member> members, bool isListed)
    {
        var places = members
            .SelectMany(member => member.Places, KeyValuePair.Create)
            .GroupBy(pair => pair.Value, pair => pair.Key);
        var parts = Partition.Of(members, places.Where(AreSeveral));
        for (var index = 0; !isListed && index < parts.Count; index++)
        {
            var part = parts[index];
            if (
                parts.Take(index).FirstOrDefault(other => !other.IntersectBy(part.Select(NameOf), NameOf).Any())
                is not { } lacking
            )
                continue;
            lacking.AddRange(part);
            parts.RemoveAt(index--);
        }
        return parts.Where(AreSeveral).Select(part => new Kin(part, part[0].Current!, isListed));

        static string NameOf(Member member) => member.Range!.Name;

        static bool AreSeveral(IEnumerable<Member> some) => some.DistinctBy(NameOf).Skip(1).Any();
    }

    private string? RepositoryOf(Member member) =>
        member.Published is null || member.Name != member.Range!.Name
            ? null
            : Repositories.Plain(facts.Registries.DetailsOf(member.Name, member.Current)?.Repository);

    private static string ReleasesOf(Member member)
    {
        // The installed version was a release too, even if it was hijacked and has been unpublished since.
        var releases = member
            .Published!.All.Select(each => each.Version)
            .Union([member.Current!])
            .Where(each => !each.IsPrerelease)
            .OrderDescending()
            .ToList();
        return string.Join(' ', releases.Take(releases.Count(each => each >= member.Current!) + EarlierReleases));
    }
}
