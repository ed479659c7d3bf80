using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>Which entries and literals an update reaches, what holds the others, and how it says so.</summary>
public class ScopeTests
{
    [Fact]
    public void The_first_matching_rule_and_the_flag_both_limit_a_step()
    {
        var project = new Monorepo(List("1.0.0", "1.0.0", "1.0.0")).Publish("@types/a", Monorepo.Usual);
        project.Ok("upgrade --allow=patch --catalog=root");
        Assert.Equal(List("1.0.1", "1.0.1", "1.0.0"), project.Catalogs);
        project.Ok("upgrade @types/* --allow=major");
        Assert.Equal(List("1.0.1", "1.2.0", "1.0.0"), project.Catalogs);

        var held = project
            .Records("upgrade --allow=major", "held")
            .Select(each => $"{each["group"]} {each["package"]} {each["allow"]}");
        Assert.Equal(["root @types/a minor", "legacy a none", "legacy b patch"], held);
        Assert.Equal(List("2.1.0", "1.2.0", "1.0.1"), project.Catalogs);

        static string List(string a, string types, string b) =>
            $$$"""
                list: {root: {a: {{{a}}}, "@types/a": {{{types}}}}, legacy: {a: 1.0.0, b: {{{b}}} }}
                updates:
                  - {groups: [legacy], packages: [b], allow: patch}
                  - {groups: [legacy], allow: none}
                  - {packages: ["@types/*"], allow: minor}
                """;
    }

    [Fact]
    public void An_upgrade_prints_a_line_for_each_entry_and_sums_up_the_held_ones()
    {
        var project = new Monorepo(
            """
            list:
              root: {vite: ^1.0.0, a-much-longer-name: ~2.0.0, b: "2"}
              legacy: {a: 1.0.0, b: 1.0.0, c: 1.0.0}
            updates:
              - {groups: [legacy], packages: [c], allow: patch}
              - {groups: [legacy], allow: none, reason: Node 16}
            """,
            "web: b catalog:, user 1.0.0"
        );
        project
            .Publish("vite", Monorepo.Usual)
            .Publish("a-much-longer-name", Monorepo.Usual)
            .Publish("user", "1.0.0[b ^2.0.0]")
            .Install("b@2 2.0.0", "b@^2.0.0 2.0.0");
        Assert.Equal(
            """
            Group   Package             Range   Current  Wanted  Latest  Level  Uses
            root    vite                ^1.0.0  -        1.2.0   2.1.0   major  0
            root    a-much-longer-name  ~2.0.0  -        2.0.0   2.1.0   minor  0
            root    b                   2       2.0.0    2.1.0   2.1.0   minor  1
            legacy  a                   1.0.0   -        1.0.0   2.1.0   major  0     held
            legacy  b                   1.0.0   -        1.0.0   2.1.0   major  0     held
            legacy  c                   1.0.0   -        1.0.0   2.1.0   major  0     up to 1.0.1

            2 entries are held back by 'allow: none' (Node 16): a in legacy from 2.1.0, b in legacy from 2.1.0
            c in legacy is held back from 2.1.0 by 'allow: patch'
            These are look-ups alone. 'yarn catalogs upgrade --check' resolves too, and may hold more
            4 entries are behind (2 major, 2 minor); 3 held
            """,
            project.Ok("outdated")
        );
        Assert.Equal(
            """
            root
              vite                ^1.0.0 → ^2.1.0    major
              a-much-longer-name  ~2.0.0 → ~2.1.0    minor
              b                   2 (2.0.0 → 2.1.0)  minor
            legacy
              c                   1.0.0 → 1.0.1      patch

            2 entries are held back by 'allow: none' (Node 16): a in legacy from 2.1.0, b in legacy from 2.1.0
            c in legacy is held back from 2.1.0 by 'allow: patch'

            So that there is no second copy, other ranges of b move too
            ✓ Updated 4 entries in catalogs.yml
            """,
            project.Ok("upgrade --allow=major")
        );
    }

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("up *")]
    [InlineData("pick stable:a@^2.1.0")]
    public void A_held_group_gets_an_override_when_its_parent_moves(string command)
    {
        const string Catalogs = """
            list:
              stable:
                a: ^1.0.0
              stable/legacy: {}
              stable/legacy/app: {}
              stable/next: {}
            updates:
              - groups: [stable/legacy]
                allow: none
            """;
        var project = new Monorepo(Catalogs, "old: a catalog:stable/legacy", "web: a catalog:stable/next").Install();
        Assert.Contains("a in stable/legacy is held at ^1.0.0 by an override", project.Ok(command));
        Assert.Equal(
            Catalogs.Replace("^1.0.0", "^2.1.0").Replace("legacy: {}", "legacy:\n    a: ^1.0.0"),
            project.Catalogs
        );
        Assert.Equal("old a 1.2.0, web a 2.1.0", project.Installed);
    }

    [Fact]
    public void A_glob_obeys_the_policy_and_a_name_overrides_it()
    {
        var project = new Monorepo(List("^1.0.0", "~1.0.0"), "web: a catalog:, b catalog:").Install();
        Assert.Contains("a in root is held back from 2.1.0 by 'allow: none'", project.Ok("up *"));
        Assert.Equal(List("^1.0.0", "~1.2.0"), project.Catalogs);
        project.Ok("up a");
        Assert.Equal(List("^2.1.0", "~1.2.0"), project.Catalogs);

        static string List(string a, string b) =>
            $"list: {{root: {{a: {a}, b: {b}}}}}\nupdates: [{{packages: [a], allow: none}}, {{packages: [b], allow: minor}}]\n";
    }

    [Fact]
    public void Filters_take_names_globs_groups_levels_and_exclusions()
    {
        var project = new Monorepo("list: {root: {a: ^1.0.0, b: 2.0.0}, stable: {c: ^1.0.0}}");
        Assert.Equal(["b 2.1.0"], Found("b*"));
        Assert.Equal(["c 2.1.0"], Found("--catalog=stable"));
        Assert.Equal(["a 1.0.1", "c 1.0.1"], Found("--allow=patch"));
        Assert.Equal(["b 2.1.0", "c 2.1.0"], Found("!a"));
        Assert.Equal(["b 2.1.0"], Found("{a,b} !a"));
        Assert.Contains("Did you mean 'stable'", project.Refuses("outdated --catalog=stabel"));
        Assert.Contains("Use none, patch, minor or major", project.Refuses("outdated --allow=big"));
        Assert.Equal(
            "'d' is not in any group, and no workspace takes it from a registry. Check its name.",
            project.Refuses("upgrade --allow=major !d")
        );
        Assert.Equal(
            "'a@1.2.3' has a range, but a filter is a name or a glob. To choose the version, run 'yarn up a@1.2.3'.",
            project.Refuses("upgrade --allow=major a@1.2.3")
        );

        IEnumerable<string> Found(string words) =>
            project.Records($"outdated {words}", "outdated").Select(each => $"{each["package"]} {each["allowed"]}");
    }

    [Theory]
    [InlineData("1.0.0 2.0.0#none", "b has no 'latest' tag")]
    [InlineData("1.0.0? 2.0.0?", "the age gate hides every version of b")]
    public void A_package_with_nothing_to_offer_is_a_notice(string versions, string why)
    {
        foreach (var command in new[] { "upgrade --allow=major", "up *" })
        {
            var project = new Monorepo("list: {root: {a: 1.0.0, b: 1.0.0}}", "web: a catalog:, b catalog:")
                .Publish("b", versions)
                .Install("b@1.0.0 1.0.0");
            Assert.Contains($"warning: b is left at 1.0.0: {why}.", project.Ok(command));
            Assert.Equal("list: {root: {a: 2.1.0, b: 1.0.0}}", project.Catalogs);
            Assert.Contains(why, project.Ok("outdated --check"));
        }
    }

    [Fact]
    public void A_failed_look_up_changes_nothing_unless_its_entry_is_held()
    {
        var project = new Monorepo(
            "list: {root: {a: 1.0.0, b: 1.0.0, c: 1.0.0}}\nupdates: [{packages: [], allow: none}]"
        );
        project.Registry.Faults["b"] = new RegistryAnswer("b", Failed: new Failed("Forbidden", 403));
        project.Registry.Faults["c"] = new RegistryAnswer("c");
        Assert.Equal(
            """
            catalogs.yml:1:25: error: Cannot look up b: Forbidden (HTTP 403). Check its name and range, and your registry settings.
            catalogs.yml:1:35: error: Cannot look up c: it has been unpublished. Check its name and range, and your registry settings.
            Nothing was changed. To go on without those, leave them out as in '!name', or hold them with 'allow: none' in 'updates'.
            """,
            project.Refuses("upgrade --allow=major")
        );
        project.Files.Texts["catalogs.yml"] = project.Catalogs.Replace("[]", "[b, c]");
        project.Ok("upgrade --allow=major");
        project.Ok("outdated --check");
    }

    [Fact]
    public void A_patched_entry_is_looked_up_and_held()
    {
        var project = new Monorepo(
            "list:\n  root:\n    a: patch:a@npm%3A1.0.0#~/a.patch\n    b: patch:b@npm%3A2.1.0#~/b.patch\n",
            "web: a catalog:"
        ).Install();
        Assert.Equal(
            """
            Group  Package  Range  Current  Wanted  Latest  Level  Uses
            root   a        1.0.0  1.0.0    1.0.0   2.1.0   major  1     held

            a stays at 1.0.0: its patch must be made again for 2.1.0
            b in root is not checked: patch:b@npm%3A2.1.0#~/b.patch is patched, and no newer version is known
            ✓ Nothing else is behind; 1 held; 1 not checked
            """,
            project.Ok("outdated --check")
        );
        Assert.Equal(["a", "b"], project.Records("outdated", "unchecked").Select(each => (string?)each["package"]));
        Assert.Equal(
            "a stays at 1.0.0: its patch must be made again for 2.1.0\n\n✓ Nothing to raise",
            project.Ok("upgrade --allow=major --check")
        );
    }

    [Fact]
    public void Upgrade_says_why_it_leaves_a_named_entry_or_a_range_of_several_parts()
    {
        var project = new Monorepo("list: {root: {a: '>=1 <2', d: 'github:acme/d#v1'}}");
        Assert.Contains(
            "d is left at github:acme/d#v1: it names no version to look up",
            project.Ok("upgrade --allow=major d")
        );
        var output = project.Ok("upgrade --allow=major");
        Assert.Contains("a is left at >=1 <2: a range of that kind cannot be raised to 2.1.0", output);
        Assert.DoesNotContain("d is left", output);
    }

    [Fact]
    public void With_a_group_up_leaves_what_an_exception_covers_and_without_one_it_warns()
    {
        var project = new Monorepo(
            "list: {root: {a: 1.0.0}}\nexceptions: [{packages: [a], workspaces: [cli]}]",
            "web: a catalog:",
            "cli: a 2.0.0",
            "api: a 1.0.1"
        ).Install();
        Assert.Contains("a  1.0.1 → 1.2.0  minor, in api\n", project.Ok("up a@1.2.0 --catalog=root"));
        Assert.Equal("api a 1.2.0, cli a 2.0.0, web a 1.2.0", project.Installed);

        var output = project.Ok("up a@1.0.1");
        Assert.Contains("a  2.0.0 → 1.0.1  major, downgrade, in cli\n", output);
        Assert.Contains(
            "warning: cli: an exception covers a@2.0.0, which is now 1.0.1. With --catalog, 'yarn up' leaves such literals.",
            output
        );
    }

    [Fact]
    public void Up_reaches_an_entry_that_only_a_resolution_uses()
    {
        var project = new Monorepo("list: {pins: {a: 1.0.0}}", "web: user 1.0.0")
            .Publish("user", "1.0.0[a ^1.0.0]")
            .WithResolutions("a catalog:pins")
            .Install();
        project.Ok("up a");
        Assert.Equal("list: {pins: {a: 2.1.0}}", project.Catalogs);
        Assert.Equal(["a@2.1.0", "user@1.0.0"], project.Yarn.Lockfile.Keys);
    }

    [Fact]
    public void Up_leaves_a_pattern_that_only_Yarn_can_read_to_its_matcher()
    {
        var project = new Monorepo(
            "list: {root: {a: 1.0.0, b: 1.0.0, c: 1.0.0}}",
            "web: a catalog:, b catalog:, c catalog:"
        ).Install();
        project.Ok("up !(b)");
        Assert.Equal("list: {root: {a: 2.1.0, b: 1.0.0, c: 2.1.0}}", project.Catalogs);
    }

    [Fact]
    public void With_several_defining_groups_a_name_is_refused_until_one_is_picked()
    {
        const string Two = "list:\n  root: {a: ^1.0.0, b: ^1.0.0, c: 'link:./c'}\n  beta: {a: 2.0.0}\n";
        var project = new Monorepo(Two, "web: a catalog:, b catalog:, c catalog:", "api: a catalog:beta").Install();
        Assert.Equal(
            "a is used from 2 groups (root, beta). Pick one, as in 'yarn up a --catalog=root'.",
            project.Refuses("up a")
        );
        Assert.Equal(
            "No workspace takes b from 'beta'. Pass --catalog with one of: root.",
            project.Refuses("up b --catalog=beta")
        );

        var output = project.Ok("up *");
        Assert.Contains("a is skipped: it is used from 2 groups (root, beta)", output);
        Assert.Contains("catalogs.yml:2:32: warning: c is left at link:./c", output);
        Assert.Equal(Two.Replace("b: ^1.0.0", "b: ^2.1.0"), project.Catalogs);
        project.Ok("up {b,d}@1.0.1");
        Assert.Equal(Two.Replace("b: ^1.0.0", "b: 1.0.1"), project.Catalogs);
    }

    [Fact]
    public void An_entry_for_a_workspace_leads_to_it_unless_the_registry_has_the_name_too()
    {
        var project = new Monorepo(
            "list: {root: {a: ^1.0.0, ui: ~1.0.0}}",
            "web: a catalog:, ui catalog:",
            "a: ",
            "ui: "
        );
        Assert.EndsWith(
            "Run 'yarn up a@workspace:^' to use the workspace, or 'yarn up a@npm:^2.1.0' for the registry's.",
            project.Refuses("up a")
        );
        project.Ok("up ui");
        Assert.Equal("list: {root: {a: ^1.0.0, ui: \"workspace:~\"}}", project.Catalogs);
    }

    [Fact]
    public void A_pending_edit_is_applied_with_a_command_that_succeeds_and_not_with_one_that_fails()
    {
        var project = new Monorepo("list: {}", "web: a catalog:");
        project.Files.Texts["catalogs.yml"] = "options: {sync: auto}\nlist: {root: {a: 1.0.0, gone: 1.0.0}}";
        foreach (
            var command in new[]
            {
                "upgrade --allow=major",
                "up a@nightly",
                "up a@^9",
                "up nothing",
                "upgrade --allow=major nothing",
            }
        )
            Assert.DoesNotContain("Applied", project.Refuses(command));
        Assert.Contains("✓ Applied 1 root catalog to .yarnrc.yml", project.Ok("upgrade --allow=major a"));
        Assert.EndsWith("catalog:\n  a: 2.1.0\n  gone: 1.0.0\n", project.Files.Texts[".yarnrc.yml"]);
    }
}
