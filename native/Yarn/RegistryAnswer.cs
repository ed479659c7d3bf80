namespace Catalogs.Yarn;

/// <param name="WithPrereleases">Without it, only those that a tag names. Some packages have thousands.</param>
internal sealed record RegistryQuestion(string Name, bool WithPrereleases)
{
    /// <summary>The dependencies whose range is wanted for each version.</summary>
    public IReadOnlyList<string>? Dependencies { get; init; }
}

/// <summary>
/// One of <see cref="Found"/> and <see cref="Failed"/>, or neither for a package that was unpublished.
/// </summary>
internal sealed record RegistryAnswer(string Name, Found? Found = null, Failed? Failed = null);

/// <param name="Tags">The version that each tag names.</param>
/// <param name="IsOffline">Whether it has only the versions that Yarn has in its mirror.</param>
internal sealed record Found(IReadOnlyList<Release> Releases, Dictionary<string, string> Tags, bool IsOffline = false);

/// <param name="Status">The HTTP status, if the registry answered.</param>
internal sealed record Failed(string Reason, int? Status = null);

/// <param name="Deprecation">The publisher's message, if it is deprecated.</param>
/// <param name="IsGated">Whether Yarn's age gate keeps it from being installed.</param>
/// <param name="Time">When it was published, in milliseconds. It is given with the prereleases.</param>
/// <param name="Alike">More versions of which all this is true. Most of a package's versions are alike.</param>
internal sealed record Release(
    string Version,
    string? Deprecation = null,
    bool IsGated = false,
    long? Time = null,
    Dictionary<string, string>? Peers = null,
    IReadOnlyList<string>? Alike = null,
    Dictionary<string, string>? Dependencies = null
)
{
    /// <summary>Whether it is gated for want of a time, and so for good.</summary>
    public bool IsUndated { get; init; }

    public IReadOnlyList<string>? OptionalPeers { get; init; }

    /// <summary>Whether it has a script that runs when it is installed.</summary>
    public bool HasScript { get; init; }

    /// <summary>Whether <c>dependenciesMeta</c> lets that script run, or forbids it to.</summary>
    public bool IsScriptDecided { get; init; }
}

/// <summary>What only a registry's whole document says of some versions. Yarn's cache of it leaves this out.</summary>
/// <param name="Ids">Each as <c>name@version</c>.</param>
/// <param name="Node">Their <c>engines.node</c>.</param>
/// <param name="Failure">Why nothing is known of them.</param>
internal sealed record Details(
    IReadOnlyList<string> Ids,
    string? Repository = null,
    string? Node = null,
    string? Licence = null,
    bool HasProvenance = false,
    string? Failure = null
);
