using System.Text;
using Catalogs.Files;
using Catalogs.Operations;
using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Tests;

public class FilesTests
{
    [Fact]
    public void An_operation_runs_on_a_project_that_is_on_no_disk_and_gives_plain_data()
    {
        var files = new MemoryFiles(
            new()
            {
                ["package.json"] = """{"workspaces": ["packages/**"]}""",
                ["catalogs.yml"] = "list: {root: {a: ^1}}",
                [".yarnrc.yml"] = "catalog: {a: ^1}",
                ["packages/deep/web/package.json"] = """{"name": "web", "dependencies": {"a": "^1"}}""",
            }
        );
        var folder = ProjectFolder.Find(files, Path.Join(MemoryFiles.Root, "packages/deep"), RcFile.UsualName)!;

        var result = Validate.Run(new ProjectLoader(folder).WholeProject()!, new ValidateRequest(Fix: true)).Value!;

        var edit = Assert.Single(result.Edits);
        Assert.Equal("packages/deep/web/package.json", edit.After.Name);
        Assert.Equal("""{"name": "web", "dependencies": {"a": "catalog:"}}""", edit.After.Text);
        Assert.Empty(result.Findings);
    }

    private sealed class MemoryFiles(Dictionary<string, string> byName) : IFiles
    {
        private readonly Dictionary<string, string> texts = byName.ToDictionary(
            file => Path.GetFullPath(file.Key, Root),
            file => file.Value
        );

        public static string Root { get; } = Path.GetFullPath("/nowhere/project");

        public IGit Git => throw new NotSupportedException();

        public Dictionary<string, string> ReadEnvironment() => [];

        public SourceFile Read(string path, string name) =>
            HasFile(path)
                ? new SourceFile(name, Encoding.UTF8.GetBytes(texts[Path.GetFullPath(path)]))
                : SourceFile.Missing(name);

        public bool HasFile(string path) => texts.ContainsKey(Path.GetFullPath(path));

        public bool HasFolder(string path) => PathsBelow(path).Any();

        public long SizeOf(string path) => Read(path, "").Bytes.Length;

        public IEnumerable<string> FoldersIn(string path) =>
            PathsBelow(path).Where(parts => parts.Length > 1).Select(parts => parts[0]).Distinct();

        public string? FolderBehind(string path) => null;

        private IEnumerable<string[]> PathsBelow(string folder) =>
            texts
                .Keys.Select(path => Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar))
                .Where(parts => parts[0] is not ("." or ".."));
    }
}
