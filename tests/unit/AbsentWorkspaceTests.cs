using Catalogs.Features.Remove;

namespace Catalogs.Tests;

public class AbsentWorkspaceTests
{
    private const string List = """
        exceptions:
          - packages: [c]
            workspaces: [api]
        list:
          root:
            a: ^1.0.0
            b: ^1.0.0

        """;

    private const string NotCheckedOut =
        "Some workspaces are not checked out, so their references cannot be seen: packages/api. "
        + "Run 'git sparse-checkout disable' to get them, or use a full checkout.";

    [Theory]
    [InlineData("prune")]
    [InlineData("prune --check")]
    [InlineData("inline a")]
    [InlineData("move --from=root --to=site")]
    [InlineData("export --workspaces")]
    [InlineData("diff --changeset --check")]
    [InlineData("diff --changeset")]
    public void What_rests_on_every_workspace_refuses_in_a_sparse_checkout(string line)
    {
        using var project = Sparse();
        Assert.Equal(NotCheckedOut, project.Refuses(() => project.Run(line)));
        // An install drops the workspace from the lockfile.
        project["yarn.lock"] = "";
        Assert.Equal(NotCheckedOut, project.Refuses(() => project.Run(line)));
    }

    [Fact]
    public void Nothing_is_called_unused_in_a_sparse_checkout()
    {
        using var project = Sparse();
        Assert.Matches(@"b +\^1.0.0 +no known use", project.Run("list").Output);
        Assert.Contains($"No use is known\n{NotCheckedOut}", project.Run("why b").Output.Replace("\n\n", "\n"));
        Assert.Contains(NotCheckedOut, project.Run("diff").Output);
        Assert.DoesNotContain("exception", project.Run("validate").Output);
        Assert.Equal(0, project.Run("prune a").ExitCode);
        Assert.Equal(0, project.Run("set a@^2.0.0").ExitCode);
    }

    [Fact]
    public void Remove_goes_on_and_prunes_nothing()
    {
        using var project = Sparse("options:\n  prune: auto\n");
        var request = new RemovedRequest { Workspaces = [new("packages/web", [], "web")] };
        Assert.Equal(new Ran(0, NotCheckedOut), project.Step("removed", request));
        Assert.EndsWith(List, project.Source);
    }

    [Fact]
    public void Import_drops_no_entry_in_a_sparse_checkout()
    {
        using var project = Sparse();
        project["shared.yml"] = "list:\n  root:\n    s: ^1.0.0\n    t: ^1.0.0\n";
        Assert.Equal(0, project.Run("import ./shared.yml").ExitCode);
        project["shared.yml"] = "list:\n  root:\n    s: ^2.0.0\n    t: ^1.0.0\n";
        Assert.Equal(0, project.Run("import").ExitCode);
        project["shared.yml"] = "list:\n  root:\n    s: ^2.0.0\n";
        Assert.Equal(NotCheckedOut, project.Refuses(() => project.Run("import")));
    }

    [Fact]
    public void A_folder_that_is_no_workspace_may_be_left_out()
    {
        using var project = Full();
        project.Git("sparse-checkout set --skip-checks packages .changeset");
        Assert.False(Directory.Exists(Path.Join(project.Root, "docs")));
        Assert.Equal(0, project.Run("inline b").ExitCode);
    }

    [Fact]
    public void Git_knows_a_workspace_that_was_deleted()
    {
        using var project = Full();
        Directory.Delete(Path.Join(project.Root, "packages/api"), recursive: true);
        Assert.Equal(0, project.Run("prune").ExitCode);
        Assert.Equal(List.Replace("    b: ^1.0.0\n", ""), project.Source);
    }

    [Fact]
    public void A_submodule_that_is_not_checked_out_is_not_taken_for_deleted()
    {
        using var project = Full();
        project.Git("rm -r packages/api");
        project.Git($"update-index --add --cacheinfo 160000,{project.Git("rev-parse HEAD")},js/packages/api");
        Assert.Contains("packages/api. Run 'git submodule update --init'", project.Refuses(() => project.Run("prune")));
    }

    [Fact]
    public void Without_git_it_says_to_install_first_unless_the_workspace_moved_or_is_no_longer_listed()
    {
        var project = new Monorepo(List, "web: a catalog:");
        project.Files.Texts["yarn.lock"] = Locked("api", "packages/api");
        Assert.Equal(
            "yarn.lock has workspaces that are not on disk: packages/api. "
                + "If they were deleted, run 'yarn install' first. If not, use a copy of the project that has them.",
            project.Refuses("prune")
        );
        project.Files.Texts["yarn.lock"] = Locked("api", "apps/api") + Locked("web", "packages/old");
        Assert.Contains("Removed 1 unused entry", project.Ok("prune"));
    }

    [Theory]
    [InlineData("strict", true)]
    [InlineData("warn", false)]
    public void A_first_entry_makes_no_error_of_a_literal_that_is_off_the_disk(string level, bool isRefused)
    {
        using var project = Sparse($"options:\n  validation: {level}\n");
        project["yarn.lock"] = Locked("api", "packages/api").TrimEnd() + "\n  dependencies:\n    d: \"npm:^1.0.0\"\n";
        Assert.Equal(0, project.Run("set e@^1.0.0").ExitCode);
        var ran = project.Run("set d@^1.0.0");
        Assert.Equal(isRefused, ran.Output.Contains("could stop at the range of d in packages/api"));
        Assert.Equal(isRefused, !project.Source.Contains("d: ^1.0.0"));
    }

    private static string Locked(string name, string path) =>
        $"\"{name}@workspace:{path}\":\n  version: 0.0.0-use.local\n  resolution: \"{name}@workspace:{path}\"\n\n";

    private static GitProject Sparse(string options = "")
    {
        var project = Full(options);
        project.Git("sparse-checkout set --skip-checks packages/web .changeset");
        Assert.False(Directory.Exists(Path.Join(project.Root, "packages/api")));
        return project;
    }

    private static GitProject Full(string options = "")
    {
        var project = new GitProject();
        foreach (var folder in new[] { "packages/web", "packages/api", "docs", ".changeset" })
            Directory.CreateDirectory(Path.Join(project.Root, folder));
        project["package.json"] = """{"workspaces": ["packages/*"]}""";
        project["packages/web/package.json"] = """{"name": "web", "dependencies": {"a": "catalog:"}}""";
        project["packages/api/package.json"] = """{"name": "api", "dependencies": {"b": "catalog:", "c": "^1"}}""";
        project["docs/package.json"] = "{}";
        project[".changeset/config.json"] = "{}";
        project["yarn.lock"] = Locked("api", "packages/api") + Locked("web", "packages/web");
        project.CommitApplied(options + List);
        return project;
    }
}
