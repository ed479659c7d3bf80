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
        var text = selector.TrimStart('^', '~', '>', '=', 'v', ' ').Split(' ', '|', '+')[0].Split('-', 2);
        var numbers = Array.ConvertAll(text[0].Split('.'), part =>
            long.TryParse(part, out var number) ? number : (long?)null
        );
        return numbers[0] is { } major
            ? new VersionNumber(
                major,
                numbers.ElementAtOrDefault(1) ?? 0,
                numbers.ElementAtOrDefault(2) ?? 0,
                text.ElementAtOrDefault(1) ?? ""
            )
            : null;
    }

    public static VersionNumber? Floor(string package, string range) =>
        Ranges.ParseRegistry(package, range) is { } registry ? Floor(registry.Selector) : null;

    /// <summary>The most significant part in which another version is higher.</summary>
    public Bump BumpTo(VersionNumber other) =>
        other.Major != Major ? (other.Major > Major ? Bump.Major : Bump.None)
        : other.Minor != Minor ? (other.Minor > Minor ? Bump.Minor : Bump.None)
        : other.Patch != Patch ? (other.Patch > Patch ? Bump.Patch : Bump.None)
        : IsEarlierPrerelease(Prerelease, other.Prerelease) ? Bump.Patch
        : Bump.None;

    public bool IsBelow(VersionNumber other) => BumpTo(other) != Bump.None;

    private static bool IsEarlierPrerelease(string a, string b)
    {
        if (a.Length == 0 || b.Length == 0)
            return a.Length > 0;
        var (left, right) = (a.Split('.'), b.Split('.'));
        foreach (var (x, y) in left.Zip(right))
        {
            if (x != y)
                return long.TryParse(x, out var m) && long.TryParse(y, out var n)
                    ? m < n
                    : string.CompareOrdinal(x, y) < 0;
        }
        return left.Length < right.Length;
    }
}
