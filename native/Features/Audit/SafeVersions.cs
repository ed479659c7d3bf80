using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>The versions that a fix could take: published, and covered by no advisory of any severity.</summary>
internal sealed class SafeVersions(Registries registries, KnownAdvisories advisories)
{
    private readonly Dictionary<string, List<PublishedVersion>> byName = [];

    public Registries Registries { get; } = registries;
    public KnownAdvisories Advisories { get; } = advisories;

    /// <summary>
    /// Looks up the vulnerable packages, the entries that depend on them and the families of both. The endpoint only
    /// tells of the versions that it is given, so it is then given all of theirs.
    /// </summary>
    public static Outcome<SafeVersions> Ask(IYarn yarn, CatalogStore store, HashSet<Node> vulnerable)
    {
        var owners = vulnerable
            .SelectMany(node => node.Dependents, (_, edge) => edge.Owner)
            .Where(owner => owner.Version is not null && owner.Dependents.Exists(edge => edge.Entry is not null));
        var movable = vulnerable.Union(owners).ToList();
        var siblings = movable
            .SelectMany(node => node.Dependents)
            .Where(edge => edge.Entry is not null)
            .DistinctBy(edge => $"{edge.Group} {edge.Name}")
            .SelectMany(edge => store.Policy.Families.SiblingsIn(store.Catalogs[edge.Group!.Value], edge.Name))
            .Select(entry => entry.Parse()?.Name)
            .OfType<string>();

        var byName = movable.ToLookup(node => node.Name);
        List<RegistryQuestion> questions = [.. movable.Select(node => node.Name).Union(siblings).Select(QuestionFor)];
        var registries = new Registries(questions.Count == 0 ? [] : yarn.Versions(questions));
        var published = questions.SelectMany(
            each => registries[each.Name]?.All ?? [],
            (each, one) => $"{each.Name}@{one.Version}"
        );
        var advisories = KnownAdvisories.Ask(yarn, published);
        return advisories.IsRefused ? advisories.Refusal : new SafeVersions(registries, advisories.Value);

        RegistryQuestion QuestionFor(string name) =>
            new(name, WithPrereleases: byName[name].Any(node => node.Version!.IsPrerelease))
            {
                Dependencies =
                [
                    .. byName[name]
                        .SelectMany(node => node.Dependencies)
                        .Where(edge => edge.IsPatched || vulnerable.Contains(edge.Target))
                        .Select(edge => edge.Name)
                        .Distinct(),
                ],
            };
    }

    /// <summary>The lowest first.</summary>
    public List<PublishedVersion> Of(string name) =>
        byName.TryGetValue(name, out var known)
            ? known
            : byName[name] = [
                .. (Registries[name]?.All ?? []).Where(each => !Advisories.Cover(name, each.Version)).Reverse(),
            ];

    /// <summary>Null unless that version is safe.</summary>
    public PublishedVersion? Find(string? name, VersionNumber version) =>
        Registries[name]?.Find(version) is { } found && !Advisories.Cover(name!, version) ? found : null;

    /// <summary>The lowest first. Only a prerelease goes on to a prerelease.</summary>
    public IEnumerable<PublishedVersion> Above(Node node) =>
        Of(node.Name)
            .Where(each => each.Version > node.Version! && (node.Version!.IsPrerelease || !each.Version.IsPrerelease));

    public bool Admits(ParsedRange range, VersionNumber version) =>
        range.IsTag ? Registries[range.Name]?.Tagged(range.Selector) == version : range.Admits(version);

    /// <summary>Those that Yarn may install, in their order, but a deprecated one after the others.</summary>
    public static IEnumerable<PublishedVersion> Installable(IEnumerable<PublishedVersion> versions)
    {
        var open = versions.Where(each => !each.Release.IsGated).ToList();
        return open.Where(each => !each.Release.IsDeprecated).Union(open);
    }
}
