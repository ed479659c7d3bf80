using Catalogs.Features.Install;
using static Catalogs.Tests.Sources;

namespace Catalogs.Tests;

public class ImportsOverGit
{
    private const string Lock = "catalogs.lock";

    [Fact]
    public void Of_two_moves_of_a_pin_the_higher_is_taken_whole()
    {
        var (first, second, third) = (
            Root("a: ^1.0.0", "b: ^1.0.0", "c: 1.0.0"),
            Root("a: ^1.0.0", "b: ^1.0.0", "c: 2.0.0"),
            Root("a: ^2.0.0", "b: ^1.0.0", "c: 1.0.0")
        );
        var versions = Importing(first, "");
        using var project = new GitProject();
        Commit();
        project.Git("checkout -b other");
        versions.Offer("1.0.0", first, "1.1.0", second).Ok("import");
        Commit();
        project.Git("checkout main");
        versions.Offer("1.0.0", first, "1.2.0", third).Ok("import");
        Commit();
        project.Git("checkout other");
        project.Conflict("merge main");

        Assert.Contains("catalogs.lock has conflict markers", project.Refuses(() => project.Run("apply")));
        var merged = project.Merge();
        Assert.True(merged.ExitCode == 0, merged.Output);
        Assert.Equal((versions.Files.Texts[Lock], versions.Files.Texts[".yarnrc.yml"]), (project[Lock], project.Rc));

        void Commit()
        {
            foreach (var name in new[] { "catalogs.yml", Lock, ".yarnrc.yml" })
                project[name] = versions.Files.Texts[name];
            project.Commit();
        }
    }

    [Fact]
    public void Both_sides_changes_of_a_path_are_joined()
    {
        using var project = Branched(
            each => Pin(each, "one", "a: 2.0.0\nb: 1.0.0\n"),
            each => Pin(each, "one", "a: 1.0.0\nb: 2.0.0\n")
        );
        Assert.Contains("Merged catalogs.lock and .yarnrc.yml", project.Merge().Output);
        Assert.EndsWith("catalog:\n  a: 2.0.0\n  b: 2.0.0\n", project.Rc);
        project.AssertUpToDate();
    }

    [Fact]
    public void Two_new_sources_keep_their_pins_until_the_imports_are_settled()
    {
        using var project = Branched(each => Pin(each, "two", "c: 1.0.0\n"), each => Pin(each, "three", "d: 1.0.0\n"));
        Assert.Equal(1, project.Merge().ExitCode);
        project.Source = "imports:\n  - from: ./one\n  - from: ./two\n  - from: ./three\nlist: {}\n";
        var merged = project.Merge();
        Assert.True(merged.ExitCode == 0, merged.Output);
        Assert.EndsWith("catalog:\n  a: 1.0.0\n  b: 1.0.0\n  c: 1.0.0\n  d: 1.0.0\n", project.Rc);
        project.AssertUpToDate();
    }

    [Fact]
    public void One_side_can_edit_an_import_while_the_other_adds_one()
    {
        using var project = Branched(
            each => Assert.Equal(0, each.Run("import ./one --only=a").ExitCode),
            each => Pin(each, "two", "c: 1.0.0\n")
        );
        var merged = project.Merge();
        Assert.True(merged.ExitCode == 0, merged.Output);
        Assert.Equal("imports:\n  - from: ./one\n    only: [a]\n  - from: ./two\n\nlist: {}\n", project.Source);
        Assert.EndsWith("catalog:\n  a: 1.0.0\n  c: 1.0.0\n", project.Rc);
        project.AssertUpToDate();
    }

    [Fact]
    public void A_moved_pin_is_a_bump_of_its_users_alone()
    {
        using var project = Pinned("list: {}\n");
        project["package.json"] = """{"workspaces": ["web", "api"]}""";
        foreach (var (name, package) in new[] { ("web", "a"), ("api", "b") })
        {
            Directory.CreateDirectory(Path.Join(project.Root, name));
            project[$"{name}/package.json"] =
                $$$"""{"name": "{{{name}}}", "dependencies": {"{{{package}}}": "catalog:"}}""";
        }
        project.Commit();
        Pin(project, "one", "a: 2.0.0\nb: 1.0.0\n");

        var diff = project.Run("diff --since=HEAD").Output;
        Assert.Contains("a: 1.0.0 → 2.0.0 (major)", diff);
        Assert.Contains("web", diff);
        Assert.DoesNotContain("api", diff);
    }

    [Fact]
    public void Under_auto_an_install_pins_what_is_missing_and_moves_no_other_pin()
    {
        using var project = Pinned("options: {sync: auto}\nlist: {}\n");
        (project["one"], project["two"]) = ("a: 9.0.0\n", "c: 1.0.0\n");
        project.EditSource("./one\n", "./one\n  - from: ./two\n");
        Assert.Contains("has no pin for ./two", project.Refuses(() => project.Step("install", new InstallRequest())));

        var applied = project.Rc;
        project.EditRc("b: 1.0.0", "b: 1.0.1");
        Assert.Contains("may have edits of its own", project.Refuses(Install));
        project.Rc = applied;
        Assert.Equal(0, Install().ExitCode);
        Assert.EndsWith("catalog:\n  a: 1.0.0\n  b: 1.0.0\n  c: 1.0.0\n", project.Rc);
        project.AssertUpToDate();

        Ran Install() => project.Step("install", new InstallRequest { MayApply = true, Workspaces = [new(".", [])] });
    }

    [Fact]
    public void An_import_undoes_no_edit_of_the_rc()
    {
        using var project = Pinned("list: {}\n");
        project.EditRc("b: 1.0.0", "b: 1.0.1");
        Assert.Contains("out of date", project.Refuses(() => project.Run("import")));

        project["two"] = "c: 1.0.0\n";
        project.EditSource("./one\n", "./one\n  - from: ./two\n");
        Assert.Contains("saved but not applied", project.Refuses(() => project.Run("import")));
        Assert.Equal(0, project.Pull().ExitCode);
        Assert.EndsWith("catalog:\n  a: 1.0.0\n  b: 1.0.1\n  c: 1.0.0\n", project.Rc);
    }

    private static GitProject Pinned(string catalogs)
    {
        var project = new GitProject(catalogs);
        project[".gitignore"] = "one\ntwo\nthree\n";
        Pin(project, "one", "a: 1.0.0\nb: 1.0.0\n");
        project.Commit();
        return project;
    }

    private static void Pin(GitProject project, string name, string text)
    {
        project[name] = text;
        var ran = project.Run($"import ./{name}");
        Assert.True(ran.ExitCode == 0, ran.Output);
    }

    private static GitProject Branched(Action<GitProject> ours, Action<GitProject> theirs)
    {
        var project = Pinned("list: {}\n");
        project.Git("checkout -b other");
        theirs(project);
        project.Commit();
        project.Git("checkout main");
        ours(project);
        project.Commit();
        project.Conflict("merge other");
        return project;
    }
}
