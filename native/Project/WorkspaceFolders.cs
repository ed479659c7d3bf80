using System.IO.Enumeration;
using Catalogs.Model;
using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace Catalogs.Project;

/// <summary>
/// Finds the folders with a manifest that a <c>workspaces</c> list names, as Yarn's fast-glob does. FileSystemGlobbing
/// walks the tree; <see cref="Glob"/> adds what it lacks: braces, <c>?</c>, hidden folders, and Yarn's kind of negation.
/// </summary>
internal static class WorkspaceFolders
{
    /// <summary>Paths from <paramref name="root"/>, sorted.</summary>
    public static List<string> Find(string root, List<Glob> included, List<Glob> excluded)
    {
        // A negation also stops the walk from entering a folder, unless its last segment is a plain wildcard.
        var fences = excluded.SelectMany(glob => glob.Alternatives).Where(pattern => pattern is [.., var last] && (last == "**" || !Glob.HasWildcard(last))).ToList();
        var found = included.SelectMany(glob => glob.Alternatives).SelectMany(pattern => Walk(root, pattern, fences)).Distinct().Where(path =>
            !IsNeverWorkspace(Path.GetFileName(path)) && !excluded.Exists(glob => glob.Matches(path)) && File.Exists(Path.Join(root, path, ProjectFolder.ManifestName)));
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
        matcher.AddInclude($"{string.Join('/', rest.Select(segment => segment == "**" || !Glob.HasWildcard(segment) ? segment : "*"))}/{ProjectFolder.ManifestName}");
        var walk = new WalkRules(root, rest.Contains("**") ? int.MaxValue : pattern.Length, Array.Exists(rest, segment => segment[0] == '.'), fences);
        return matcher.Execute(new Folder(walk, start, null)).Files
            .Select(file => (string[])[.. start, .. file.Path.Split('/')[..^1]])
            .Where(path => path.Length > start.Length && Glob.Matches(pattern, path, wildcardsMatchDots: false))
            .Select(path => string.Join('/', path));
    }

    private sealed record WalkRules(string Root, int Depth, bool EntersHidden, List<string[]> Fences);

    /// <summary>A folder as the matcher sees it: a manifest that is checked later, and only the subfolders worth entering.</summary>
    private sealed class Folder(WalkRules rules, string[] path, Folder? parent) : DirectoryInfoBase
    {
        public override string Name => path.LastOrDefault() ?? ".";
        public override string FullName => Path.Join(rules.Root, string.Join('/', path));
        public override DirectoryInfoBase? ParentDirectory => parent;

        /// <summary>The folder with links resolved, as far as the walk has followed them.</summary>
        private string RealPath => field ??= Directory.ResolveLinkTarget(FullName, returnFinalTarget: true)?.FullName
            ?? Path.GetFullPath(parent is null ? FullName : Path.Join(parent.RealPath, Name));

        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
        {
            yield return new ManifestEntry(this);
            if (path.Length >= rules.Depth || !Directory.Exists(FullName) || IsFenced() || IsLoop())
                yield break;

            var options = new EnumerationOptions { AttributesToSkip = 0 };
            var names = new FileSystemEnumerable<string>(FullName, (ref FileSystemEntry entry) => entry.FileName.ToString(), options)
            {
                ShouldIncludePredicate = (ref FileSystemEntry entry) => entry.IsDirectory,
            };
            foreach (var name in names.Where(name => !IsNeverWorkspace(name) && (name[0] != '.' || rules.EntersHidden)))
                yield return new Folder(rules, [.. path, name], this);
        }

        // The matcher asks for these only for a pattern with "..", and the walk starts after those.
        public override DirectoryInfoBase? GetDirectory(string path) => null;

        public override FileInfoBase? GetFile(string path) => null;

        private bool IsFenced() => parent is not null && rules.Fences.Exists(fence => Glob.Matches(fence, path, wildcardsMatchDots: true));

        private bool IsLoop() => rules.Depth == int.MaxValue && parent?.Contains(Path.TrimEndingDirectorySeparator(RealPath)) == true;

        private bool Contains(string realPath) => Path.TrimEndingDirectorySeparator(RealPath) == realPath || parent?.Contains(realPath) == true;
    }

    private sealed class ManifestEntry(Folder folder) : FileInfoBase
    {
        public override string Name => ProjectFolder.ManifestName;
        public override string FullName => Path.Join(folder.FullName, Name);
        public override DirectoryInfoBase ParentDirectory => folder;
    }
}
