using Catalogs.Model;
using Catalogs.Operations.Yarn;

namespace Catalogs.Operations.Updates;

/// <summary>The versions that an entry could be raised to, from the answers to its look-up.</summary>
/// <param name="Floor">The lowest version of its range, from which levels are counted.</param>
/// <param name="Newest">The registry's latest, or for a prerelease a later one of the same version.</param>
/// <param name="Versions">
/// Those above the floor and up to the newest that Yarn would install, the highest first.
/// </param>
internal sealed record Candidates(VersionNumber Floor, string Newest, IReadOnlyList<string> Versions)
{
    /// <summary>Null when the look-up failed.</summary>
    /// <param name="latest">The version of the <c>latest</c> tag.</param>
    public static Candidates? Of(Lookup lookup, string selector, string? latest)
    {
        var floor = FloorOf(selector) ?? VersionNumber.Floor(lookup.Result ?? "");
        if (floor is null || latest is null || VersionNumber.Floor(latest) is null)
            return null;

        // No range finds a prerelease of another version, and the tag may be on one.
        var listed = (lookup.Versions ?? []).Where(version => VersionNumber.Floor(version) is not null).ToList();
        var versions = listed.Contains(latest) ? listed : Including(listed, latest);
        var successor =
            floor.Value.Prerelease.Length == 0
                ? null
                : versions.Find(each => HaveSameNumbers(Parse(each), floor.Value));
        var newest = successor is not null && Parse(latest).IsBelow(Parse(successor)) ? successor : latest;
        var between = versions.FindAll(each => floor.Value.IsBelow(Parse(each)) && !Parse(newest).IsBelow(Parse(each)));
        return new Candidates(floor.Value, newest, between);
    }

    /// <summary>The range with which to ask for every version that could be a candidate.</summary>
    public static string RangeAbove(string selector)
    {
        if (FloorOf(selector) is not { } floor)
            return "*";
        var prerelease = floor.Prerelease.Length == 0 ? "" : $"-{floor.Prerelease}";
        return $">={floor.Major}.{floor.Minor}.{floor.Patch}{prerelease}";
    }

    /// <summary>Of a range with alternatives, the highest one counts. Null for a tag.</summary>
    public static VersionNumber? FloorOf(string selector)
    {
        var floors = selector
            .Split("||")
            .Select(alternative => VersionNumber.Floor(alternative))
            .OfType<VersionNumber>();
        return floors.Aggregate((VersionNumber?)null, (best, next) =>
            best is null || best.Value.IsBelow(next) ? next : best
        );
    }

    /// <summary>Null when the level allows none.</summary>
    public string? HighestWithin(Bump level) => Versions.FirstOrDefault(version => SizeOf(version) <= level);

    public Bump SizeOf(string version) => VersionMove.Between(Floor, Parse(version)).Size;

    private static List<string> Including(List<string> versions, string version)
    {
        var higher = versions.FindAll(each => Parse(version).IsBelow(Parse(each)));
        return [.. higher, version, .. versions[higher.Count..]];
    }

    private static VersionNumber Parse(string version) => VersionNumber.Floor(version)!.Value;

    private static bool HaveSameNumbers(VersionNumber a, VersionNumber b) =>
        (a.Major, a.Minor, a.Patch) == (b.Major, b.Minor, b.Patch);
}
