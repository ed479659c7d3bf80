using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Project.Installed;

/// <summary>
/// A package that came (no <see cref="From"/>), moved to another version, or went (no <see cref="To"/>).
/// </summary>
internal sealed record PackageChange(string Package, string? From, string? To)
{
    /// <summary>Null if it came or went.</summary>
    public VersionMove? Move => VersionMove.Between(VersionNumber.Parse(From), VersionNumber.Parse(To));
}

/// <summary>Compares the packages of two lockfiles. An alias counts as the package that it installs.</summary>
internal static class LockfileChanges
{
    /// <summary>In the order of the packages' names.</summary>
    public static List<PackageChange> Between(IEnumerable<LockedLine> before, IEnumerable<LockedLine> after)
    {
        var earlier = before.ToLookup(line => line.Package);
        var later = after.ToLookup(line => line.Package);
        var packages = earlier.Concat(later).Select(lines => lines.Key).Distinct().Order(StringComparer.Ordinal);
        return [.. packages.SelectMany(package => ChangesOf(package, [.. earlier[package]], [.. later[package]]))];
    }

    private static IEnumerable<PackageChange> ChangesOf(string package, List<LockedLine> before, List<LockedLine> after)
    {
        List<PackageChange> changes = [];
        foreach (var old in before)
        {
            if (after.Find(line => line.Key == old.Key) is { } now && now.Version != old.Version)
                changes.Add(new PackageChange(package, old.Version, now.Version));
        }

        // Where the range changed too, only the numbers tell which version took the place of which.
        var gone = HighestFirst(
            VersionsOf(before).Except(VersionsOf(after).Concat(changes.Select(each => each.From!)))
        );
        var added = HighestFirst(VersionsOf(after).Except(VersionsOf(before).Concat(changes.Select(each => each.To!))));
        foreach (var largestStep in new[] { Bump.Patch, Bump.Minor, Bump.Major })
        {
            foreach (var from in gone.ToList())
            {
                var moves = added.Select(to => new PackageChange(package, from, to));
                if (moves.FirstOrDefault(each => each.Move?.Size <= largestStep) is not { } move)
                    continue;
                changes.Add(move);
                gone.Remove(from);
                added.Remove(move.To!);
            }
        }

        changes.AddRange(gone.Select(from => new PackageChange(package, from, null)));
        changes.AddRange(added.Select(to => new PackageChange(package, null, to)));
        return changes.Distinct().OrderBy(change => VersionNumber.Parse(change.From ?? change.To));
    }

    private static IEnumerable<string> VersionsOf(List<LockedLine> lines) => lines.Select(line => line.Version);

    private static List<string> HighestFirst(IEnumerable<string> versions) =>
        [.. versions.OrderByDescending(VersionNumber.Parse)];
}
