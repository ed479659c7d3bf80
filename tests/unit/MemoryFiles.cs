using System.Text;
using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Tests;

/// <summary>A project that is on no disk and in no repository.</summary>
internal sealed class MemoryFiles(Dictionary<string, string> byName) : IFiles, IGit
{
    public static string Root { get; } = Path.GetFullPath("/nowhere/project");

    /// <summary>By their names in the project.</summary>
    public Dictionary<string, string> Texts { get; } = byName;
    public Dictionary<string, string> Variables { get; } = [];

    public IGit Git => this;

    public GitOutput Run(string folder, IReadOnlyList<string> arguments, byte[]? input = null) =>
        new(GitOutput.NotStarted, [], "There is no git here");

    public Dictionary<string, string> ReadEnvironment() => new(Variables);

    public SourceFile Read(string path, string name) =>
        HasFile(path) ? new SourceFile(name, Encoding.UTF8.GetBytes(Texts[NameOf(path)])) : SourceFile.Missing(name);

    public bool HasFile(string path) => Texts.ContainsKey(NameOf(path));

    public bool HasFolder(string path) => PathsBelow(path).Any();

    public IEnumerable<string> FoldersIn(string path) =>
        PathsBelow(path).Where(parts => parts.Length > 1).Select(parts => parts[0]).Distinct();

    public string? FolderBehind(string path) => null;

    private static string NameOf(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    private IEnumerable<string[]> PathsBelow(string folder) =>
        Texts
            .Keys.Select(name =>
                Path.GetRelativePath(folder, Path.GetFullPath(name, Root)).Split(Path.DirectorySeparatorChar)
            )
            .Where(parts => parts[0] is not ("." or ".."));
}
