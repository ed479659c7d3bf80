using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Installed;

namespace Catalogs.Yarn;

/// <summary>What the lockfile has, by package and range.</summary>
internal sealed class LockedRanges(LockedAnswer answer)
{
    private readonly Dictionary<string, LockedRange> byKey = answer
        .Ranges.DistinctBy(each => LockedVersions.KeyOf(each.Package, each.Range))
        .ToDictionary(each => LockedVersions.KeyOf(each.Package, each.Range));

    private readonly ILookup<string, VersionNumber?> versions = answer.Ranges.ToLookup(
        each => each.Package,
        each => VersionNumber.Parse(each.Version)
    );

    public bool IsEmpty => answer.IsEmpty;

    public string? Node => answer.Node;

    public IReadOnlyList<LockedRange> All => answer.Ranges;

    /// <param name="range">With its variables filled in.</param>
    public LockedRange? Find(string package, string range) =>
        byKey.GetValueOrDefault(LockedVersions.KeyOf(package, range));

    public VersionNumber? VersionOf(string package, string range) => VersionNumber.Parse(Find(package, range)?.Version);

    public bool Has(string package, VersionNumber version) => versions[package].Contains(version);

    /// <summary>Whether any range of a package is locked at a higher version.</summary>
    public bool HasAbove(string package, VersionNumber version) =>
        VersionNumber.Highest(versions[package])?.CompareTo(version) > 0;

    /// <summary>Whether Yarn takes one of the project's own workspaces for a range.</summary>
    public bool LeadsToWorkspace(string package, string range) =>
        VersionNumber.Parse(answer.Workspaces?.GetValueOrDefault(package)) is { } version
        && ParsedRange.Of(package, range) is { } parsed
        && parsed.Name == package
        && parsed.Admits(version);
}
