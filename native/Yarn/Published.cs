using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Yarn;

/// <summary>A version as its registry has it.</summary>
internal sealed record PublishedVersion(VersionNumber Version, Release Release) : IComparable<PublishedVersion>
{
    /// <summary>The highest comes first.</summary>
    public int CompareTo(PublishedVersion? other) => other!.Version.CompareTo(Version);
}

/// <summary>What a registry has of one package.</summary>
internal sealed class Published
{
    public const string LatestTag = "latest";

    private readonly Dictionary<string, string> tags;

    /// <param name="parse">Packages have many numbers in common, and each need only be read once.</param>
    public Published(Found found, Func<string, VersionNumber?> parse)
    {
        tags = found.Tags;
        All = new(found.Releases.Sum(release => 1 + (release.Alike?.Count ?? 0)));
        var isRising = true;
        foreach (var release in found.Releases)
        {
            foreach (var text in (release.Alike ?? []).Prepend(release.Version))
            {
                if (parse(text) is not { } version)
                    continue;
                isRising &= All.Count == 0 || All[^1].Version < version;
                All.Add(new PublishedVersion(version, release));
            }
        }
        if (isRising)
            All.Reverse();
        else
            All = [.. All.DistinctBy(each => each.Version).Order()];
    }

    /// <summary>The highest first.</summary>
    public List<PublishedVersion> All { get; }

    public PublishedVersion? Find(VersionNumber? version)
    {
        var index = version is null ? -1 : All.BinarySearch(new PublishedVersion(version, null!));
        return index < 0 ? null : All[index];
    }

    public VersionNumber? Tagged(string tag) => Find(VersionNumber.Parse(tags.GetValueOrDefault(tag)))?.Version;

    /// <summary>The version that Yarn takes for a range which it has not locked.</summary>
    public VersionNumber? Best(ParsedRange range)
    {
        if (range.IsTag)
            return range.Selector == LatestTag ? UpToLatest(from: null).FirstOrDefault() : Tagged(range.Selector);
        return In(range).FirstOrDefault();
    }

    /// <summary>The versions that Yarn considers for a semver range, the highest first.</summary>
    public IEnumerable<VersionNumber> In(ParsedRange range) =>
        Eligible(All.Where(each => !each.Release.IsGated && range.Admits(each.Version)));

    /// <summary>The <c>latest</c> tag's version, and those to fall back on, the highest first.</summary>
    public IEnumerable<VersionNumber> UpToLatest(VersionNumber? from)
    {
        var latest = Tagged(LatestTag);
        return Eligible(
            All.Where(each =>
                latest is not null
                && each.Version <= latest
                && (from is null || each.Version >= from)
                && (latest.IsPrerelease || !each.Version.IsPrerelease)
            )
        );
    }

    /// <summary>
    /// The versions that an update may take by itself, the highest first. They include the current one if it is as
    /// good as the others.
    /// </summary>
    public IEnumerable<VersionNumber> From(VersionNumber current, Bump level)
    {
        if (Tagged(LatestTag) is not { } latest)
            return [];
        var ahead = All.TakeWhile(each => each.Version >= current)
            .Where(each => level == Bump.Major || current.StepTo(each.Version) <= level);
        var stable = ahead.Where(each => !each.Version.IsPrerelease && each.Version <= latest);
        if (!current.IsPrerelease)
            return Eligible(stable);

        // Builds that are all 0.0.0 lead to no release: they are a line of their own, which their tag follows.
        var isOwnLine =
            current.Parts.Major.IsZero
            && current.Parts.Minor.IsZero
            && current.Parts.Patch.IsZero
            && Tagged(current.Channel) is not null;
        var since = Find(current)?.Release.Time;
        var later = OnChannel(ahead, current, latest)
            .Concat(isOwnLine ? [] : stable)
            .Where(each => !(each.Release.Time < since));
        return Eligible(later.OrderByDescending(each => each.Version).ToList());
    }

    /// <summary>A deprecated version gives way to any other, even to one that the age gate still hides.</summary>
    private static IEnumerable<VersionNumber> Eligible(IEnumerable<PublishedVersion> versions)
    {
        var allAreDeprecated = true;
        foreach (var each in versions.Where(each => !each.Release.IsDeprecated))
        {
            allAreDeprecated = false;
            if (!each.Release.IsGated)
                yield return each.Version;
        }
        foreach (var each in allAreDeprecated ? versions.Where(each => !each.Release.IsGated) : [])
            yield return each.Version;
    }

    /// <summary>
    /// The prereleases that succeed the current one, the lowest first. Where they end in a hash, their order says
    /// nothing, so one that is older than a lower one is left out, and so is any beyond the channel's tag.
    /// </summary>
    private IEnumerable<PublishedVersion> OnChannel(
        IEnumerable<PublishedVersion> ahead,
        VersionNumber current,
        VersionNumber latest
    )
    {
        var tagged = new[] { current.Channel, "next", LatestTag }.Select(Tagged);
        var head = VersionNumber.Highest(tagged.Where(version => version is not null && Succeeds(version)));
        var onChannel = ahead.Where(each => Succeeds(each.Version) && (head is null || each.Version <= head));
        long? newest = null;
        foreach (var each in onChannel.Reverse())
        {
            if (each.Release.Time < newest && each.Version != head)
                continue;
            newest = each.Release.Time ?? newest;
            yield return each;
        }

        bool Succeeds(VersionNumber version) =>
            version >= current
            && IsOnChannel(version)
            && (version.HasNumbersOf(current) || (IsOnChannel(latest) && version.HasNumbersOf(latest)));

        bool IsOnChannel(VersionNumber version) => version.IsPrerelease && version.Channel == current.Channel;
    }
}

/// <summary>The registries' answers, by package.</summary>
internal sealed class Registries(IEnumerable<RegistryAnswer> answers)
{
    private readonly Dictionary<string, RegistryAnswer> byName = answers
        .DistinctBy(each => each.Name)
        .ToDictionary(each => each.Name);
    private readonly Dictionary<string, Published> parsed = [];
    private readonly Dictionary<string, VersionNumber?> numbers = [];

    /// <summary>Null if it was not found.</summary>
    public Published? this[string? name]
    {
        get
        {
            if (name is null || byName.GetValueOrDefault(name)?.Found is not { } found)
                return null;
            return parsed.TryGetValue(name, out var published)
                ? published
                : parsed[name] = new Published(found, Number);
        }
    }

    /// <summary>Why a package was not found.</summary>
    public string FailureOf(string name) =>
        byName.GetValueOrDefault(name) switch
        {
            null => "no version was found",
            { Failed: null } => "it has been unpublished",
            { Failed: { Status: { } status } failed } => $"{failed.Reason} (HTTP {status})",
            { Failed: var failed } => failed.Reason,
        };

    private VersionNumber? Number(string text) =>
        numbers.TryGetValue(text, out var number) ? number : numbers[text] = VersionNumber.Parse(text);
}
