using Catalogs.Files;
using Catalogs.Model;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Catalogs.Project.Workspaces;

/// <summary>
/// Finds the folders that a <c>workspaces</c> list names, as Yarn's fast-glob does. FileSystemGlobbing walks the tree;
/// <see cref="Glob"/> adds what it lacks: braces, <c>?</c>, hidden folders, and Yarn's kind of negation.
/// </summary>
internal static class WorkspaceFolders
{
    /// <summary>The negations that Yarn adds to every list.</summary>
    private static readonly List<FolderPattern> Ignored = FolderPattern.Parse("**/{node_modules,.git,.yarn}")!;

    /// <summary>Paths from <paramref name="root"/>, sorted, and spelled as their patterns are.</summary>
    public static List<string> Find(
        IFiles files,
        string root,
        List<FolderPattern> included,
        List<FolderPattern> excluded
    )
    {
        List<FolderPattern> negations = [.. excluded, .. Ignored];
        var fences = negations.Where(negation => negation.IsFence).Select(negation => negation.Segments).ToList();
        // One pattern that starts with a wildcard makes Yarn find those of all the others in a walk from the root.
        var walksFromRoot = included.Exists(pattern => pattern.Base.Length == 0 && pattern.HasWildcard);
        var found = included.SelectMany(FoundBy).Where(IsWanted);
        return [.. found.Select(folder => string.Join('/', folder.Segments)).Distinct().Order(StringComparer.Ordinal)];

        IEnumerable<FolderPattern> FoundBy(FolderPattern pattern)
        {
            if (!pattern.HasWildcard)
                return [pattern];
            var hasOwnWalk = !walksFromRoot || pattern.Start is ["..", ..];
            if (!hasOwnWalk && !IsOnTheWay(pattern.Start, fences))
                return [];

            var start = hasOwnWalk ? pattern.Base : pattern.Start;
            var paths = Walk(files, root, pattern.Segments, start, fences);
            // "a/**" names "a" too, but only a walk that starts above it meets it.
            var meetsStart =
                !hasOwnWalk && start.Length > 0 && pattern.Segments[start.Length..].All(each => each == "**");
            return (meetsStart ? paths.Append(start) : paths).Select(path => new FolderPattern(
                path,
                EndsInSlash: false
            ));
        }

        bool IsWanted(FolderPattern folder) => !negations.Exists(negation => negation.Excludes(folder));
    }

    /// <summary>Whether a walk from the root gets to a folder.</summary>
    private static bool IsOnTheWay(string[] path, List<string[]> fences)
    {
        if (Array.Exists(path, FolderPattern.IsDots))
            return false;
        return !Enumerable.Range(1, path.Length).Any(length => WalkedFolder.IsFenced(path[..length], fences));
    }

    private static IEnumerable<string[]> Walk(
        IFiles files,
        string root,
        string[] pattern,
        string[] start,
        List<string[]> fences
    )
    {
        var rest = pattern[start.Length..];
        // A walk meets no folder called "." or "..".
        if (rest.Length == 0 || Array.Exists(rest, FolderPattern.IsDots))
            return [];

        var depth = rest.Contains("**") ? int.MaxValue : pattern.Length;
        var entersHidden = Array.Exists(rest, segment => segment[0] == '.');
        var top = new WalkedFolder(new WalkRules(files, root, depth, entersHidden, fences), start, null);
        return MatcherFor(rest)
            .Execute(top)
            .Files.Select(file => (string[])[.. start, .. file.Path.Split('/')])
            .Where(path => Glob.Matches(pattern, path, wildcardsMatchDots: false));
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
