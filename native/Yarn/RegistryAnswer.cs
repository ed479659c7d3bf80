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
internal sealed record Found(IReadOnlyList<Release> Releases, Dictionary<string, string> Tags);

/// <param name="Status">The HTTP status, if the registry answered.</param>
internal sealed record Failed(string Reason, int? Status = null);

/// <param name="IsGated">Whether Yarn's age gate keeps it from being installed.</param>
/// <param name="Time">When it was published, in milliseconds. It is given with the prereleases.</param>
/// <param name="Alike">More versions of which all this is true. Most of a package's versions are alike.</param>
internal sealed record Release(
    string Version,
    bool IsDeprecated = false,
    bool IsGated = false,
    long? Time = null,
    Dictionary<string, string>? Peers = null,
    IReadOnlyList<string>? Alike = null,
    Dictionary<string, string>? Dependencies = null
);
