namespace Catalogs.Tests;

/// <summary>An upgrade covers the ranges in manifests, and stops at minors.</summary>
public class LiteralTests
{
    [Theory]
    [InlineData("^1.0.0", "^1.2.0", "1.2.0")]
    [InlineData("~1.0.0", "~1.2.0", "1.2.0")]
    [InlineData("1.0.0", "1.2.0", "1.2.0")]
    [InlineData(">=1.0.0", ">=1.2.0", "1.2.0")]
    [InlineData("npm:b@^1.0.0", "npm:b@^1.2.0", "1.2.0")]
    [InlineData("1.x", "1.x", "1.2.0")]
    [InlineData("*", "*", "1.0.0")]
    [InlineData("old", "old", "1.0.0")]
    public void A_literal_is_raised_in_its_own_form(string from, string to, string version)
    {
        var project = new Monorepo("list: {}", $"web: a {from}", $"api: dev a {from}").Install($"a@{from} 1.0.0");
        project.Ok("upgrade");
        Assert.Equal($"api a {version}, web a {version}", project.Installed);
        Assert.Equal([to, to], project.Literals.Values);
    }

    [Fact]
    public void Peers_exceptions_and_ignored_workspaces_are_left_and_a_group_means_its_entries()
    {
        const string Catalogs = """
            options: {ignoredWorkspaces: [old], validation: off}
            exceptions: [{packages: [b], workspaces: [cli]}]
            list: {root: {a: 1.0.0}}
            """;
        var project = new Monorepo(
            Catalogs,
            "web: a catalog:, b 1.0.0, peer c ^1.0.0",
            "cli: b 1.0.0, c 1.0.0",
            "old: c 1.0.0"
        ).Install();
        Assert.Equal(
            ["root a web", " b web", " c cli"],
            project
                .Records("outdated", "outdated")
                .Select(each => $"{each["group"]} {each["package"]} {each["workspaces"]![0]}")
        );

        project.Ok("upgrade --catalog=root");
        Assert.Equal("cli b 1.0.0, cli c 1.0.0, old c 1.0.0, web a 1.2.0, web b 1.0.0", project.Installed);
        Assert.Contains("2 literals are behind", project.Refuses("outdated --allow=minor --check"));

        Assert.Contains("b is left at 1.0.0: an exception covers it", project.Ok("upgrade b c"));
        Assert.Equal("cli b 1.0.0, cli c 1.2.0, old c 1.0.0, web a 1.2.0, web b 1.2.0", project.Installed);
        Assert.Contains("\"peerDependencies\":{\"c\":\"^1.0.0\"}", project.Files.Texts["packages/web/package.json"]);
        project.Ok("outdated --allow=minor --check");
    }

    [Fact]
    public void Majors_wait_for_the_flag_or_a_rule_and_only_those_that_it_would_take_are_counted()
    {
        const string Catalogs = """
            updates: [{packages: [b], allow: major}, {packages: [c], allow: minor}]
            list: {root: {a: 1.0.0, b: 1.0.0, c: 1.0.0}}
            """;
        var project = new Monorepo(Catalogs, "web: a catalog:, b catalog:, c catalog:, d 0.1.0")
            .Publish("d", "0.1.0 0.1.1 0.2.0")
            .Install();
        Assert.Equal(
            """
            root
              a  1.0.0 → 1.2.0  minor
              b  1.0.0 → 2.1.0  major
              c  1.0.0 → 1.2.0  minor
            package.json
              d  0.1.0 → 0.1.1  patch, in web

            ✓ Updated 3 entries and 1 literal in catalogs.yml and packages/web/package.json
            2 majors wait: a, d. --allow=major takes them
            """,
            project.Ok("upgrade")
        );
        Assert.DoesNotContain("wait", project.Ok("upgrade --allow=major"));
        Assert.Equal("web a 2.1.0, web b 2.1.0, web c 1.2.0, web d 0.2.0", project.Installed);
    }

    [Fact]
    public void The_flag_limits_a_rule_that_allows_a_major()
    {
        var project = new Monorepo("updates: [{allow: major}]\nlist: {}", "web: a 1.0.0").Install();
        project.Ok("upgrade --allow=minor");
        Assert.Equal("web a 1.2.0", project.Installed);
    }

    [Theory]
    [InlineData("upgrade --allow=major", "3.1.0")]
    [InlineData("upgrade zod3 --allow=major", "3.1.0")]
    [InlineData("up zod?", "3.1.0")]
    [InlineData("upgrade --allow=major --catalog=old", "5.0.0")]
    [InlineData("up zod3", "5.0.0")]
    public void Of_several_majors_only_the_highest_crosses_unless_the_other_is_named(string command, string version)
    {
        var project = new Monorepo(
            "list: {root: {zod: ^4.0.0}, old: {zod3: 'npm:zod@^3.0.0'}}",
            "web: zod catalog:, zod3 catalog:old",
            "cli: zod ~3.0.0"
        )
            .Publish("zod", "3.0.0 3.1.0 4.0.0 5.0.0")
            .Install();
        project.Ok(command);
        Assert.Equal(version, project.Yarn.Installed["web zod3"]);
        Assert.StartsWith("3.", project.Yarn.Installed["cli zod"]);
        Assert.Equal(command == "upgrade --allow=major" ? "5.0.0" : "4.0.0", project.Yarn.Installed["web zod"]);
    }

    [Theory]
    [InlineData("upgrade")]
    [InlineData("upgrade --allow=major")]
    public void A_range_that_follows_latest_is_no_news_at_any_level(string command)
    {
        var project = new Monorepo("list: {root: {b: latest}}", "web: a latest, b catalog:");
        project.Install("a@latest 1.0.0", "b@latest 1.0.0");
        Assert.Equal("✓ Nothing to raise", project.Ok(command));
    }

    [Fact]
    public void A_star_on_a_package_that_has_only_prereleases_stops_nothing()
    {
        var project = new Monorepo("list: {root: {a: 1.0.0, pre: '*'}}", "web: a catalog:")
            .Publish("pre", "1.0.0-beta.1 1.0.0-beta.2#latest")
            .Install();
        Assert.DoesNotContain("pre", project.Ok("upgrade"));
        Assert.Equal("web a 1.2.0", project.Installed);
    }
}
