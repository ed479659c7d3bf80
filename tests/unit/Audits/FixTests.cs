using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary><c>audit --fix</c> finishes the job, and is never wrong about it.</summary>
public class FixTests
{
    [Theory]
    [InlineData("1.0.0 1.1.0", "^1.0.0", "fixed     1.1.0", "1.1.0")]
    [InlineData("0.9.0 1.0.0", "^1.0.0", "fixed     back to 1.0.0", "1.0.0")]
    [InlineData("1.0.0 1.0.2? 2.0.0", "^1.0.0", "fixed     back to 1.0.0", "1.0.0")]
    [InlineData(
        "1.0.0",
        "^1.0.1",
        "no higher version is safe, but 1.0.0 is. To take it, run 'yarn up a@1.0.0'",
        "1.0.1"
    )]
    [InlineData(
        "2.0.0-rc.1#latest",
        "^1.0.0",
        "the prerelease 2.0.0-rc.1 is, which is the latest. To take it, run 'yarn up a@^2.0.0-rc.1'",
        "1.0.1"
    )]
    public void A_hijacked_release_that_was_unpublished_is_left_or_the_way_is_named(
        string left,
        string range,
        string said,
        string version
    )
    {
        var project = new Monorepo($"list: {{root: {{a: '{range}'}}}}", "web: a catalog:")
            .Install($"a@{range} 1.0.1")
            .Publish("a", left)
            .Warn("a", "=1.0.1");
        Assert.Contains(said, project.Run("audit --fix").Text);
        Assert.Equal($"web a {version}", project.Installed);
    }

    [Theory]
    [InlineData("catalog:", "^1.0.1", "1.0.0", "1.0.0")]
    [InlineData("catalog:", ">=0.9.0", "0.9.0", "0.9.0")]
    [InlineData("catalog:", "^1.0.0", "0.9.0", "^0.9.0")]
    [InlineData("~1.0.1", "~1.0.1", "1.0.0", "1.0.0")]
    public void The_command_for_a_lower_version_takes_it(string used, string range, string left, string advised)
    {
        var project = new Monorepo($"options: {{validation: off}}\nlist: {{root: {{a: '{range}'}}}}", $"web: a {used}")
            .Install($"a@{range} 1.0.1")
            .Publish("a", left)
            .Warn("a", "=1.0.1");
        Assert.Contains($"but {left} is. To take it, run 'yarn up a@{advised}'", project.Refuses("audit --fix"));
        project.Ok($"up a@{advised}");
        Assert.Equal($"web a {left}", project.Installed);
        project.Ok("audit");
    }

    [Theory]
    [InlineData("1.0.0 1.0.1", "1.0.0", "1.0.0")]
    [InlineData("1.0.0 1.0.1 1.0.2", "1.0.0 1.0.2", "1.0.2")]
    public void A_family_leaves_a_version_together_though_only_one_of_them_has_unpublished_it(
        string released,
        string left,
        string version
    )
    {
        var project = new Monorepo("list: {root: {react: ^1.0.0, dom: ^1.0.0}}", "web: dom catalog:, react catalog:")
            .PublishTogether(released, "react", "dom")
            .Install("react@^1.0.0 1.0.1", "dom@^1.0.0 1.0.1")
            .Publish("dom", left)
            .Warn("dom", "=1.0.1");
        project.Ok("audit --fix");
        Assert.Equal($"web dom {version}, web react {version}", project.Installed);
    }

    [Fact]
    public void A_package_that_was_unpublished_whole_is_not_blamed_on_the_registry_settings()
    {
        var project = new Monorepo("list: {root: {a: 1.0.0}}", "web: a catalog:").Warn("a", "*").Install();
        project.Registry.Faults["a"] = new("a");
        Assert.Contains(
            "no fix    it has been unpublished whole. Remove or replace it",
            project.Refuses("audit --fix")
        );
    }

    [Theory]
    [InlineData("catalog:", "")]
    [InlineData("19.2.4", "")]
    [InlineData("^19.0.0", "")]
    [InlineData("^19.0.0", "19.2.4")]
    public void A_fix_moves_its_family_and_what_a_peer_range_ties_to_it_each_as_little_as_it_can(
        string range,
        string forced
    )
    {
        var project = new Monorepo(
            "options: {validation: off}\nlist: {root: {react: 19.2.4, dom: 19.2.4}}",
            $"web: dom {range}, react {range}, kit 1.0.0"
        )
            .PublishTogether("19.2.4 19.2.5 19.2.6 19.3.0", "react", "dom")
            .Publish("kit", "1.0.0(react 19.2.4) 1.0.1(react ^19) 1.1.0(react ^19)")
            .Warn("dom", "<19.2.6");
        if (forced != "")
            project.WithResolutions($"react {forced}", $"dom {forced}");
        project.Install("react@^19.0.0 19.2.4", "dom@^19.0.0 19.2.4").Ok("audit --fix");
        Assert.Equal("web dom 19.2.6, web kit 1.0.1, web react 19.2.6", project.Installed);
    }

    [Theory]
    [InlineData("catalog:", "1.0.0[deep 1.0.0] 1.0.1[deep 1.0.1] 1.0.2[deep ^1.0.1] 1.1.0[deep 1.1.0]", "1.0.2")]
    [InlineData("~1.0.0", "1.0.0[deep 1.0.0] 1.1.0[deep 1.1.0]", "1.1.0")]
    [InlineData("1.0.0", "1.0.0[deep ^1.0.0] 1.1.0[deep 1.1.0]", "1.0.0")]
    public void A_pin_at_any_depth_is_followed_up_to_a_range_that_can_move(
        string range,
        string releases,
        string version
    )
    {
        var project = new Monorepo("options: {validation: off}\nlist: {root: {top: 1.0.0}}", $"web: top {range}")
            .Publish("top", releases)
            .Publish("deep", "1.0.0[deeper 1.0.0] 1.0.1[deeper 1.0.0] 1.1.0[deeper 1.1.0]")
            .Publish("deeper", "1.0.0[a 1.0.0] 1.1.0[a ^1.0.1]")
            .Warn("a", "1.0.0 || 1.2.0")
            .Install("deep@^1.0.0 1.0.0");
        Assert.Contains("fixed     1.0.1, by taking deeper to 1.1.0", project.Ok("audit --fix"));
        Assert.Equal($"web top {version}", project.Installed);
    }

    [Theory]
    [InlineData("1.0.0[a 1.0.0] 1.0.1[a 1.0.1]")]
    [InlineData("1.0.0[a 1.0.0] 1.0.1[c 1.0.0]")]
    public void A_move_that_only_comes_to_another_version_under_the_advisory_is_not_made(string releases)
    {
        var project = new Monorepo("list: {root: {b: 1.0.0}}", "web: b catalog:")
            .Publish("b", releases)
            .Publish("c", "1.0.0[a 1.0.1]")
            .Warn("a", "<1.2.0")
            .Install();
        Assert.DoesNotContain("fixed", project.Refuses("audit --fix"));
    }

    [Fact]
    public void A_version_that_is_still_locked_is_never_called_fixed()
    {
        var project = new Monorepo("list: {root: {a: 1.0.0}}", "web: a catalog:, b 1.0.0")
            .Publish("b", "1.0.0[a 1.0.0]")
            .Warn("a", "1.0.0")
            .Install();
        var output = project.Run("audit --fix");
        Assert.Contains("moved     1.0.1, by its entry in root\n  no fix    b 1.0.0 asks for 1.0.0.", output.Text);
        Assert.DoesNotContain("ixed", output.Text);
        Assert.Equal(1, output.ExitCode);
    }

    [Fact]
    public void Where_a_registry_gives_no_times_waiting_is_no_advice()
    {
        var project = new Monorepo("list: {root: {a: 1.0.0}}", "web: a catalog:").Warn("a", "1.0.0").Install();
        project.Registry.Faults["a"] = new(
            "a",
            new Found([new("1.0.0"), new("1.0.1", IsGated: true) { IsUndated = true }], [])
        );
        Assert.Contains(
            "the age gate hides 1.0.1 for good, since the registry gives no time for it. Add \"a@1.0.1\"",
            project.Refuses("audit")
        );
    }
}
