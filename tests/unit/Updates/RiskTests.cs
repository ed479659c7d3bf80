namespace Catalogs.Tests;

/// <summary>An upgrade knows what it is installing.</summary>
public class RiskTests
{
    [Theory]
    [InlineData("", "{script}", "install-script", "adds an install script")]
    [InlineData("{signed}", "", "provenance", "has no provenance, unlike 1.0.0")]
    [InlineData("{licence MIT}", "", "licence", "has no licence in place of MIT")]
    [InlineData(
        "{licence MIT}",
        "{licence MIT AND GPL-3.0}",
        "licence",
        "has the licence MIT AND GPL-3.0 in place of MIT"
    )]
    [InlineData(
        "{signed}{licence MIT}",
        "{script}{licence BUSL-1.1}",
        "install-script",
        "adds an install script, has no provenance, unlike 1.0.0, and has the licence BUSL-1.1 in place of MIT"
    )]
    public void A_version_with_a_risk_gives_way_to_the_highest_clean_one(
        string old,
        string facts,
        string cause,
        string found
    )
    {
        var project = Project($"1.0.0{old} 1.0.1{old} 1.1.0{facts}");
        Assert.Equal(cause, (string?)Assert.Single(project.Records("outdated", "outdated"))["cause"]);
        Assert.Contains($"a stays at 1.0.1: 1.1.0 {found}. To accept that, run 'yarn up a@^1.1.0'", project.Ok("up *"));
        Assert.Equal("web a 1.0.1", project.Installed);

        Assert.Contains($"a 1.1.0 {found.Replace("1.0.0", "1.0.1")}.", project.Ok("up a@^1.1.0"));
        Assert.Equal("web a 1.1.0", project.Installed);
    }

    [Theory]
    [InlineData("1.0.0{script} 1.1.0{script}")]
    [InlineData("0.9.0{signed} 2.0.0{signed} 1.0.0 1.1.0")]
    [InlineData("1.0.0{licence GPL-3.0} 1.1.0{licence GPL-3.0}")]
    [InlineData("1.0.0{licence GPL-3.0} 1.1.0{licence GPL-3.0-only}")]
    [InlineData("1.0.0{licence LGPL-2.1+} 1.1.0{licence LGPL-2.1-or-later}")]
    [InlineData("1.0.0{licence GPL-3.0} 1.1.0{licence ISC}")]
    [InlineData("1.0.0{licence MIT} 1.1.0{licence (GPL-3.0 OR Apache-2.0) AND MIT}")]
    [InlineData("1.0.0{licence MIT} 1.1.0{licence MIT}[free 1.0.0]")]
    [InlineData("1.0.0{licence MIT} 1.1.0{licence MIT}[built 1.0.0]")]
    // A build for one more platform, under the licence that the others have.
    [InlineData("1.0.0{licence MIT}[copyleft 1.0.0] 1.1.0{licence MIT}[copyleft 1.1.0][copyleft-arm 1.1.0]")]
    public void There_is_no_false_alarm(string releases)
    {
        var project = Project(releases);
        Assert.DoesNotContain("stays", project.Ok("upgrade"));
        Assert.Equal("web a 1.1.0", project.Installed);
    }

    [Theory]
    [InlineData("middle ^1.0.0", "install-script", "scripted 1.0.0 (through middle), which has an install script")]
    [InlineData("copyleft ^1.0.0", "licence", "copyleft 1.1.0, which has the licence LGPL-3.0")]
    [InlineData("flawed 1.0.0", "advisory", "flawed 1.0.0, which has the high advisory 1 (Flaw 1)")]
    [InlineData("x github:acme/x", "source", "x, which comes from github:acme/x, where it cannot be checked")]
    public void What_a_version_newly_brings_in_counts_and_its_family_stays_with_it(
        string dependency,
        string cause,
        string found
    )
    {
        var project = Project(
                $"1.0.0{{licence MIT}} 1.1.0{{licence MIT}}[{dependency}]",
                "web: a catalog:, b 1.0.0, c 1.0.0"
            )
            .PublishTogether("1.0.0 1.1.0", "b");
        project.Registry.Repositories["a"] = "acme/b";
        var held = project.Records("upgrade", "held");
        Assert.Equal([$"a {cause}", "b family"], held.Select(each => $"{each["package"]} {each["cause"]}"));
        Assert.Equal($"1.1.0 brings in {found}. To accept that, run 'yarn up a@^1.1.0'", (string?)held[0]["reason"]);
        Assert.Equal("web a 1.0.0, web b 1.0.0, web c 1.2.0", project.Installed);

        Assert.Contains(", which comes with a, ", project.Ok("up a@^1.1.0"));
        Assert.StartsWith("web a 1.1.0, web b 1.1.0", project.Installed);
    }

    [Fact]
    public void An_advisory_that_the_project_has_already_holds_nothing()
    {
        var project = Project("1.0.0 1.1.0 1.2.0").Warn("a", "*").Warn("a", "1.2.0", "low");
        Assert.Contains("a stays at 1.1.0: 1.2.0 has the low advisory 3 (Flaw 3).", project.Ok("upgrade"));
    }

    [Fact]
    public void With_no_answer_the_upgrade_goes_on_and_says_what_was_not_checked()
    {
        var project = Project("1.0.0 1.1.0").Warn("a", "1.1.0");
        project.Registry.AuditsLeft = 0;
        Assert.Contains(
            "\nNot checked: the advisories of 1 package (503 Service Unavailable).\n",
            project.Ok("upgrade")
        );
        Assert.Equal("web a 1.1.0", project.Installed);
    }

    [Theory]
    [InlineData("1.0.0 1.0.1{script} 1.0.2 1.0.3", "fixed     1.0.2")]
    [InlineData("1.0.0 1.0.1[scripted 1.0.0] 1.0.2 1.0.3", "fixed     1.0.2")]
    [InlineData(
        "1.0.0 1.0.1{script}",
        "no fix    1.0.1 adds an install script. To accept that, run 'yarn up a@^1.0.1'"
    )]
    public void A_fix_takes_the_lowest_safe_version_that_is_clean(string releases, string said) =>
        Assert.Contains(said, Project(releases).Warn("a", "1.0.0").Run("audit --fix").Text);

    [Fact]
    public void Outdated_gives_no_all_clear_for_what_is_deprecated_or_unpublished_and_says_what_the_gate_hides()
    {
        var project = Project("1.0.0! 1.1.0? 2.0.0!", "web: a catalog:, b 2.1.0");
        Assert.Equal(
            "a 1.0.0 is deprecated: Use another\nThe age gate hides a@1.1.0\nNothing is behind",
            project.Ok("outdated --check")
        );

        project.Publish("b", "2.0.0");
        Assert.Contains("warning: b 2.1.0 is installed, but its registry no longer has it", project.Ok("outdated"));
        Assert.Contains("error: b 2.1.0 is installed", project.Refuses("outdated --check"));
    }

    [Fact]
    public void No_upgrade_crosses_to_a_major_whose_versions_are_all_deprecated()
    {
        var project = Project("1.0.0! 1.1.0! 2.0.0!");
        project.Ok("upgrade --allow=major");
        Assert.Equal("web a 1.1.0", project.Installed);
    }

    private static Monorepo Project(string releases, string workspace = "web: a catalog:")
    {
        var project = new Monorepo("list: {root: {a: ^1.0.0}}", workspace)
            .Publish("a", releases)
            .Publish("free", "1.0.0{licence BSD-3-Clause}")
            .Publish("middle", "1.0.0{licence MIT}[scripted 1.0.0]")
            .Publish("scripted", "1.0.0{script}{licence MIT}")
            .Publish("built", "1.0.0{script}{licence MIT}")
            .Publish("copyleft", "1.0.0{licence LGPL-3.0} 1.1.0{licence LGPL-3.0}")
            .Publish("copyleft-arm", "1.1.0{licence LGPL-3.0}")
            .Publish("flawed", "1.0.0{licence MIT}");
        project.Registry.Built.Add("built");
        project.Registry.Advisories.Add(new("flawed", "1", "high", "Flaw 1", "*"));
        return project.Install("a@^1.0.0 1.0.0");
    }

    [Fact]
    public void A_package_is_not_held_for_what_its_range_would_only_follow_another_to()
    {
        var project = new Monorepo("list: {}\n", "web: bystander 1.0.0, runner 1.0.0")
            .Publish("bystander", "1.0.0[globals *] 1.0.1[globals *] 1.0.2[globals *]")
            .Publish("runner", "1.0.0[globals 1.0.0] 1.1.0[globals 1.1.0]")
            .Publish("globals", "1.0.0 1.1.0{script}")
            .Install("globals@* 1.0.0");
        Assert.Equal(["runner"], project.Records("upgrade", "held").Select(each => $"{each["package"]}"));
        Assert.Equal("web bystander 1.0.2, web runner 1.0.0", project.Installed);
    }

    [Fact]
    public void What_a_package_shares_with_those_beneath_it_is_said_once()
    {
        var project = new Monorepo("list: {}\n", "web: a 1.0.0")
            .Publish("a", "1.0.0 1.1.0[css 1.0.0]")
            .Publish("css", "1.0.0[css-linux 1.0.0]{licence MPL-2.0}")
            .Publish("css-linux", "1.0.0{licence MPL-2.0}")
            .Install();
        Assert.StartsWith(
            "a in web stays at 1.0.0: 1.1.0 brings in css 1.0.0, which has the licence MPL-2.0. To accept",
            project.Ok("upgrade")
        );
    }
}
