using System.IO.Enumeration;
using Catalogs.Model;
using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace Catalogs.Project;

/// <summary>
/// Finds the folders that a <c>workspaces</c> list names, as Yarn's fast-glob does. FileSystemGlobbing
/// walks the tree; <see cref="Glob"/> adds what it lacks: braces, <c>?</c>, hidden folders, and Yarn's kind of negation.
/// </summary>
internal static class WorkspaceFolders
{
    /// <summary>Paths from <paramref name="root"/>, sorted.</summary>
    public static List<string> Find(string root, List<Glob> included, List<Glob> excluded)
    {
        // A negation also stops the walk from entering a folder, unless its last segment is a plain wildcard.
        var fences = excluded
            .SelectMany(glob => glob.Alternatives)
            .Where(pattern => pattern is [.., var last] && (last == "**" || !Glob.HasWildcard(last)))
            .ToList();
        var found = included
            .SelectMany(glob => glob.Alternatives)
            .SelectMany(pattern => Walk(root, pattern, fences))
            .Distinct()
            .Where(path => !IsNeverWorkspace(Path.GetFileName(path)) && !excluded.Exists(glob => glob.Matches(path)));
        return [.. found.Order(StringComparer.Ordinal)];
    }

    private static bool IsNeverWorkspace(string folder) => folder is "node_modules" or ".git" or ".yarn";

    private static IEnumerable<string> Walk(string root, string[] pattern, List<string[]> fences)
    {
        var start = pattern.TakeWhile(segment => !Glob.HasWildcard(segment)).ToArray();
        var rest = pattern[start.Length..];
        if (rest.Length == 0)
            return [string.Join('/', start)];

        var matcher = new Matcher(StringComparison.Ordinal);
        var widened = Array.ConvertAll(rest, segment => segment == "**" || !Glob.HasWildcard(segment) ? segment : "*");
        matcher.AddInclude(string.Join('/', widened));
        // To Yarn, "*/**" also names the folders that "*" does.
        if (widened is [_, .., "**"])
            matcher.AddInclude(string.Join('/', widened[..^1]));
        var walk = new WalkRules(
            root,
            rest.Contains("**") ? int.MaxValue : pattern.Length,
            Array.Exists(rest, segment => segment[0] == '.'),
            fences
        );
        return matcher
            .Execute(new Folder(walk, start, null))
            .Files.Select(file => (string[])[.. start, .. file.Path.Split('/')])
            .Where(path => Glob.Matches(pattern, path, wildcardsMatchDots: false))
            .Select(path => string.Join('/', path));
    }

    private sealed record WalkRules(string Root, int Depth, bool EntersHidden, List<string[]> Fences);

    /// <summary>The matcher finds only files, so each subfolder is shown to it as one, and also as a folder if it is worth entering.</summary>
    private sealed class Folder(WalkRules rules, string[] path, Folder? parent) : DirectoryInfoBase
    {
        public override string Name => path.LastOrDefault() ?? ".";
        public override string FullName => Path.Join(rules.Root, string.Join('/', path));
        public override DirectoryInfoBase? ParentDirectory => parent;

        /// <summary>The folder with links resolved, as far as the walk has followed them.</summary>
        private string RealPath =>
            field ??= Directory.ResolveLinkTarget(FullName, returnFinalTarget: true)?.FullName
                ?? Path.GetFullPath(parent is null ? FullName : Path.Join(parent.RealPath, Name));

        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
        {
            if (!Directory.Exists(FullName) || IsFenced() || IsLoop())
                yield break;

            var options = new EnumerationOptions { AttributesToSkip = 0 };
            var names = new FileSystemEnumerable<string>(
                FullName,
                (ref FileSystemEntry entry) => entry.FileName.ToString(),
                options
            )
            {
                ShouldIncludePredicate = (ref FileSystemEntry entry) => entry.IsDirectory,
            };
            foreach (var name in names.Where(name => !IsNeverWorkspace(name) && (name[0] != '.' || rules.EntersHidden)))
            {
                yield return new Candidate(name, this);
                if (path.Length + 1 < rules.Depth)
                    yield return new Folder(rules, [.. path, name], this);
            }
        }

        // The matcher asks for these only for a pattern with "..", and the walk starts after those.
        public override DirectoryInfoBase? GetDirectory(string path) => null;

        public override FileInfoBase? GetFile(string path) => null;

        private bool IsFenced() =>
            parent is not null && rules.Fences.Exists(fence => Glob.Matches(fence, path, wildcardsMatchDots: true));

        private bool IsLoop() =>
            rules.Depth == int.MaxValue && parent?.Contains(Path.TrimEndingDirectorySeparator(RealPath)) == true;

        private bool Contains(string realPath) =>
            Path.TrimEndingDirectorySeparator(RealPath) == realPath || parent?.Contains(realPath) == true;
    }

    private sealed class Candidate(string name, Folder folder) : FileInfoBase
    {
        public override string Name => name;
        public override string FullName => Path.Join(folder.FullName, Name);
        public override DirectoryInfoBase ParentDirectory => folder;
    }
}
