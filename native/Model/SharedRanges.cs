namespace Catalogs.Model;

/// <summary>
/// The ranges that may pass from one project to another: those that only select a version in a registry. Any other can
/// read the importer's environment or disk, or run code.
/// </summary>
internal static class SharedRanges
{
    public static bool Allow(string package, string range) =>
        // Nearly every range is of the first kind, and there can be thousands.
        range is ['^' or '~' or (>= '0' and <= '9'), .., >= '0' and <= '9']
        && Ranges.IsLiteral(range)
            ? Resolvable.Is(range)
            : Parse(package, range) is not null;

    /// <summary>Null for a range that may not be shared.</summary>
    public static ParsedRange? Parse(string package, string range)
    {
        if (range.Contains('$') || Ranges.Patched(range) is not null || !Resolvable.Is(range))
            return null;
        return
            ParsedRange.Of(package, range) is { } parsed && !parsed.Selector.Contains(':') && !IsFile(parsed.Selector)
            ? parsed
            : null;
    }

    /// <summary>The other package that a range installs under this one's name. Null if it is no such alias.</summary>
    public static string? AliasOf(Entry entry) =>
        entry.Range.Contains('@')
        && entry.Parse() is { Prefix: [_, _, _, ':', .. var name, '@'] }
        && name != entry.Package
            ? name
            : null;

    /// <summary>Yarn takes these for tags, but npm for paths once a package is published with one.</summary>
    private static bool IsFile(string selector) =>
        selector.StartsWith('.')
        || Array.Exists([".tgz", ".tar", ".tar.gz"], end => selector.EndsWith(end, StringComparison.OrdinalIgnoreCase));
}
