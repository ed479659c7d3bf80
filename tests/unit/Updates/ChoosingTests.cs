namespace Catalogs.Tests;

/// <summary>Which version an update takes, how it writes it, and what is installed afterwards.</summary>
public class ChoosingTests
{
    private static readonly string[] Updating = ["upgrade --allow=major", "up *"];

    [Theory]
    [InlineData("1.0.0", "a", "2.1.0", "2.1.0")]
    [InlineData("npm:^1.0.0", "a", "npm:^2.1.0", "2.1.0")]
    [InlineData("npm:b@~1.0.0", "a", "npm:b@~2.1.0", "2.1.0")]
    [InlineData("npm:b@~1.0.0", "a@^2", "npm:b@^2", "2.1.0")]
    [InlineData("\">=1 <2\"", "a", "\"^2.1.0\"", "2.1.0")]
    [InlineData("^1.0.0", "a -E", "2.1.0", "2.1.0")]
    [InlineData("^1.0.0", "a -T", "~2.1.0", "2.1.0")]
    [InlineData("1.0.0", "a -C", "^2.1.0", "2.1.0")]
    [InlineData("npm:1.0.0", "a@~2.0.0", "npm:~2.0.0", "2.0.0")]
    [InlineData("~1.0.0", "a@latest", "~2.1.0", "2.1.0")]
    [InlineData("^2.0.0", "a@old --fixed", "old", "1.0.0")]
    [InlineData("^2.0.0", "a@old", "1.0.0", "1.0.0")]
    [InlineData("^1.0.0", "a@npm:b@^2", "npm:b@^2", "2.1.0")]
    [InlineData("latest", "a", "latest", "2.1.0")]
    [InlineData("latest", "*", "latest", "2.1.0")]
    [InlineData("^2.1.0", "a@^2.1.0", "^2.1.0", "2.1.0")]
    [InlineData("^1", "a", "^2.1.0", "2.1.0")]
    [InlineData("${V:-^1.0.0}", "a", "${V:-^2.1.0}", "2.1.0")]
    public void Up_writes_a_range_as_it_is_asked_to(string before, string words, string after, string installed)
    {
        var project = With(before).Install();
        var manifest = project.Files.Texts["packages/web/package.json"];
        project.Ok($"up {words}");
        Assert.Equal((List(after), $"web a {installed}"), (project.Catalogs, project.Installed));
        Assert.Equal(manifest, project.Files.Texts["packages/web/package.json"]);
        project.Run("apply --check").Succeeded();
    }

    [Theory]
    // The lockfile goes along, and no further than the range says.
    [InlineData("^2.0.0-rc.1", "2.0.0-rc.1", "2.0.0-rc.1 2.0.0", "major", "^2.0.0", "2.0.0")]
    [InlineData("^1.0.0", "1.0.0", "1.0.0 1.0.1 1.9.0", "patch", "^1.0.1", "1.0.1")]
    // Below 1.0.0, levels follow the caret.
    [InlineData("^0.1.0", "0.1.0", "0.1.0 0.1.5 0.2.0", "minor", "^0.1.5", "0.1.5")]
    [InlineData("0.0.1", "0.0.1", "0.0.1 0.0.2", "minor", "0.0.1", "0.0.1")]
    // Nothing is lowered, or left behind the version that is installed.
    [InlineData("^3.0.0", "3.0.0", "1.0.0#latest 3.0.0", "major", "^3.0.0", "3.0.0")]
    [InlineData("^1.0.0", "1.5.0", "1.0.0 1.0.1 1.5.0", "patch", "^1.0.0", "1.5.0")]
    [InlineData("^1.0.0", "1.1.0", "1.0.0 1.0.5 1.1.0?", "major", "^1.0.0", "1.1.0")]
    // A prerelease stays on its channel, and never goes back in time.
    [InlineData(
        "5.0.0-beta.9",
        "5.0.0-beta.9",
        "4.0.0 5.0.0-canary.2 5.0.0-beta.9",
        "major",
        "5.0.0-beta.9",
        "5.0.0-beta.9"
    )]
    [InlineData(
        "5.0.0-beta.9",
        "5.0.0-beta.9",
        "4.0.0 5.0.0-beta.9 5.0.0-beta.10 5.0.0-canary.2",
        "major",
        "5.0.0-beta.10",
        "5.0.0-beta.10"
    )]
    [InlineData(
        "1.0.0-rc.5-169397b",
        "1.0.0-rc.5-169397b",
        "0.9.0 1.0.0-rc.5-ab785fc 1.0.0-rc.5-169397b",
        "major",
        "1.0.0-rc.5-169397b",
        "1.0.0-rc.5-169397b"
    )]
    [InlineData(
        "1.0.0-rc.a",
        "1.0.0-rc.a",
        "0.9.0 1.0.0-rc.a 1.0.0-rc.f 1.0.0-rc.c",
        "major",
        "1.0.0-rc.c",
        "1.0.0-rc.c"
    )]
    [InlineData(
        "1.0.0-rc.1",
        "1.0.0-rc.1",
        "0.9.0 1.0.0-rc.1 1.0.0-rc.2#rc 1.0.0-rc.3",
        "major",
        "1.0.0-rc.2",
        "1.0.0-rc.2"
    )]
    [InlineData(
        "2.0.0-rc.2",
        "2.0.0-rc.2",
        "1.0.0 2.0.0-rc.2 2.0.0-rc.10 3.0.0-rc.1",
        "major",
        "2.0.0-rc.10",
        "2.0.0-rc.10"
    )]
    [InlineData(
        "^1.0.0-alpha.1",
        "1.0.0-alpha.1",
        "1.0.0-alpha.1 1.1.0-alpha.1#latest",
        "major",
        "^1.1.0-alpha.1",
        "1.1.0-alpha.1"
    )]
    [InlineData(
        "0.0.0-next-1",
        "0.0.0-next-1",
        "0.0.0-next-1 0.0.0-next-2#next 19.0.0",
        "major",
        "0.0.0-next-2",
        "0.0.0-next-2"
    )]
    [InlineData("^1.0.0", "1.0.0", "1.0.0 1.1.0 2.0.0-beta.1#latest", "major", "^1.1.0", "1.1.0")]
    // A deprecated version gives way, also to one that the age gate hides.
    [InlineData("~1.0.0", "1.0.0", "1.0.0 1.1.0 1.2.0!", "major", "~1.1.0", "1.1.0")]
    [InlineData("~1.0.0", "1.0.0", "1.0.0! 1.1.0! 1.1.1?", "major", "~1.0.0", "1.0.0")]
    [InlineData("~1.0.0", "1.0.0", "1.0.0! 1.1.0! 2.0.0", "minor", "~1.1.0", "1.1.0")]
    [InlineData("~1.0.0", "1.0.0", "1.0.0 1.1.0 2.0.0?", "major", "~1.1.0", "1.1.0")]
    // A tag is whatever semver rejects.
    [InlineData("0.73-stable", "0.73.1", "0.73.1#0.73-stable 0.74.0", "major", "0.73-stable", "0.73.1")]
    [InlineData("7x", "7.0.0", "7.0.0#7x 8.0.0", "major", "7x", "7.0.0")]
    // A range that names a major alone moves in the lockfile.
    [InlineData("7.x", "7.1.0", "7.1.0 7.1.2 7.5.0", "patch", "7.x", "7.1.2")]
    // The policy cannot be got round through a range of several parts.
    [InlineData("^1.0.0 || ^2.0.0", "2.0.0", "1.0.0 2.0.0 2.1.0", "minor", "^1.0.0 || ^2.0.0", "2.0.0")]
    public void An_update_takes_the_version_that_it_installs(
        string before,
        string locked,
        string versions,
        string allow,
        string after,
        string installed
    )
    {
        var policy = $"updates: [{{allow: {allow}}}]\n";
        foreach (var command in Updating)
        {
            var project = With(before, policy).Publish("a", versions).Install($"a@{before} {locked}");
            var foretold = project
                .Records("outdated", "outdated")
                .Select(each => (string?)each["allowed"])
                .SingleOrDefault();
            project.Ok(command);
            Assert.Equal((List(after) + policy, $"web a {installed}"), (project.Catalogs, project.Installed));
            Assert.Equal(installed, foretold ?? locked);
            project.Ok("outdated --check");
        }
    }

    [Theory]
    [InlineData("upgrade --allow=major", "^1.1.0")]
    [InlineData("up a", "1.1.0")]
    [InlineData("pick root:a@^1.1.0", "^1.1.0")]
    public void A_version_above_the_latest_tag_is_not_installed(string command, string after)
    {
        var project = With("^1.0.0").Publish("a", "1.0.0 1.1.0#latest 1.2.0").Install("a@^1.0.0 1.0.0");
        project.Ok(command);
        Assert.Equal((List(after), "web a 1.1.0"), (project.Catalogs, project.Installed));
    }

    [Theory]
    [InlineData("^7", "7.1.0 7.5.0", "^7")]
    [InlineData("^0", "0.1.0 0.5.0", "^0")]
    [InlineData("^0.x", "0.1.0 0.5.0", "^0.x")]
    [InlineData("^7", "7.1.0 8.5.0", "^8.5.0")]
    public void Upgrade_keeps_a_range_that_names_a_major_while_it_admits_the_version(
        string before,
        string versions,
        string after
    )
    {
        var (first, last) = (versions.Split(' ')[0], versions.Split(' ')[1]);
        var project = With(before).Publish("a", versions).Install($"a@{before} {first}");
        project.Refuses("outdated --check");
        project.Ok("upgrade --allow=major");
        Assert.Equal((List(after), $"web a {last}"), (project.Catalogs, project.Installed));
        Assert.Equal("✓ Nothing is behind", project.Ok("outdated --check"));
    }

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("up t*")]
    public void What_another_package_has_locked_lowers_nothing(string command)
    {
        var project = new Monorepo(
            "list: {root: {t: ^1.0.0}}\nupdates: [{allow: patch}]",
            "web: t catalog:, user 1.0.0"
        )
            .Publish("t", "1.0.0 1.0.1 1.5.0 1.5.1")
            .Publish("user", "1.0.0[t ^1.0.1]")
            .Install("t@^1.0.0 1.5.0", "t@^1.0.1 1.0.1");
        Assert.StartsWith(
            "t stays at 1.5.0: 'allow: patch' counts from 1.0.0, where ^1.0.0 starts; start the range at the installed version to get its updates\n",
            project.Ok(command)
        );
        Assert.Equal("web t 1.5.0, web user 1.0.0", project.Installed);
    }

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("up t*")]
    public void An_entry_is_held_if_another_package_has_its_new_range_at_a_forbidden_version(string command)
    {
        const string Catalogs = "list: {root: {t: ^1.0.0}}\nupdates: [{allow: patch}]";
        var project = new Monorepo(Catalogs, "web: t catalog:, user 1.0.0")
            .Publish("t", "1.0.0 1.0.1 1.9.0")
            .Publish("user", "1.0.0[t ^1.0.1]")
            .Install("t@^1.0.0 1.0.0");
        Assert.StartsWith(
            "t stays at 1.0.0: Yarn locks one version for a range, and user has ^1.0.1 at 1.9.0\n",
            project.Ok(command)
        );
        Assert.Equal((Catalogs, "web t 1.0.0, web user 1.0.0"), (project.Catalogs, project.Installed));
        project.Ok("outdated --check");
    }

    [Fact]
    public void A_held_group_holds_the_version_of_a_range_that_it_shares()
    {
        var project = new Monorepo(
            "list: {root: {a: 1.x}, legacy: {a: 1.x}}\nupdates: [{groups: [legacy], allow: none}, {allow: minor}]",
            "web: a catalog:",
            "old: a catalog:legacy"
        ).Install("a@1.x 1.0.0");
        Assert.Contains(
            "a stays at 1.0.0: Yarn locks one version for a range, and the group 'legacy' has 1.x at 1.0.0",
            project.Ok("upgrade --allow=major")
        );
        Assert.Equal("old a 1.0.0, web a 1.0.0", project.Installed);
    }

    [Theory]
    [InlineData("a")]
    [InlineData("a@catalog:")]
    [InlineData("web/a")]
    public void A_resolution_holds_an_entry_in_upgrade_and_is_warned_of_in_up(string key)
    {
        var project = With("^1.0.0").WithResolutions($"{key} 1.0.1").Install();
        Assert.Equal(
            $"a stays at 1.0.1: package.json:3 resolves \"{key}\" to 1.0.1\n\n✓ Nothing to raise",
            project.Ok("upgrade --allow=major")
        );
        var behind = Assert.Single(project.Records("outdated --check", "outdated"));
        Assert.Equal(("1.0.1", true), ((string?)behind["current"], (bool)behind["held"]!));
        Assert.Contains($"warning: The resolution \"{key}\" still forces 1.0.1", project.Ok("up a"));
        Assert.Equal(List("^2.1.0"), project.Catalogs);
    }

    [Theory]
    [InlineData("a catalog:")]
    [InlineData("other/a 1.0.1")]
    [InlineData("web@1.0.0/a 1.0.1")]
    [InlineData("a@npm:^1.0.0 1.0.1")]
    public void A_resolution_that_leaves_a_reference_its_range_holds_nothing(string resolution)
    {
        var project = With("^1.0.0").WithResolutions(resolution).Install();
        project.Ok("upgrade --allow=major");
        Assert.Equal((List("^2.1.0"), "web a 2.1.0"), (project.Catalogs, project.Installed));
    }

    [Fact]
    public void A_pick_below_the_installed_version_is_left()
    {
        var project = With("^1.0.0").Install();
        Assert.Contains("a is left at ^1.0.0: 1.2.0 is installed, which is higher", project.Ok("pick root:a@^1.0.1"));
        Assert.Equal((List("^1.0.0"), "web a 1.2.0"), (project.Catalogs, project.Installed));
    }

    [Fact]
    public void A_glob_lowers_no_entry_even_when_it_asks_for_the_latest_version()
    {
        var project = With("^3.0.0").Publish("a", "2.0.0#latest 3.0.0").Install();
        Assert.Contains("the latest version, 2.0.0, is lower", project.Ok("up *@latest"));
        Assert.Equal(List("^3.0.0"), project.Catalogs);
        Assert.Contains("a  ^3.0.0 → ^2.0.0  major, downgrade", project.Ok("up a"));
    }

    [Fact]
    public void Nothing_is_written_if_Yarn_resolves_another_version()
    {
        var project = With("^1.0.0").Install("a@^1.0.0 1.0.0");
        project.Yarn.IgnoresLocks = true;
        Assert.StartsWith(
            "Yarn resolves a@^1.0.1 to 1.2.0, not to 1.0.1, so nothing was changed.",
            project.Refuses("upgrade --allow=patch")
        );
    }

    [Fact]
    public void An_upgrade_that_was_killed_before_the_lockfile_is_finished_by_the_next()
    {
        var project = With("^1.0.0", "updates: [{allow: patch}]").Install("a@^1.0.0 1.0.0");
        foreach (var name in new[] { "catalogs.yml", ".yarnrc.yml" })
            project.Files.Texts[name] = project.Files.Texts[name].Replace("^1.0.0", "^1.0.1");
        Assert.Contains("Run 'yarn install'", project.Ok("upgrade --allow=major --check"));
        Assert.EndsWith(
            "✓ Nothing to raise; yarn.lock has caught up with catalogs.yml",
            project.Ok("upgrade --allow=major")
        );
        Assert.Equal("web a 1.0.1", project.Installed);
    }

    private static string List(string range) => $"list:\n  root:\n    a: {range}\n";

    private static Monorepo With(string range, string more = "") => new(List(range) + more, "web: a catalog:");
}
