using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Yarn;

/// <summary>A version as its registry has it.</summary>
internal sealed record PublishedVersion(VersionNumber Version, Release Release) : IComparable<PublishedVersion>
{
    public bool IsDeprecated => Release.Deprecation is not null;

    /// <summary>The highest comes first.</summary>
    public int CompareTo(PublishedVersion? other) => other!.Version.CompareTo(Version);
}

/// <summary>What a registry has of one package.</summary>
internal sealed class Published(Found found)
{
    public const string LatestTag = "latest";

    /// <summary>The highest first.</summary>
    public List<PublishedVersion> All { get; } =
    [
        .. found
            .Releases.SelectMany(release => (release.Alike ?? []).Prepend(release.Version), Parse)
            .OfType<PublishedVersion>()
            .DistinctBy(each => each.Version)
            .Order(),
    ];

    public bool IsOffline => found.IsOffline;

    public PublishedVersion? Find(VersionNumber? version)
    {
        var index = version is null ? -1 : All.BinarySearch(new PublishedVersion(version, null!));
        return index < 0 ? null : All[index];
    }

    public VersionNumber? Tagged(string tag) => Find(VersionNumber.Parse(found.Tags.GetValueOrDefault(tag)))?.Version;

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
            .Where(each => level == Bump.Major || current.StepTo(each.Version) <= level)
            // A major of which nothing is recommended, such as a stub that says "use x instead", is no upgrade.
            .Where(each => !each.IsDeprecated || current.StepTo(each.Version) < Bump.Major);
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

    private static PublishedVersion? Parse(Release release, string text) =>
        VersionNumber.Parse(text) is { } version ? new PublishedVersion(version, release) : null;

    /// <summary>A deprecated version gives way to any other, even to one that the age gate still hides.</summary>
    private static IEnumerable<VersionNumber> Eligible(IEnumerable<PublishedVersion> versions)
    {
        var allAreDeprecated = true;
        foreach (var each in versions.Where(each => !each.IsDeprecated))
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
