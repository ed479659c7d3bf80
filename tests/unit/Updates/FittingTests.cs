using System.Text.Json;

namespace Catalogs.Tests;

/// <summary>What an upgrade keeps together with no setting: families, types, Node, nested peers and single copies.</summary>
public class FittingTests
{
    private const string Releases = "18.0.0 18.1.0 18.2.0 18.3.0 19.0.0";

    [Theory]
    [InlineData("upgrade react", "catalog:", "18.3.0")]
    [InlineData("upgrade react", "catalog:other", "18.3.0")]
    [InlineData("upgrade react", "18.2.0", "18.3.0")]
    [InlineData("upgrade react", "*", "18.3.0")]
    [InlineData("upgrade react --catalog=root", "~18.2.0", "18.3.0")]
    [InlineData("up react", "catalog:other", "19.0.0")]
    [InlineData("up react@18.1.0", "^18.2.0", "18.1.0")]
    [InlineData("up r*", "18.2.0", "19.0.0")]
    [InlineData("pick root:react@19.0.0", "18.2.0", "19.0.0")]
    public void A_named_package_brings_along_what_is_released_with_it(string command, string range, string version)
    {
        var project = React($"web: react catalog:, dom {range}").Install($"dom@{range} 18.2.0");
        Assert.Contains("released together with react", project.Ok(command));
        Assert.Equal($"web dom {version}, web react {version}", project.Installed);
    }

    [Fact]
    public void A_named_literal_brings_its_family_too_past_their_policy()
    {
        var project = React("web: react catalog:, dom 18.2.0", "updates: [{allow: none}]\n").Install();
        project.Ok("up dom");
        Assert.Equal("web dom 19.0.0, web react 19.0.0", project.Installed);
    }

    [Theory]
    [InlineData("updates: [{packages: [dom], allow: patch}]\n", "upgrade")]
    [InlineData("skip: {dom@18.3.0: broken}\n", "upgrade")]
    [InlineData("exceptions: [{packages: [dom]}]\n", "upgrade react")]
    [InlineData("", "upgrade !dom")]
    [InlineData("", "upgrade --catalog=root")]
    public void One_that_cannot_follow_holds_the_other(string settings, string command)
    {
        var project = React("web: react catalog:, dom 18.2.0", settings).Install();
        Assert.Contains(
            "react stays at 18.2.0: it is released together with dom, which cannot go to 18.3.0",
            project.Ok(command)
        );
        Assert.Equal("web dom 18.2.0, web react 18.2.0", project.Installed);
    }

    [Theory]
    // Another repository, another version, a later release of its own, and an earlier one.
    [InlineData("acme/other", "18.2.0", Releases, false)]
    [InlineData("acme/react", "18.1.0", Releases, false)]
    [InlineData("acme/react", "18.2.0", Releases + " 19.0.1", false)]
    [InlineData("acme/react", "18.2.0", "17.0.0 " + Releases, false)]
    [InlineData("git@github.com:Acme/react.git", "18.2.0", Releases + " 20.0.0-rc.1", true)]
    public void A_family_has_one_repository_one_version_and_the_same_releases(
        string repository,
        string version,
        string releases,
        bool isFamily
    )
    {
        var project = React($"web: react catalog:, dom {version}").Publish("dom", releases).Install();
        project.Registry.Repositories["dom"] = repository;
        project.Ok("upgrade react");
        Assert.Equal($"web dom {(isFamily ? "18.3.0" : version)}, web react 18.3.0", project.Installed);
    }

    [Fact]
    public void A_frozen_group_holds_no_other_and_a_rule_for_one_member_takes_the_family()
    {
        const string Settings = "updates: [{groups: [other], allow: none}, {packages: [react], allow: major}]\n";
        var project = new Monorepo(
            Settings + "list: {root: {react: ~18.2.0, dom: ~18.2.0}, other: {react: 18.2.0, dom: 18.2.0}}",
            "web: react catalog:, dom catalog:",
            "old: react catalog:other, dom catalog:other"
        )
            .PublishTogether(Releases, "react", "dom")
            .Install();
        project.Ok("upgrade");
        Assert.Equal("old dom 18.2.0, old react 18.2.0, web dom 19.0.0, web react 19.0.0", project.Installed);
        Assert.DoesNotContain("family", project.Ok("validate"));
    }

    [Theory]
    [InlineData("upgrade host")]
    [InlineData("up host")]
    public void What_a_peer_range_ties_to_a_named_package_moves_as_little_as_it_can(string command)
    {
        var project = new Monorepo("list: {root: {host: 1.0.0}}", "web: host catalog:, plugin 1.0.0, a 1.0.0")
            .Publish("host", "1.0.0 1.1.0")
            .Publish("plugin", "1.0.0(host 1.0.0) 1.0.1(host 1.0.0) 1.0.2(host ^1) 1.5.0(host ^1)")
            .Install();
        Assert.Contains("to accept the new host", project.Ok(command));
        Assert.Equal("web a 1.0.0, web host 1.1.0, web plugin 1.0.2", project.Installed);
    }

    [Theory]
    [InlineData(
        "1.0.0[plugin 1.0.0](host *)",
        "1.1.0",
        "1.0.0",
        "host in web stays at 1.1.0: config 1.0.0 (through plugin) needs <1.2"
    )]
    [InlineData("1.0.0[plugin 1.0.0](host *) 1.1.0[plugin 1.1.0](host *)", "1.2.0", "1.1.0", "Updated 2 literals")]
    [InlineData(
        "1.0.0 1.0.1 1.1.0[plugin 2.0.0](host *)",
        "1.2.0",
        "1.0.1",
        "config 1.1.0 (through plugin) needs host ^2"
    )]
    [InlineData(
        "1.0.0 1.1.0[plugin 1.1.0]",
        "1.2.0",
        "1.0.0",
        "1.1.0 lacks host, while its dependency plugin 1.1.0 needs host ^1"
    )]
    [InlineData("1.0.0 1.0.1(b ^1){optional b} 1.1.0(b ^1)", "1.2.0", "1.0.1", "1.1.0 needs b ^1, and web lacks it")]
    [InlineData("1.0.0(b ^1) 1.1.0(b ^2)", "1.2.0", "1.1.0", "Updated 2 literals")]
    public void An_upgrade_adds_no_peer_warning(string releases, string host, string config, string said)
    {
        var project = new Monorepo("list: {}", "web: host 1.0.0, config 1.0.0")
            .Publish("host", "1.0.0 1.1.0 1.2.0")
            .Publish("plugin", "1.0.0(host <1.2) 1.1.0(host ^1) 2.0.0(host ^2)")
            .Publish("config", releases)
            .Install();
        Assert.Contains(said, project.Ok("upgrade"));
        Assert.Equal($"web config {config}, web host {host}", project.Installed);
    }

    [Theory]
    [InlineData("a 1.0.0, @types/a 1.0.0", "upgrade --allow=major !a", "1.2.0")]
    [InlineData("a 1.0.0, @types/a 1.0.0", "upgrade --allow=major", "2.1.0")]
    [InlineData("a 1.0.0, @types/a 2.0.0", "upgrade --allow=major !a", "3.0.0")]
    [InlineData("a 1.0.0, @types/a 1.0.0", "up @types/a", "3.0.0")]
    [InlineData("@types/a 1.0.0", "upgrade --allow=major", "3.0.0")]
    public void Types_do_not_pass_their_package_unless_they_have_already(string uses, string command, string version)
    {
        var project = new Monorepo("list: {}", $"web: {uses}").Publish("@types/a", Monorepo.Usual + " 3.0.0").Install();
        project.Ok(command);
        Assert.Equal(version, project.Yarn.Installed["web @types/a"]);
    }

    [Theory]
    [InlineData("dev @types/node 18.0.0, engines node ^20.10 || >=22", "20.1.0")]
    [InlineData("dev @types/node 18.0.0", "22.0.0")]
    [InlineData("dev @types/node 22.0.0, engines node >=20", "24.0.0")]
    public void The_types_of_Node_do_not_pass_the_lowest_that_the_project_supports(string uses, string version)
    {
        var project = new Monorepo("list: {}", $"web: {uses}")
            .Publish("@types/node", "18.0.0 20.1.0 22.0.0 24.0.0")
            .Install();
        project.Ok("upgrade --allow=major");
        Assert.Equal($"web @types/node {version}", project.Installed);
    }

    [Theory]
    [InlineData("a 1.0.0, engines node >=18", ">=22", ">=16", "1.1.0")]
    [InlineData("a 1.0.0", ">=18", ">=16", "1.1.0")]
    [InlineData("dev a 1.0.0, engines node >=18", ">=20", ">=16", "1.2.0")]
    [InlineData("a 1.0.0", null, ">=16", "1.2.0")]
    [InlineData("a 1.0.0", "*", ">=16", "1.2.0")]
    [InlineData("a 1.0.0", "whatever, really", ">=16", "1.2.0")]
    // The installed version did not support 18 either, and one that says nothing supports all.
    [InlineData("a 1.0.0", ">=18", ">=20", "1.2.0")]
    [InlineData("a 1.0.0", ">=18", "node >= 0.4", "1.1.0")]
    public void A_version_that_drops_a_supported_Node_is_held(string uses, string? ofRoot, string had, string version)
    {
        var project = new Monorepo("list: {}", $"web: {uses}")
            .Publish("a", $"1.0.0{{node {had}}} 1.1.0{{node 0.1.x; 0.2}} 1.2.0{{node ^20 || >=21}} 1.3.0{{node >=24}}")
            .Install();
        project.Files.Texts["package.json"] = JsonSerializer.Serialize(
            new { workspaces = (string[])["packages/*"], engines = new { node = ofRoot } }
        );
        Assert.Equal("node", (string?)Assert.Single(project.Records("upgrade", "held"))["cause"]);
        Assert.Equal($"web a {version}", project.Installed);
    }

    [Fact]
    public void Other_ranges_move_with_a_package_a_new_one_takes_the_projects_and_an_unavoidable_copy_is_named()
    {
        var project = new Monorepo(
            "list: {root: {vite: ^7.0.0}}",
            "web: vite catalog:, runner 1.0.0, loose 1.0.0, tight 1.0.0",
            "lib: vite *"
        )
            .Publish("vite", "7.0.0 7.3.8 8.0.0")
            .Publish("runner", "1.0.0 1.1.0[vite ^7 || ^8]")
            .Publish("loose", "1.0.0[vite >=6]")
            .Publish("tight", "1.0.0[vite ~7.0.0]")
            .Install("vite@^7.0.0 7.0.0", "vite@>=6 7.0.0", "vite@* 7.0.0");
        Assert.Contains(
            "vite has 2 copies now: 7.0.0 for tight 1.0.0; 7.3.8 for lib, web and 2 more",
            project.Ok("upgrade")
        );
        Assert.Equal(
            ["vite@* 7.3.8", "vite@>=6 7.3.8", "vite@^7 || ^8 7.3.8", "vite@^7.3.8 7.3.8", "vite@~7.0.0 7.0.0"],
            project
                .Yarn.Lockfile.Where(each => each.Value.Name == "vite")
                .Select(each => $"{each.Key} {each.Value.Version}")
        );
    }

    [Theory]
    [InlineData("^1.0.0", "1.0.0")]
    [InlineData("^1.0.1", "1.2.0")]
    public void A_package_that_only_others_need_gets_no_second_copy_either(string range, string version)
    {
        var project = new Monorepo("list: {}", "web: old 1.0.0, new 1.0.0")
            .Publish("old", "1.0.0[a 1.x]")
            .Publish("new", $"1.0.0 1.1.0[a {range}]")
            .Install("a@1.x 1.0.0");
        project.Ok("upgrade");
        Assert.Equal(
            [version, version],
            project.Yarn.Lockfile.Values.Where(each => each.Name == "a").Select(each => each.Version)
        );
    }

    [Fact]
    public void A_range_keeps_its_copy_if_moving_would_break_its_owners_peers()
    {
        var project = new Monorepo("list: {}", "web: a 1.0.0, kit 1.0.0")
            .Publish("kit", "1.0.0[a ^1.0.0][ui 1.0.0]")
            .Publish("ui", "1.0.0(a 1.0.0)")
            .Install("a@^1.0.0 1.0.0");
        Assert.Contains("a has 2 copies now: 1.0.0 for kit 1.0.0; 1.2.0 for web", project.Ok("upgrade"));
    }

    [Fact]
    public void Many_versions_with_one_fault_take_no_trial_each()
    {
        var broken = string.Join(' ', Enumerable.Range(2, 40).Select(minor => $"1.{minor}.0[part 1.{minor}.0]"));
        var project = new Monorepo("list: {}", "web: a 1.0.0")
            .Publish("a", $"1.0.0 1.1.0 {broken}")
            .Publish("part", broken.Replace("part 1.", "young ^1."))
            .Publish("young", "1.50.0?")
            .Install();
        Assert.Contains(
            "a in web stays at 1.1.0: 1.41.0 brings in young (through part), which does not resolve",
            project.Ok("upgrade")
        );
        Assert.Equal(("web a 1.1.0", 5), (project.Installed, project.Yarn.Trials));
    }

    private static Monorepo React(string workspace, string settings = "") =>
        new Monorepo(
            $"{settings}options: {{validation: off}}\nlist: {{root: {{react: 18.2.0{(workspace.EndsWith("dom catalog:", StringComparison.Ordinal) ? ", dom: 18.2.0" : "")}}}, other: {{{(workspace.EndsWith("other", StringComparison.Ordinal) ? "dom: 18.2.0" : "")}}}}}",
            workspace
        ).PublishTogether(Releases, "react", "dom");
}
