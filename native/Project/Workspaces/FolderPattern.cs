using Catalogs.Model;

namespace Catalogs.Project.Workspaces;

/// <summary>
/// One pattern of a <c>workspaces</c> list, with its braces expanded. Yarn's fast-glob compares paths as they are
/// spelled, so <c>.</c>, <c>..</c> and a closing slash are kept.
/// </summary>
internal sealed record FolderPattern(string[] Segments, bool EndsInSlash)
{
    /// <summary>The segments before the first wildcard.</summary>
    public string[] Start { get; } = [.. Segments.TakeWhile(segment => !Glob.HasWildcard(segment))];

    public bool HasWildcard => Start.Length < Segments.Length;

    /// <summary>Where Yarn starts to walk. Here it takes a lone <c>?</c> for part of a name.</summary>
    public string[] Base => [.. Segments.SkipLast(EndsInSlash ? 0 : 1).TakeWhile(segment => !EndsBase(segment))];

    /// <summary>A negation also keeps the walk out of a folder, unless its last segment is a plain wildcard.</summary>
    public bool IsFence => !EndsInSlash && Segments is [.., var last] && (last == "**" || !Glob.HasWildcard(last));

    /// <summary>Null for syntax that only Yarn can expand.</summary>
    public static List<FolderPattern>? Parse(string pattern)
    {
        if (Path.IsPathRooted(pattern) || pattern.Contains('\0'))
            return null;
        return Glob.Expand(pattern)?.ConvertAll(OfAlternative);
    }

    public static bool IsDots(string segment) => segment is "." or "..";

    /// <summary>Whether, as a negation, it takes out a folder that another pattern has found.</summary>
    public bool Excludes(FolderPattern found)
    {
        var allowsSlash = EndsInSlash || Segments is [.., [.., '*']];
        if (found.EndsInSlash && !allowsSlash)
            return false;
        // Yarn tries each folder with a slash added too, and a closing "*" then matches the second slash.
        var takesSlashForName = found.EndsInSlash && Segments is [.., "*"];
        return Matches(Segments) || (takesSlashForName && Matches(Segments[..^1]));

        bool Matches(string[] pattern) => Glob.Matches(pattern, found.Segments, wildcardsMatchDots: true);
    }

    private static bool EndsBase(string segment) =>
        segment.Contains('*') || segment.Contains(".?") || segment.Contains("+?");

    private static FolderPattern OfAlternative(string pattern)
    {
        var segments = pattern.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return new FolderPattern(segments is [".", .. var rest] ? rest : segments, pattern.EndsWith('/'));
    }
}
