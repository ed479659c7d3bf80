using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Yarn;

/// <summary>What the lockfile has, by package and range.</summary>
internal sealed class LockedRanges(LockedAnswer answer)
{
    private readonly Dictionary<string, LockedRange> byKey = answer
        .Ranges.DistinctBy(each => KeyOf(each.Package, each.Range))
        .ToDictionary(each => KeyOf(each.Package, each.Range));

    private readonly ILookup<string, VersionNumber?> versions = answer.Ranges.ToLookup(
        each => each.Package,
        each => VersionNumber.Parse(each.Version)
    );

    public bool IsEmpty => answer.IsEmpty;

    /// <summary>
    /// The same for all the spellings of a range that share a line of the lockfile. A patch is made on what is locked
    /// for the range under it, and a path is locked with its owner's name after it.
    /// </summary>
    public static string KeyOf(string package, string range)
    {
        var inner = Ranges.Unpatched(range).Split("::")[0];
        return $"{package}@{(Ranges.IsLiteral(inner) ? Ranges.Plainest(package, inner) : inner)}";
    }

    /// <param name="range">With its variables filled in.</param>
    public LockedRange? Find(string package, string range) => byKey.GetValueOrDefault(KeyOf(package, range));

    public VersionNumber? VersionOf(string package, string range) => VersionNumber.Parse(Find(package, range)?.Version);

    /// <summary>Whether any range of a package is locked at a higher version.</summary>
    public bool HasAbove(string package, VersionNumber version) =>
        VersionNumber.Highest(versions[package])?.CompareTo(version) > 0;

    /// <summary>Whether Yarn takes one of the project's own workspaces for a range.</summary>
    public bool LeadsToWorkspace(string package, string range) =>
        VersionNumber.Parse(answer.Workspaces?.GetValueOrDefault(package)) is { } version
        && ParsedRange.Of(package, range) is { } parsed
        && parsed.Name == package
        && parsed.Admits(version);

    /// <summary>
    /// The ranges that <c>yarn dedupe</c> would move, each with the higher version that it would take.
    /// </summary>
    public IEnumerable<LockedRange> Duplicates()
    {
        var ranges = answer.Ranges.Select(each => new Parsed(
            each,
            ParsedRange.Of(each.Package, each.Range),
            VersionNumber.Parse(each.Version)
        ));
        var movable = ranges.Where(each => each is { Range.IsPatched: false, Version: not null });
        foreach (var alike in movable.GroupBy(each => $"{each.Locked.Package} {each.Range!.Name}"))
        {
            foreach (var (locked, range, version) in alike)
            {
                var highest = VersionNumber.Highest(alike.Select(each => each.Version!).Where(range!.Admits));
                if (highest is not null && highest > version!)
                    yield return locked with
                    {
                        Version = highest.Text,
                    };
            }
        }
    }

    private sealed record Parsed(LockedRange Locked, ParsedRange? Range, VersionNumber? Version);
}
