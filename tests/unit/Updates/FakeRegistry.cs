using System.Text.RegularExpressions;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>
/// Packages, each written as its versions in the order of their publication: <c>1.0.0 1.1.0! 2.0.0? 3.0.0-rc.1#next</c>.
/// <c>!</c> is deprecated, <c>?</c> is under the age gate and <c>#</c> a tag. <c>(host ^1)</c> is a peer range, and
/// <c>[other ^1]</c> a dependency. Without a <c>#latest</c>, that is the highest release; <c>#none</c> leaves it out.
/// Braces have the rest: <c>{script}</c>, <c>{signed}</c> for provenance, <c>{node >=18}</c>, <c>{licence MIT}</c>, and
/// <c>{optional host}</c> for a peer.
/// </summary>
internal sealed partial class FakeRegistry
{
    private readonly Dictionary<string, List<Match>> packages = [];

    /// <summary>Answers that take the place of a package's.</summary>
    public Dictionary<string, RegistryAnswer> Faults { get; } = [];

    public string this[string name]
    {
        set => packages[name] = Written().Matches(value).ToList();
    }

    /// <summary>The repository that each package names.</summary>
    public Dictionary<string, string> Repositories { get; } = [];

    /// <summary>The packages whose scripts <c>dependenciesMeta</c> decides on.</summary>
    public HashSet<string> Built { get; } = [];

    public List<AdvisoryAnswer> Advisories { get; } = [];

    /// <summary>How many more times the audit endpoint answers before it fails.</summary>
    public int AuditsLeft { get; set; } = int.MaxValue;

    /// <summary>As npm's endpoint, it tells only of the advisories that cover a version which it is given.</summary>
    public AdvisoriesAnswer Audit(IReadOnlyList<string> versions)
    {
        if (AuditsLeft-- <= 0)
            return new AdvisoriesAnswer(
                [],
                "503 Service Unavailable",
                [.. versions.Select(each => PackageName.Split(each).Package).Distinct()]
            );
        var asked = versions
            .Select(PackageName.Split)
            .ToLookup(each => each.Package, each => VersionNumber.Parse(each.Range)!);
        return new AdvisoriesAnswer(
            Advisories.FindAll(each =>
                asked[each.Package].Any(version => AffectedVersions.Parse(each.Range ?? "*")?.Include(version) != false)
            )
        );
    }

    public RegistryAnswer Answer(RegistryQuestion question)
    {
        var (name, withPrereleases) = question;
        if (Faults.TryGetValue(name, out var fault))
            return fault;
        if (!packages.TryGetValue(name, out var written))
            return new RegistryAnswer(name, Failed: new Failed("Package not found", 404));

        Dictionary<string, string> tags = [];
        foreach (var each in written)
            each.Groups["tag"].Captures.ToList().ForEach(tag => tags[tag.Value] = VersionOf(each));
        var highest = VersionNumber.Highest(
            written.Select(each => VersionNumber.Parse(VersionOf(each))).Where(each => !each!.IsPrerelease)
        );
        if (!tags.Remove("none") && highest is not null)
            tags.TryAdd("latest", highest.Text);

        var releases = written.Select(
            (each, day) =>
                new Release(
                    VersionOf(each),
                    each.Groups["deprecated"].Success ? "Use another" : null,
                    each.Groups["gated"].Success,
                    withPrereleases ? day : null,
                    RangesOf(each, "peer"),
                    Dependencies: RangesOf(each, "dependency")
                        .Where(one => question.Dependencies?.Contains(one.Key) == true)
                        .ToDictionary()
                )
                {
                    HasScript = RangesOf(each, "fact").ContainsKey("script"),
                    IsScriptDecided = Built.Contains(name),
                    OptionalPeers = [RangesOf(each, "fact").GetValueOrDefault("optional", "")],
                }
        );
        return new RegistryAnswer(
            name,
            new Found(
                [
                    .. releases.Where(each =>
                        withPrereleases || !each.Version.Contains('-') || tags.ContainsValue(each.Version)
                    ),
                ],
                tags
            )
        );
    }

    /// <summary>As Yarn's resolvers choose. Null if nothing matches.</summary>
    public string? Resolve(ParsedRange range)
    {
        if (Answer(new RegistryQuestion(range.Name, WithPrereleases: true)).Found is not { } found)
            return null;
        if (range.IsTag)
            return found.Tags.GetValueOrDefault(range.Selector);
        var matching = found.Releases.Where(each => !each.IsGated && range.Admits(VersionNumber.Parse(each.Version)!));
        return matching
            .OrderBy(each => each.Deprecation is null)
            .ThenBy(each => VersionNumber.Parse(each.Version))
            .LastOrDefault()
            ?.Version;
    }

    public override string ToString() =>
        string.Join('\n', packages.Select(each => $"{each.Key}: {string.Join(' ', each.Value)}"));

    public Details DetailsOf(string id)
    {
        var (name, version) = PackageName.Split(id);
        var facts = FactsOf(name, version!);
        return new Details(
            [id],
            Repositories.GetValueOrDefault(name),
            facts.GetValueOrDefault("node"),
            facts.GetValueOrDefault("licence"),
            facts.ContainsKey("signed")
        );
    }

    public Dictionary<string, string> FactsOf(string name, string version) => RangesOf(Find(name, version), "fact");

    public Dictionary<string, string> PeersOf(string name, string version) => RangesOf(Find(name, version), "peer");

    public Dictionary<string, string> DependenciesOf(string name, string version) =>
        RangesOf(Find(name, version), "dependency");

    private static string VersionOf(Match written) => written.Groups["version"].Value;

    private static Dictionary<string, string> RangesOf(Match? written, string kind) =>
        written
            ?.Groups[kind]
            .Captures.Select(each => each.Value.Split(' ', 2))
            .ToDictionary(words => words[0], words => words[^1])
        ?? [];

    private Match? Find(string name, string version) =>
        packages.GetValueOrDefault(name)?.Find(each => VersionOf(each) == version);

    [GeneratedRegex(
        @"(?<version>\d[\w.-]*)(?:(?<deprecated>!)|(?<gated>\?)|#(?<tag>[\w.-]+)|\((?<peer>[^)]+)\)|\[(?<dependency>[^\]]+)\]|\{(?<fact>[^}]+)\})*"
    )]
    private static partial Regex Written();
}
