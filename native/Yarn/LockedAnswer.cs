using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Installed;

namespace Catalogs.Yarn;

/// <param name="Workspaces">The version of each workspace that Yarn takes for a range that admits it.</param>
/// <param name="IsEmpty">Whether the project has never been installed.</param>
/// <param name="Node">The version of the Node that runs Yarn.</param>
internal sealed record LockedAnswer(
    IReadOnlyList<LockedRange> Ranges,
    Dictionary<string, string>? Workspaces = null,
    bool IsEmpty = false,
    string? Node = null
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
internal sealed record LockedVersion(string Package, string Range, string Version, string Exact)
{
    public static LockedVersion Of(string package, ParsedRange range, VersionNumber version) =>
        new(package, range.Text, version.Text, range.Prefix + version);

    /// <summary>The same for all that share a line of the lockfile.</summary>
    public string Line() => LockedVersions.KeyOf(Package, Range);
}
