using Semver;

namespace Catalogs.Model;

internal enum Bump
{
    None,
    Patch,
    Minor,
    Major,
}

/// <summary>Just enough of semver to say which of two versions is higher, and by how much.</summary>
internal readonly record struct VersionNumber(long Major, long Minor, long Patch, string Prerelease)
{
    /// <summary>The first version that a range names: 1.2.0 for <c>^1.2</c>. Null for tags and <c>*</c>.</summary>
    public static VersionNumber? Floor(string selector)
    {
        var withoutOperator = selector.TrimStart('^', '~', '>', '=', 'v', ' ');
        var version = withoutOperator.Split(' ', '|', '+')[0];
        var halves = version.Split('-', 2);
        var numbers = Array.ConvertAll(halves[0].Split('.'), ParseNumber);
        if (numbers[0] is not { } major)
            return null;

        var minor = numbers.ElementAtOrDefault(1) ?? 0;
        var patch = numbers.ElementAtOrDefault(2) ?? 0;
        var prerelease = halves.ElementAtOrDefault(1) ?? "";
        return new VersionNumber(major, minor, patch, prerelease);
    }

    public static VersionNumber? Floor(string package, string range)
    {
        var registry = Ranges.ParseRegistry(package, range);
        return registry is null ? null : Floor(registry.Selector);
    }

    /// <summary>The most significant part in which another version is higher.</summary>
    public Bump BumpTo(VersionNumber other)
    {
        if (other.Major != Major)
            return other.Major > Major ? Bump.Major : Bump.None;
        if (other.Minor != Minor)
            return other.Minor > Minor ? Bump.Minor : Bump.None;
        if (other.Patch != Patch)
            return other.Patch > Patch ? Bump.Patch : Bump.None;
        return IsEarlierPrerelease(Prerelease, other.Prerelease) ? Bump.Patch : Bump.None;
    }

    public bool IsBelow(VersionNumber other) => BumpTo(other) != Bump.None;

    private static bool IsEarlierPrerelease(string a, string b)
    {
        var left = WithPrerelease(a);
        var right = WithPrerelease(b);
        return left is not null && right is not null && left.ComparePrecedenceTo(right) < 0;
    }

    /// <summary>Null for a prerelease that semver does not allow, which is neither above nor below another.</summary>
    private static SemVersion? WithPrerelease(string prerelease)
    {
        var text = prerelease.Length == 0 ? "0.0.0" : $"0.0.0-{prerelease}";
        return SemVersion.TryParse(text, SemVersionStyles.AllowLeadingZeros, out var version) ? version : null;
    }

    private static long? ParseNumber(string text) => long.TryParse(text, out var number) ? number : null;
}
