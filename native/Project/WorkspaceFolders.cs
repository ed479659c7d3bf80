using Catalogs.Files;
using Catalogs.Model;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Catalogs.Project;

/// <summary>
/// Finds the folders that a <c>workspaces</c> list names, as Yarn's fast-glob does. FileSystemGlobbing walks the tree;
/// <see cref="Glob"/> adds what it lacks: braces, <c>?</c>, hidden folders, and Yarn's kind of negation.
/// </summary>
internal static class WorkspaceFolders
{
    /// <summary>Paths from <paramref name="root"/>, sorted.</summary>
    public static List<string> Find(IFiles files, string root, List<Glob> included, List<Glob> excluded)
    {
        var fences = excluded.SelectMany(glob => glob.Alternatives).Where(IsFence).ToList();
        var patterns = included.SelectMany(glob => glob.Alternatives);
        var found = patterns.SelectMany(pattern => Walk(files, root, pattern, fences)).Distinct();
        return [.. found.Where(IsWanted).Order(StringComparer.Ordinal)];

        bool IsWanted(string path) =>
            !WalkedFolder.IsNeverWorkspace(Path.GetFileName(path)) && !excluded.Exists(glob => glob.Matches(path));
    }

    /// <summary>A negation also keeps the walk out of a folder, unless its last segment is a plain wildcard.</summary>
    private static bool IsFence(string[] negation) =>
        negation is [.., var last] && (last == "**" || !Glob.HasWildcard(last));

    private static IEnumerable<string> Walk(IFiles files, string root, string[] pattern, List<string[]> fences)
    {
        var start = pattern.TakeWhile(segment => !Glob.HasWildcard(segment)).ToArray();
        var rest = pattern[start.Length..];
        if (rest.Length == 0)
            return [string.Join('/', start)];

        var depth = rest.Contains("**") ? int.MaxValue : pattern.Length;
        var entersHidden = Array.Exists(rest, segment => segment[0] == '.');
        var top = new WalkedFolder(new WalkRules(files, root, depth, entersHidden, fences), start, null);
        return MatcherFor(rest)
            .Execute(top)
            .Files.Select(file => (string[])[.. start, .. file.Path.Split('/')])
            .Where(path => Glob.Matches(pattern, path, wildcardsMatchDots: false))
            .Select(path => string.Join('/', path));
    }

    /// <summary>Matches at least what the pattern does.</summary>
    private static Matcher MatcherFor(string[] pattern)
    {
        var widened = Array.ConvertAll(pattern, segment =>
            segment == "**" || !Glob.HasWildcard(segment) ? segment : "*"
        );
        var matcher = new Matcher(StringComparison.Ordinal);
        matcher.AddInclude(string.Join('/', widened));
        // To Yarn, "*/**" also names the folders that "*" does.
        if (widened is [_, .., "**"])
            matcher.AddInclude(string.Join('/', widened[..^1]));
        return matcher;
    }
}
