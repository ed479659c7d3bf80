namespace Catalogs.Yarn;

/// <param name="Workspaces">The version of each workspace that Yarn takes for a range that admits it.</param>
/// <param name="IsEmpty">Whether the project has never been installed.</param>
internal sealed record LockedAnswer(
    IReadOnlyList<LockedRange> Ranges,
    Dictionary<string, string>? Workspaces = null,
    bool IsEmpty = false
);

/// <summary>Yarn locks one version for each range of a package, whoever has that range.</summary>
/// <param name="Dependent">A package that has this range, and is no workspace.</param>
internal sealed record LockedRange(
    string Package,
    string Range,
    string Version,
    string? Dependent = null,
    Dictionary<string, string>? Peers = null
);

/// <summary>The version that a range is to be locked at.</summary>
/// <param name="Exact">The range that selects this version alone, from the same registry.</param>
internal sealed record LockedVersion(string Package, string Range, string Version, string Exact);
