using System.Text.Json.Nodes;
using Catalogs.Yarn;

namespace Catalogs.Tests;

public class AuditTests
{
    private const string Line = "1.0.0 1.0.1 1.0.2 1.1.0 1.2.0 2.0.0 2.0.1 2.1.0";

    [Theory]
    [InlineData("^1.0.0", "^1.0.2")]
    [InlineData("~1.0.0", "~1.0.2")]
    [InlineData("1.0.0", "1.0.2")]
    [InlineData("npm:^1.0.0", "npm:^1.0.2")]
    [InlineData("1.x", "1.x")]
    [InlineData("*", "*")]
    [InlineData("^1.0.0 || ^2.0.0", "^1.0.0 || ^2.0.0")]
    public void An_entry_takes_the_lowest_version_that_no_advisory_covers(string from, string to)
    {
        // The endpoint does not tell of the second until it is asked about 1.0.1.
        var project = Project($"a: '{from}'", "web: a catalog:")
            .Warn("a", "<1.0.1")
            .Warn("a", "1.0.1", "low")
            .Install($"a@{from} 1.0.0");
        Assert.Equal("1.0.2", (string?)Advisories(project, "audit").Single()["fixedIn"]);
        Assert.Contains("Fixed 1 advisory, and none remains", project.Ok("audit --fix"));
        Assert.Equal(($"list:\n  root:\n    a: '{to}'\n", "web a 1.0.2"), (project.Catalogs, project.Installed));
    }

    [Fact]
    public void Each_group_stays_on_its_major_and_a_family_goes_along()
    {
        var project = new Monorepo(
            "together: [[a, b]]\nlist:\n  old:\n    a: 1.0.0\n    b: 1.0.0\n  new:\n    a: 2.0.0\n",
            "api: a catalog:old, b catalog:old",
            "web: a catalog:new"
        );
        project
            .Publish("a", Line)
            .Publish("b", "1.0.0 1.0.2 1.1.0")
            .Warn("a", "<1.0.1 || 2.0.0")
            .Warn("b", "1.0.2")
            .Install();
        project.Ok("audit --fix");
        Assert.Equal("api a 1.1.0, api b 1.1.0, web a 2.0.1", project.Installed);
    }

    [Fact]
    public void A_literal_and_a_transitive_package_move_in_the_lockfile_alone()
    {
        var project = Project("b: ^1.0.0", "web: a ^1.0.0, b catalog:, c ^1.0.0")
            .Publish("b", "1.0.0[x npm:a@~1.0.0] 1.1.0");
        project
            .Warn("a", "<1.0.2")
            .Install("a@^1.0.0 1.0.0", "b@^1.0.0 1.0.0", "c@^1.0.0 1.0.0", "x@npm:a@~1.0.0 1.0.1");
        var files = project.Files.Texts.Where(each => each.Key != "yarn.lock").ToList();
        project.Ok("audit --fix");
        Assert.Equal(files, project.Files.Texts.Where(each => each.Key != "yarn.lock"));
        Assert.Equal(["1.0.2", "1.0.0", "1.0.0", "1.0.2"], project.Yarn.Lockfile.Values.Select(each => each.Version));
    }

    [Theory]
    [InlineData("1.0.0[a 1.0.0] 1.0.1[a 1.0.1] 1.1.0[a ^1.0.1] 1.2.0[a 1.2.0]", "b: 1.1.0", "1.0.2")]
    [InlineData("1.0.0[a 1.0.0] 1.0.1[a 1.0.0] 1.1.0 1.2.0", "b: 1.1.0", null)]
    public void An_entry_that_pins_goes_to_the_lowest_version_that_admits_a_safe_one(
        string versions,
        string entry,
        string? fixedIn
    )
    {
        var project = Project("b: 1.0.0", "web: b catalog:")
            .Publish("b", versions)
            .Warn("a", "<1.0.2 || 1.2.0")
            .Install();
        Assert.Equal(fixedIn, (string?)Advisories(project, "audit").Single()["fixedIn"]);
        project.Ok("audit --fix");
        Assert.Contains(entry, project.Catalogs);
        Assert.Equal(fixedIn, project.Yarn.Lockfile.Values.SingleOrDefault(each => each.Name == "a")?.Version);
    }

    [Theory]
    [InlineData("audit --fix")]
    [InlineData("audit b --fix")]
    public void What_a_fix_brings_in_is_audited_and_fixed_in_the_same_run(string command)
    {
        var project = Project("b: 1.0.0", "web: b catalog:")
            .Publish("b", "1.0.0 1.0.1[a 1.0.0] 1.0.2[a 1.0.0] 1.1.0[a 1.1.0]");
        project.Warn("b", "1.0.0").Warn("a", "1.0.0").Install();
        var said = project.Ok($"{command} --json").Split('\n').Select(each => JsonNode.Parse(each)!).SkipLast(1);
        Assert.Equal(
            ["advisory 1.0.0 1.1.0", "change 1.0.0 1.1.0"],
            said.Select(each => $"{each["type"]} {each["version"] ?? each["from"]} {each["fixedIn"] ?? each["to"]}")
        );
        Assert.Equal("web b 1.1.0", project.Installed);
        Assert.Contains("No advisory for 2 packages", project.Ok("audit"));
    }

    [Theory]
    [InlineData("", "a: ^1.0.0", "web: a catalog:", "<2", "2.0.0 needs --allow=major")]
    [InlineData("", "b: ^1.0.0", "web: a *", "<2", "2.0.0 needs --allow=major")]
    [InlineData("", "a: ^1.0.0", "web: a catalog:", "*", "no safe version exists")]
    [InlineData(
        "updates:\n  - allow: patch\n",
        "a: ^1.0.0",
        "web: a catalog:",
        "<1.1",
        "catalogs.yml:2 holds it by 'allow: patch'. Change that, or run 'yarn up a@1.1.0'"
    )]
    [InlineData(
        "updates:\n  - {groups: [root], allow: none}\n",
        "a: ^1.0.0",
        "web: a catalog:|api: a ^1.0.0",
        "1.0.0",
        "Yarn locks one version for a range, and the group 'root' has ^1.0.0 at 1.0.0"
    )]
    [InlineData(
        "updates:\n  - {packages: [a], allow: patch}\n",
        "b: ^1.0.0",
        "web: a ^1.0.0",
        "<1.1",
        "catalogs.yml:2 holds it by 'allow: patch'. Change that, or run 'yarn up a@1.1.0'"
    )]
    [InlineData(
        "",
        "b: ^1.0.0",
        "web: pins ^1.0.0",
        "1.0.0",
        "pins 2.0.0 would mend it, but 2.0.0 needs --allow=major"
    )]
    [InlineData(
        "exceptions: [{packages: [a]}]\n",
        "b: ^1.0.0",
        "web: a 1.0.0",
        "1.0.0",
        "Change it to admit 1.0.1 in packages/web/package.json:1"
    )]
    [InlineData(
        "",
        "pins: 1.0.0",
        "web: pins catalog:",
        "1.0.0",
        "pins 2.0.0 would mend it, but 2.0.0 needs --allow=major. Or add \"a@1.0.0\": \"1.0.1\" to resolutions"
    )]
    [InlineData(
        "",
        "b: ^1.0.0",
        "web: last 1.0.0",
        "1.0.0",
        "last 1.0.0 asks for 1.0.0. Add \"a@1.0.0\": \"1.0.1\" to resolutions"
    )]
    [InlineData(
        "",
        "a: patch:a@npm%3A1.0.0#~/a.patch",
        "web: a catalog:",
        "1.0.0",
        "it has a patch (catalogs.yml:3). Make it again for 1.0.1"
    )]
    [InlineData(
        "",
        "b: ^1.0.0",
        "web: a patch:a@^1.0.0#~/a.patch|api: a ^1.0.0",
        "1.0.0",
        "it has a patch (packages/web/package.json:1)"
    )]
    [InlineData("", "a: ^1.0.0", "web: a catalog:, plugin 1.0.0", "<1.1", "plugin 1.0.0 needs ~1.0.0")]
    [InlineData("", "b: ^1.0.0", "web: a ^1.0.0, plugin 1.0.0", "<1.1", "plugin 1.0.0 needs ~1.0.0")]
    [InlineData(
        "together: [[a, plugin]]\n",
        "a: ^1.0.0\n    plugin: 1.0.0",
        "web: a catalog:",
        "1.0.0",
        "it moves together with plugin"
    )]
    public void What_cannot_be_fixed_stays_and_gets_its_cause(
        string settings,
        string entries,
        string workspaces,
        string range,
        string cause
    )
    {
        var project = new Monorepo($"{settings}list:\n  root:\n    {entries}\n", workspaces.Split('|'));
        project
            .Publish("a", Line)
            .Publish("pins", "1.0.0[a 1.0.0] 2.0.0[a ^2.0.0]")
            .Publish("last", "1.0.0[a 1.0.0]")
            .Publish("plugin", "1.0.0(a ~1.0.0)");
        project.Warn("a", range).Install("a@^1.0.0 1.0.0", "a@* 1.0.0");
        Assert.Contains(cause, project.Refuses("audit --fix"));
        Assert.Null(Advisories(project, "audit").Single()["fixedIn"]);
    }

    [Fact]
    public void A_fix_that_would_bring_in_another_advisory_is_not_made()
    {
        var project = Project("b: 1.0.0", "web: b catalog:")
            .Publish("b", "1.0.0 1.0.1[a 1.0.0]")
            .Warn("b", "1.0.0")
            .Warn("a", "*")
            .Install();
        Assert.Contains(
            "no fix    1.0.1 brings in a 1.0.0, which has the high advisory 2 (Flaw 2). To accept that, run 'yarn up b@1.0.1'",
            project.Refuses("audit --fix")
        );
    }

    [Fact]
    public void A_fix_that_does_not_resolve_is_left_out_and_the_others_are_made()
    {
        var project = Project("a: 1.0.0\n    b: 1.0.0\n    c: 1.0.0", "web: a catalog:, b catalog:, c catalog:");
        project.Publish("b", "1.0.0 1.0.1[young ^1]").Publish("young", "1.0.0?");
        project.Warn("a", "1.0.0").Warn("b", "1.0.0").Warn("c", "1.0.0").Install();
        const string Cause = "1.0.1 brings in young, which does not resolve: ^1: No candidates found";
        Assert.Contains(Cause, project.Run("audit --fix").Text);
        Assert.Equal("web a 1.0.1, web b 1.0.0, web c 1.0.1", project.Installed);
        Assert.Contains(Cause, project.Refuses("audit --fix"));
    }

    [Fact]
    public void A_milder_advisory_that_stands_in_the_way_is_named() =>
        Assert.Contains(
            "1.0.1 has only the milder 2 (low)",
            Project("a: 1.0.0", "web: a catalog:")
                .Warn("a", "1.0.0")
                .Warn("a", "*", "low")
                .Install()
                .Refuses("audit --fix --severity=high")
        );

    [Theory]
    [InlineData("audit --fix")]
    [InlineData("upgrade")]
    public void No_entry_is_raised_to_a_range_that_leads_to_a_workspace(string command)
    {
        var project = Project("a: 1.0.0", "web: a catalog:").Publish("a", "1.0.0 1.0.1").Warn("a", "1.0.0").Install();
        project.Files.Texts["packages/a/package.json"] = """{"name": "a", "version": "1.0.1"}""";
        Assert.Contains("1.0.1 would lead to your workspace", project.Run(command).Text);
        Assert.Contains("a: 1.0.0", project.Catalogs);
    }

    [Fact]
    public void The_flag_crosses_a_major_and_nothing_crosses_the_age_gate()
    {
        var project = Project("a: ^1.0.0", "web: a catalog:")
            .Publish("a", "1.0.0 1.0.1? 2.0.0 2.1.0")
            .Warn("a", "1.0.0")
            .Install();
        Assert.Contains("the age gate hides 1.0.1", project.Refuses("audit --fix"));
        project.Ok("audit --fix --allow=major");
        Assert.Equal("web a 2.0.0", project.Installed);
    }

    [Fact]
    public void A_resolution_that_is_there_moves_by_its_range_its_entry_or_its_locked_version()
    {
        Monorepo Forcing(string range) =>
            Project("a: 1.0.0", "web: b 1.0.0")
                .Publish("b", "1.0.0[a ^1.0.0]")
                .WithResolutions($"a {range}")
                .Warn("a", "1.0.0")
                .Install("a@~1.0.0 1.0.0");

        var exact = Forcing("1.0.0");
        Assert.Contains("1.0.1, by the range in the resolution \"a\"", exact.Ok("audit --fix"));
        Assert.EndsWith("\"resolutions\": {\n\"a\": \"1.0.1\"}}", exact.Files.Texts["package.json"]);
        Assert.Contains("1.0.1, by its entry in root", Forcing("catalog:").Ok("audit --fix"));
        Assert.Contains("1.0.1, in yarn.lock alone", Forcing("~1.0.0").Ok("audit --fix"));
    }

    [Theory]
    [InlineData("1.0.0[a 1.0.0] 1.0.1[a 1.0.1]", "1.0.1 would get a without your patch")]
    [InlineData("1.0.0[c 1.0.0] 1.0.1[c 1.0.1]", "1.0.1 brings in c 1.0.1, which would get a without your patch")]
    public void No_fix_drops_the_patch_of_a_dependency(string versions, string cause)
    {
        var project = Project("b: 1.0.0", "web: b catalog:")
            .Publish("b", versions)
            .Publish("c", "1.0.0[a 1.0.0] 1.0.1[a 1.0.1]");
        project.WithResolutions("a@1.0.0 patch:a@npm%3A1.0.0#~/a.patch").Warn("b", "1.0.0").Install();
        Assert.Contains(cause, project.Refuses("audit --fix"));
    }

    [Theory]
    [InlineData("updates:\n  - allow: patch\n", "web: a catalog:")]
    [InlineData("options: {peerReferences: true}\n", "web: a catalog:, peer a catalog:")]
    public void A_range_that_may_not_start_higher_keeps_its_text(string settings, string workspace)
    {
        var text = $"{settings}list:\n  root:\n    a: ^1.0.0\n";
        var project = new Monorepo(text, workspace)
            .Publish("a", "1.0.0 1.1.0 1.1.1 1.2.0")
            .Warn("a", "1.1.0")
            .Install("a@^1.0.0 1.1.0");
        project.Ok("audit --fix");
        Assert.Equal((text, "web a 1.1.1"), (project.Catalogs, project.Installed));
    }

    [Fact]
    public void Severity_and_names_narrow_the_audit_and_its_fix()
    {
        var project = Project(
            "a: 1.0.0\n    b: 1.0.0\n    c: 1.0.0",
            "web: a catalog:, b catalog:, c catalog:",
            "api: c catalog:"
        );
        project.Warn("a", "1.0.0", "low").Warn("b", "1.0.0", "moderate").Warn("c", "1.0.0", "critical").Install();
        Assert.Equal(
            ["c api,web", "b web", "a web"],
            Advisories(project, "audit")
                .Select(each => $"{each["package"]} {string.Join(',', each["workspaces"]!.AsArray())}")
        );
        Assert.Contains("2 below that severity are not shown", project.Ok("audit --fix --severity=high"));
        project.Ok("audit --fix !a");
        Assert.Equal("api c 1.0.1, web a 1.0.0, web b 1.0.1, web c 1.0.1", project.Installed);
        Assert.Contains("'z' is not a registry's package", project.Refuses("audit z"));
        Assert.Contains("Use info, low", project.Refuses("audit --severity=bad"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void An_endpoint_that_fails_at_any_step_is_an_error(int answers)
    {
        var project = Project("a: 1.0.0", "web: a catalog:")
            .Publish("a", "1.0.0 1.0.1[b ^1]")
            .Warn("a", "1.0.0")
            .Install();
        project.Registry.AuditsLeft = answers;
        Assert.Contains("Cannot get the advisories: 503", project.Refuses("audit --fix"));
    }

    [Fact]
    public void An_advisory_that_lacks_a_field_is_read_as_npm_does_and_hides_no_other()
    {
        var project = Project("a: 1.0.0", "web: a catalog:, b 1.0.0").Warn("a", "1.0.0", "low").Install();
        project.Registry.Advisories.Add(new("b", Title: "Bare"));
        project.Registry.Advisories.Add(new("b", "7", "grave", "Odd", "all of them"));
        Assert.Equal(
            [" b high ", "7 b high ", "1 a low 1.0.1"],
            Advisories(project, "audit")
                .Select(each => $"{each["id"]} {each["package"]} {each["severity"]} {each["fixedIn"]}")
        );
    }

    [Fact]
    public void Advisories_with_no_id_are_told_apart_and_none_is_advised_to_be_ignored()
    {
        var project = Project("a: 1.0.0", "web: a catalog:").Install();
        project.Registry.Advisories.Add(new("a", Severity: "low"));
        project.Registry.Advisories.Add(new("a", Severity: "critical", Range: "1.0.0"));
        var output = project.Refuses("audit");
        Assert.Contains("Found 2 advisories: 1 critical, 1 low", output);
        Assert.Contains("no safe version exists. Replace the package", output);
    }

    [Fact]
    public void A_project_that_is_not_installed_is_not_called_safe() =>
        Assert.Contains("yarn.lock lacks a@1.0.0", Project("a: 1.0.0", "web: a catalog:").Refuses("audit"));

    [Fact]
    public void An_advisorys_text_stays_text()
    {
        var project = Project("a: 1.0.0", "web: a catalog:").Install();
        project.Registry.Advisories.Add(
            new("a", "1", "high", "\e[2J`x` | @team\n<img>", "*", "https://example.com/a> [b](c)")
        );
        Assert.Contains(@"\x1B[2J`x` | @team\x0A<img>", project.Refuses("audit"));
        Assert.Contains(
            @"| ``\x1B[2J`x` \| @team\x0A<img>`` `https://example.com/a> [b](c)` |",
            project.Refuses("audit --format=markdown")
        );
    }

    [Fact]
    public void Markdown_fits_a_comment_and_keeps_the_worst()
    {
        var project = Project("a: 1.0.0", "web: a catalog:").Install();
        project.Registry.Advisories.AddRange(
            Enumerable
                .Range(0, 900)
                .Select(id => new AdvisoryAnswer("a", $"{id}", id < 899 ? "low" : "critical", "Flaw", "*"))
        );
        var table = project.Refuses("audit --format=markdown");
        Assert.InRange(table.Length, 50_000, 65_000);
        Assert.Contains("| critical |", table);
        Assert.Contains("Left out to fit a comment", table);
    }

    /// <summary>The records of an audit that finds some, and changes nothing.</summary>
    internal static List<JsonNode> Advisories(Monorepo project, string line) =>
        [
            .. project
                .Refuses($"{line} --json")
                .Split('\n')
                .Select(each => JsonNode.Parse(each)!)
                .Where(each => (string?)each["type"] == "advisory"),
        ];

    private static Monorepo Project(string entries, params string[] workspaces) =>
        new Monorepo($"list:\n  root:\n    {entries}\n", workspaces).Publish("a", Line);
}
