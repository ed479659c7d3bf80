using Catalogs.Features.Validate;
using Catalogs.Files;
using Catalogs.Project;
using Catalogs.Project.Rc;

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

        var result = Validate.Run(new ProjectLoader(folder).WholeProject()!, new ValidateOptions { Fix = true }).Value!;

        var edit = Assert.Single(result.Edits);
        Assert.Equal("packages/deep/web/package.json", edit.After.Name);
        Assert.Equal("""{"name": "web", "dependencies": {"a": "catalog:"}}""", edit.After.Text);
        Assert.Empty(result.Findings);
    }
}
