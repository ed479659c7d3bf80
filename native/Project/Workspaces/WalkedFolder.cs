using Catalogs.Files;
using Catalogs.Model;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace Catalogs.Project.Workspaces;

/// <param name="Depth">How many segments a path may have.</param>
/// <param name="Fences">The patterns of the folders that the walk may not enter.</param>
internal sealed record WalkRules(IFiles Files, string Root, int Depth, bool EntersHidden, List<string[]> Fences);

/// <summary>
/// A folder as FileSystemGlobbing sees it. Its matcher finds only files, so each subfolder is shown to it as one, and
/// also as a folder if it is worth entering.
/// </summary>
internal sealed class WalkedFolder(WalkRules rules, string[] path, WalkedFolder? parent) : DirectoryInfoBase
{
    public override string Name => path.LastOrDefault() ?? ".";
    public override string FullName => Path.GetFullPath(Path.Join(rules.Root, string.Join('/', path)));
    public override DirectoryInfoBase? ParentDirectory => parent;

    /// <summary>The folder with links resolved.</summary>
    private string RealPath => field ??= FindRealPath();

    public static bool IsFenced(string[] path, List<string[]> fences) =>
        fences.Exists(fence => Glob.Matches(fence, path, wildcardsMatchDots: false));

    public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
    {
        if (!rules.Files.HasFolder(FullName) || IsFenced() || IsLoop())
            yield break;

        foreach (var name in rules.Files.FoldersIn(FullName))
        {
            if (name[0] == '.' && !rules.EntersHidden)
                continue;
            yield return new Candidate(name, this);
            if (path.Length + 1 < rules.Depth)
                yield return new WalkedFolder(rules, [.. path, name], this);
        }
    }

    // The matcher asks for these only for a pattern with "..", and the walk gets none.
    public override DirectoryInfoBase? GetDirectory(string path) => null;

    public override FileInfoBase? GetFile(string path) => null;

    private string FindRealPath() =>
        parent is null
            ? ProjectFolder.RealPathOf(rules.Files, FullName)
            : rules.Files.FolderBehind(FullName) ?? Path.Join(parent.RealPath, Name);

    private bool IsFenced() => parent is not null && IsFenced(path, rules.Fences);

    private bool IsLoop() => rules.Depth == int.MaxValue && parent is not null && parent.IsOrIsBelow(RealPath);

    private bool IsOrIsBelow(string realPath) =>
        RealPath == realPath || (parent is not null && parent.IsOrIsBelow(realPath));

    private sealed class Candidate(string name, WalkedFolder folder) : FileInfoBase
    {
        public override string Name => name;
        public override string FullName => Path.Join(folder.FullName, Name);
        public override DirectoryInfoBase ParentDirectory => folder;
    }
}
