namespace Catalogs.Tests;

public class SetAndGetTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0 # why\n    b: ^1.0.0\n";
    private const string Family = "together: [[a, b]]\n";

    [Fact]
    public void A_new_child_gets_overrides_and_no_manifest_changes()
    {
        var project = new Monorepo(List, "web: a catalog:").Install();
        var manifest = project.Files.Texts["packages/web/package.json"];
        Assert.EndsWith(
            "2 entries can be set in catalogs.yml. Run the command without --check.",
            project.Refuses("set a@^2 b@^1.0.0 --catalog=root/next --check")
        );
        Assert.Equal(
            """
            Created the group 'root/next' in catalogs.yml
            root/next:
              + a: ^2
              + b: ^1.0.0

            ✓ Set 2 entries in catalogs.yml
            """,
            project.Ok("set a@^2 b@^1.0.0 --catalog=root/next")
        );
        Assert.Equal(List + "  root/next:\n    a: ^2\n    b: ^1.0.0\n", project.Catalogs);
        Assert.Equal(manifest, project.Files.Texts["packages/web/package.json"]);
        Assert.Equal("✓ Nothing to change in catalogs.yml", project.Ok("set a@^2 --catalog=root/next --check"));
    }

    [Fact]
    public void A_changed_entry_is_installed_and_its_users_are_named()
    {
        var project = new Monorepo(List + "  root/x:\n", "api: a catalog:root/x", "web: a catalog:").Install();
        Assert.Equal(
            """
            root catalog:
              + a: ^2.0.0
              - a: ^1.0.0

            a: ^1.0.0 → ^2.0.0 (major) in api, web

            ✓ Set 1 entry in catalogs.yml
            """,
            project.Ok("set a@^2.0.0")
        );
        Assert.Equal(List.Replace("a: ^1", "a: ^2") + "  root/x:\n", project.Catalogs);
        Assert.Equal("api a 2.1.0, web a 2.1.0", project.Installed);
    }

    [Fact]
    public void Placement_picks_the_group_for_both_commands()
    {
        var project = new Monorepo("options:\n  placement: {tools: [a, c]}\n" + List);
        project.Ok("set a@^2 c@^1");
        Assert.EndsWith("a: ^2 # why\n    b: ^1.0.0\n  tools:\n    c: ^1\n", project.Catalogs);
        Assert.Equal("^1", project.Ok("get c"));
    }

    [Fact]
    public void A_name_that_looks_mistyped_needs_a_yes()
    {
        var project = new Monorepo(List + "  stable:\n");
        Assert.Contains("looks like a typo of 'stable'", project.Refuses("set a@^2 --catalog=stabel"));
        Assert.Contains("looks like a typo of 'stable'", project.Refuses("set a@^2 --catalog=catalog:stable"));
        project.Yarn.Answers.Enqueue(false);
        Assert.Equal("Nothing was changed.", project.Refuses("set a@^2 --catalog=stabel -i"));
        project.Yarn.Answers.Enqueue(true);
        project.Ok("set a@^2 --catalog=stabel -i");
        project.Ok("set a@^2 --catalog=stabl --force");
        Assert.EndsWith("  stabel:\n    a: ^2\n  stabl:\n    a: ^2\n  stable:\n", project.Catalogs);
    }

    [Theory]
    [InlineData("set a", "needs a range")]
    [InlineData("set @s/a@", "@s/a@^1.0.0")]
    [InlineData("set a@^1 a@^2", "two ranges")]
    [InlineData("set a@^3.0.1,", "cannot resolve")]
    [InlineData("set a@catalog:x", "catalog:x")]
    [InlineData("set c@^1 a/b@^1", "not a valid package name")]
    [InlineData("set a@^1 --catalog=x//y", "not a valid group name")]
    [InlineData("set a@${NOPE}", "NOPE")]
    [InlineData("set a@^9", "No candidates found")]
    public void Bad_input_changes_nothing(string line, string message) =>
        Assert.Contains(message, new Monorepo(List, "web: a catalog:").Install().Refuses(line));

    [Theory]
    [InlineData("warn")]
    [InlineData("off")]
    public void Splitting_a_family_warns(string level)
    {
        var project = new Monorepo($"options: {{validation: {level}}}\n{Family}{List}");
        Assert.Contains("a ^2 and b ^1.0.0 are one family", project.Ok("set a@^2 --catalog=root/next"));
        Assert.DoesNotContain("family", project.Ok("set b@^2 --catalog=root/next"));
    }

    [Fact]
    public void What_strict_validation_would_stop_at_is_refused()
    {
        var project = new Monorepo($"options: {{validation: strict}}\n{Family}{List}", "web: c ^1.0.0");
        Assert.Contains("are one family", project.Refuses("set a@^2"));
        Assert.EndsWith("Run 'yarn catalogs migrate c' first.", project.Refuses("set c@^2"));
    }

    [Fact]
    public void A_split_that_another_group_has_already_is_still_new()
    {
        var project = new Monorepo(
            $"options: {{validation: {{x: strict}}}}\n{Family}list:\n  root: {{a: ^2, b: ^1}}\n  x: {{a: ^1, b: ^1}}\n"
        );
        Assert.Contains("In 'x', a ^2 and b ^1 are one family", project.Refuses("set a@^2 --catalog=x"));
    }

    [Theory]
    [InlineData("npm:b@^1", "alias")]
    [InlineData("${V:-^1}", "variable")]
    [InlineData("patch:a@npm%3A1.0.0#~/a.patch", "patch")]
    public void Replacing_more_than_a_version_needs_force(string range, string what)
    {
        var project = new Monorepo($"list:\n  root:\n    a: {range}\n");
        Assert.Contains($"^2 has no {what}.", project.Refuses("set a@^2"));
        project.Ok("set a@^2 --force");
        Assert.Equal("list:\n  root:\n    a: ^2\n", project.Catalogs);
    }

    [Fact]
    public void A_second_entry_and_a_resolution_that_still_decides_warn()
    {
        var project = new Monorepo(List + "  x:\n    c: ^1\n", "web: a catalog:").WithResolutions("a 1.0.1");
        Assert.Contains("To change that one, add --catalog=x.", project.Ok("set c@^2"));
        Assert.Contains("package.json:3:6: warning: The resolution \"a\" still decides", project.Ok("set a@^2"));
    }

    [Fact]
    public void A_path_starts_at_the_workspace_where_it_is_typed()
    {
        var project = new Monorepo(List, "web: ") { Folder = "packages/web" };
        project.Ok("set v@portal:../../vendor");
        Assert.Equal("portal:./vendor", project.Ok("get v"));
    }

    [Fact]
    public void Get_prints_what_Yarn_takes_or_says_where_the_package_is()
    {
        var project = new Monorepo(List + "  root/next:\n    c: ${V:-^2}\n");
        Assert.Equal("^1.0.0", project.Ok("get a --catalog=root/next"));
        Assert.Equal("^2", project.Ok("get c --catalog=root/next"));
        project.Files.Variables["V"] = "2.1.0";
        Assert.Equal("2.1.0", project.Ok("get c --catalog=root/next"));
        Assert.Equal("'root' has no entry for c. It is in 'root/next' (${V:-^2}).", project.Refuses("get c"));
        Assert.Contains("Did you mean 'root/next'?", project.Refuses("get c --catalog=root/nxet"));
        Assert.Equal(
            """{"type":"entry","group":"root/next","package":"a","range":"^1.0.0","definedIn":"root","file":"catalogs.yml","line":3,"resolved":"^1.0.0"}""",
            project.Records("get a --catalog=root/next", "entry").Single().ToJsonString()
        );
    }
}
