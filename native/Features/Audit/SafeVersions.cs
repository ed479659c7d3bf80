using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Trials;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>The versions that a fix could take: published, and covered by no advisory of any severity.</summary>
internal sealed class SafeVersions(IYarn yarn, KnownAdvisories advisories)
{
    public Registries Registries { get; } = new();

    public KnownAdvisories Advisories => advisories;

    /// <summary>
    /// The endpoint only tells of the versions that it is given, so it is given all that each package has.
    /// </summary>
    /// <param name="wanted">The dependencies whose ranges are wanted for each version of a package.</param>
    public void LookUp(IEnumerable<Node> nodes, ILookup<Node, string> wanted)
    {
        var questions = nodes
            .Select(node => new RegistryQuestion(node.Name, node.Version!.IsPrerelease)
            {
                Dependencies =
                [
                    .. wanted[node].Union(node.Dependencies.Where(edge => edge.IsPatched).Select(edge => edge.Name)),
                ],
            })
            .ToList();
        Registries.LookUp(yarn, questions);
        advisories.Ask(
            questions.SelectMany(each => Registries[each.Name]?.All ?? [], (each, one) => $"{each.Name}@{one.Version}")
        );
    }

    public bool IsSafe(string name, VersionNumber version) => !advisories.Of(name, version).Any();

    /// <summary>Whether a version has no advisory that the installed one lacks.</summary>
    public bool IsNoWorse(string? name, VersionNumber? installed, VersionNumber version) =>
        !advisories
            .Of(name, version)
            .ExceptBy(advisories.Of(name, installed).Select(each => each.Key), each => each.Key)
            .Any();

    public bool ShareAdvisory(string name, VersionNumber one, VersionNumber other) =>
        advisories.Of(name, one).Any(each => each.Affected.Include(other));

    /// <summary>The lowest first. Only a prerelease goes on to a prerelease.</summary>
    public IEnumerable<PublishedVersion> Above(Node node) =>
        Others(node).Where(each => each.Version > node.Version!).Reverse();

    /// <summary>The highest first.</summary>
    public IEnumerable<PublishedVersion> Below(Node node) => Others(node).Where(each => each.Version < node.Version!);

    public bool Admits(ParsedRange range, VersionNumber version) =>
        range.IsTag ? Registries[range.Name]?.Tagged(range.Selector) == version : range.Admits(version);

    /// <summary>Those that Yarn may install, in their order, but a deprecated one after the others.</summary>
    public static IEnumerable<PublishedVersion> Installable(IEnumerable<PublishedVersion> versions) =>
        versions.Where(each => !each.Release.IsGated).OrderBy(each => each.IsDeprecated ? 1 : 0);

    private IEnumerable<PublishedVersion> Others(Node node) =>
        (Registries[node.Name]?.All ?? []).Where(each => node.Version!.IsPrerelease || !each.Version.IsPrerelease);
}
