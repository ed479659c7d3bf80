using System.Text.Json.Nodes;
using Catalogs.Yarn;
using static Catalogs.Tests.Trying;

namespace Catalogs.Tests;

/// <summary><c>--verify</c> from the command line to the files, with steps that judge by what is installed.</summary>
public class VerifyTests
{
    [Fact]
    public void What_passes_is_kept_after_one_run()
    {
        var project = Usual();
        var output = project.Ok("upgrade --verify=check");
        Assert.EndsWith(
            "✓ Updated 3 entries in catalogs.yml\n✓ Verified by 'check' (1 run)\n3 majors wait: a, b, c. --allow=major takes them",
            output
        );
        Assert.Equal("web a 1.2.0, web b 1.2.0, web c 1.2.0", project.Installed);
        Assert.Equal(["install", "exec"], project.Yarn.Ran.Select(run => run.Words[0]));
        Assert.False(project.Files.Texts.ContainsKey(".yarn/catalogs/unverified"));
    }

    [Theory]
    [InlineData("2.0.0", "1.2.0", ">=2.0.0 <=2.1.0", "Raised only to b 1.2.0")]
    [InlineData("1.2.0", "1.0.1", "1.2.0 || >=2.0.0 <=2.1.0", "Raised only to b 1.0.1")]
    [InlineData("1.0.1", "1.0.0", "1.0.1 || 1.2.0 || >=2.0.0 <=2.1.0", "Left at b 1.0.0")]
    public void A_culprit_falls_back_by_level_and_the_next_upgrade_leaves_it(
        string broken,
        string kept,
        string skipped,
        string said
    )
    {
        var project = Usual().Failing($"web b {broken}");
        Assert.Contains(said, project.Ok("upgrade --allow=major --verify=check"));
        Assert.Equal($"web a 2.1.0, web b {kept}, web c 2.1.0", project.Installed);
        Assert.Equal(
            $"list:\n  root:\n    a: ^2.1.0\n    b: ^{kept}\n    c: ^2.1.0\n\nskip:\n  b@{skipped}: \"'check' fails\"\n",
            project.Catalogs
        );
        Assert.Contains("Nothing to raise", project.Ok("upgrade --allow=major"));
    }

    [Fact]
    public void The_summary_says_what_failed_and_how_to_see_it_again()
    {
        var project = Usual("verify:\n  - run: yarn build\n  - each: test\n")
            .WithScript("test", "web")
            .Failing("web b 2.0.0", "test");
        Assert.Equal(
            """
            root
              a  ^1.0.0 → ^2.1.0  major
              b  ^1.0.0 → ^1.2.0  minor
              c  ^1.0.0 → ^2.1.0  major

            ✗ With b 2.1.0, 'test' in web fails:
              │ it broke
              Raised only to b 1.2.0; 'skip' has "b@>=2.0.0 <=2.1.0"
              Whole log: .yarn/catalogs/logs/run-6.log
              To see it again: yarn up b@^2.1.0 && yarn build && yarn --cwd packages/web run test

            ✓ Updated 3 entries in catalogs.yml
            ✓ Verified by 'yarn build', then 'test' in 1 workspace (7 runs)
            """,
            project.Ok("upgrade --allow=major --verify")
        );
        Assert.Equal(
            [
                "Run 1: all the steps, with 3 entries raised",
                "Run 2: the project as it was (at most 6 more)",
                "Run 3: adding a (at most 5 more)",
                "Run 4: adding b (at most 4 more)",
                "Run 5: falling back to b 1.2.0 (at most 3 more)",
                "Run 6: b 2.1.0 once more (at most 2 more)",
                "Run 7: all the steps, with 3 entries raised",
            ],
            project.Yarn.Told.Where(line => line[0] != ' ')
        );
        project.RunAdvised("up b@^2.1.0").Succeeded();
        Assert.Contains("web b 2.1.0", project.Installed);
    }

    [Fact]
    public void The_holds_of_the_other_packages_read_as_they_would_with_no_culprit()
    {
        var project = Usual()
            .Publish("a", "1.0.0 1.1.0[deep 1.0.0] 1.2.0{node >=99}")
            .Publish("deep", "1.0.0{script}")
            .Failing("web b 1.2.0");
        var held = project
            .Run("upgrade --check")
            .Text.Split('\n')
            .Single(line => line.StartsWith("a stays", StringComparison.Ordinal));
        Assert.Matches("Node.*install script", held);
        Assert.Contains($"\n{held}\n", project.Ok("upgrade --verify=check"));
    }

    [Fact]
    public void The_next_release_is_tried_and_our_own_line_grows()
    {
        var project = Usual().Failing("web b 2.0.0");
        project.Ok("upgrade --allow=major --verify=check");
        project.Publish("b", $"{Monorepo.Usual} 1.3.0 2.2.0");
        var culprit = Assert.Single(project.Records("upgrade --allow=major --verify=check", "culprit"));
        Assert.Equal(
            "b 1.2.0 2.2.0 1.3.0 check",
            $"{culprit["package"]} {culprit["from"]} {culprit["failed"]} {culprit["kept"]} {culprit["step"]}"
        );
        Assert.EndsWith("skip:\n  b@>=2.0.0 <=2.2.0: \"'check' fails\"\n", project.Catalogs);
    }

    [Theory]
    [InlineData("b@2.0.0: ours to keep")]
    [InlineData("b@~2.0.0: \"'check' fails\"")]
    public void A_persons_line_is_never_rewritten(string line)
    {
        var project = Usual($"skip:\n  {line}\n").Failing("web b 2.0.0");
        project.Ok("upgrade --allow=major --verify=check");
        Assert.Contains($"\n  {line}\n", project.Catalogs);
        Assert.Contains("\n  b@2.1.0: \"'check' fails\"\n", project.Catalogs);
    }

    [Fact]
    public void A_family_and_what_a_peer_range_ties_are_never_parted()
    {
        var project = new Monorepo(Entries, "web: a catalog:, b catalog:, c catalog:, plugin ^1.0.0")
            .PublishTogether(Monorepo.Usual, "a", "b")
            .Publish("plugin", "1.0.0(b ^1) 2.0.0(b ^2)")
            .Install("a@^1.0.0 1.0.0", "b@^1.0.0 1.0.0", "c@^1.0.0 1.0.0");
        project.Yarn.Steps = run =>
        {
            var (a, b, plugin) = (
                project.Yarn.Installed["web a"],
                project.Yarn.Installed["web b"],
                project.Yarn.Installed["web plugin"]
            );
            Assert.Equal((a, a[0]), (b, plugin[0]));
            return run.Words[0] == "exec" && plugin == "2.0.0" ? new RunAnswer(false) : null;
        };
        project.Ok("upgrade --allow=major --verify=check");
        Assert.Equal("web a 1.2.0, web b 1.2.0, web c 2.1.0, web plugin 1.0.0", project.Installed);
    }

    [Fact]
    public void A_script_runs_where_the_change_reaches_and_again_only_where_it_failed()
    {
        var project = new Monorepo(
            $"{Entries}verify:\n  - each: test\n",
            "app: lib workspace:*",
            "lib: a catalog:",
            "other: b catalog:",
            "still: old 1.0.0"
        )
            .Publish("old", "1.0.0")
            .WithScript("test", "app", "lib", "other", "still")
            .Install("a@^1.0.0 1.0.0", "b@^1.0.0 1.0.0");
        project.Yarn.Steps = run =>
            run.Folder == "packages/app" && project.Yarn.Installed["lib a"] == "1.2.0" ? new RunAnswer(false) : null;
        project.Ok("upgrade --verify");
        Assert.Equal(
            ". lib app . app . app . app . app . lib app other",
            string.Join(' ', project.Yarn.Ran.Select(run => Path.GetFileName(run.Folder)))
        );
        Assert.Equal("lib a 1.0.1, other b 1.2.0, still old 1.0.0", project.Installed);
    }

    [Fact]
    public void A_tool_of_the_root_reaches_every_workspace()
    {
        var project = new Monorepo("list: {}\nverify:\n  - each: test\n", "web: ");
        project.Files.Texts["package.json"] =
            """{"name": "top", "workspaces": ["packages/*"], "devDependencies": {"a": "1.0.0"}}""";
        project.WithScript("test", "web").Install().Ok("upgrade --verify");
        Assert.Equal([".", "packages/web"], project.Yarn.Ran.Select(run => run.Folder));
    }

    [Fact]
    public void What_failed_before_changes_nothing()
    {
        var project = Usual().Failing("web b 1.0.0");
        Assert.Equal(
            "'check' fails on the project as it was too, so no upgrade is to blame, and nothing was changed. Mend that, then "
                + "run this again. Its whole log is in .yarn/catalogs/logs/run-2.log.\n  │ it broke",
            project.RefusesAfterTrying("upgrade --verify=check")
        );
    }

    [Fact]
    public void The_record_of_that_error_has_the_output_without_the_frames_of_Node()
    {
        var project = Usual();
        var frames = string.Concat(Enumerable.Repeat("    at run (node:internal/test:1:1)\n", 20));
        project.Yarn.Steps = run => run.Words[0] == "exec" ? new RunAnswer(false, $"no database\n{frames}") : null;
        var error = JsonNode.Parse(project.RefusesAfterTrying("upgrade --verify=check --json").Split('\n')[0])!;
        Assert.Equal("fails-already: no database", $"{error["code"]}: {error["output"]}");
    }

    [Fact]
    public void A_failed_build_and_a_missing_archive_are_failed_runs_but_an_outage_is_not()
    {
        var project = Usual().Failing("web a 1.2.0", "install");
        project.Yarn.Unfetchable["b@1.2.0"] = new LockfileAnswer(Failure: "b: 404");
        Assert.Equal(
            ["install", "install"],
            project.Records("upgrade --verify=check", "culprit").Select(each => $"{each["step"]}")
        );
        Assert.Equal("web a 1.0.1, web b 1.0.1, web c 1.2.0", project.Installed);

        project = Usual();
        project.Yarn.Unfetchable["b@1.2.0"] = new LockfileAnswer(Failure: "b: 503", IsOutage: true);
        Assert.Equal(
            "A package cannot be fetched, so nothing was changed: b: 503",
            project.Refuses("upgrade --verify=check")
        );
    }

    [Theory]
    [InlineData("", "3600 3600 200 600 200")]
    [InlineData("\n    timeout: 7", "7 7 7 7 7")]
    public void A_step_may_take_ten_times_its_longest_run_or_its_timeout(string timeout, string limits)
    {
        var project = Usual($"verify:\n  - run: check{timeout}\n");
        project.Yarn.Steps = run =>
            run.Words[0] == "exec" && project.Yarn.Installed["web b"] == "1.2.0"
                ? new RunAnswer(false, Milliseconds: 999_999, IsTimedOut: true)
                : null;
        Assert.Contains("'check' hangs (stopped after ", project.Ok("upgrade b --verify"));
        Assert.Equal(
            limits,
            string.Join(' ', project.Yarn.Ran.Where(run => run.Words[0] == "exec").Select(run => run.Timeout))
        );
    }

    [Theory]
    [InlineData("", "upgrade --verify", "There is nothing to verify with")]
    [InlineData("verify: [{each: tset}]\n", "upgrade --verify", "no workspace has that script. Did you mean 'test'?")]
    [InlineData("", "upgrade --verify=echo\ncheck", "Join the lines of --verify")]
    [InlineData("", "upgrade --verify=check --check", "Drop one")]
    [InlineData("", "upgrade --verify=check --mode=update-lockfile", "Drop --mode")]
    [InlineData("", "audit --verify=check", "Add --fix")]
    public void What_cannot_be_verified_is_refused(string more, string line, string message) =>
        Assert.Contains(message, Usual(more).WithScript("test", "web").Refuses(line));

    [Fact]
    public void A_step_of_several_lines_is_refused_at_its_place()
    {
        var project = Usual("verify:\n  - run: |\n      check\n");
        project.Edit("catalogs.yml", "check", "echo checking\n      check");
        Assert.StartsWith(
            "catalogs.yml:7:10: error: Yarn's shell starts no command",
            project.Refuses("upgrade --verify")
        );
    }

    [Fact]
    public void Steps_run_only_under_the_flag_which_falls_back_on_the_test_script()
    {
        var project = Usual("verify: [{run: check}]\n");
        project.Ok("upgrade");
        Assert.Empty(project.Yarn.Ran);
        Assert.Contains("Verified by 'yarn test'", Usual().WithScript("test", ".").Ok("upgrade --verify b"));
    }

    [Fact]
    public void The_steps_of_an_import_never_run()
    {
        var source = $"{Sources.Root("a: ^1.0.0")}verify:\n  - run: theirs\n";
        var project = Sources.Importing(source, Sources.Root("b: ^1.0.0"), "web: a catalog:, b catalog:");
        project.Install("b@^1.0.0 1.0.0");
        Assert.Contains("There is nothing to verify with", project.Refuses("upgrade --verify"));
        Assert.Empty(project.Yarn.Ran);
    }

    [Fact]
    public void A_security_fix_that_fails_stays_open_says_why_and_gets_no_line()
    {
        var project = Usual().Warn("a", "<1.0.1").Warn("b", "<1.0.1").Failing("web b 1.0.1");
        var output = project.Run("audit --fix --verify=check");
        Assert.Equal(1, output.ExitCode);
        Assert.Contains("no fix    with b 1.0.1, 'check' fails", output.Text);
        Assert.Contains("Fixed 1 advisory, but not 1 more", output.Text);
        Assert.Equal("web a 1.0.1, web b 1.0.0, web c 1.0.0", project.Installed);
        Assert.DoesNotContain("skip", project.Catalogs);
    }

    [Fact]
    public void Whatever_fails_the_files_end_as_the_last_run_saw_them_and_a_second_upgrade_changes_nothing()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            string[] versions = ["1.0.1", "1.2.0", "2.0.0", "9.0.0", "9.0.0"];
            var project = new Monorepo(
                Entries,
                "web: a catalog:, b catalog:, d 1.0.0",
                "api: c catalog:, d ~1.0.0, a catalog:"
            ).Publish("d", Monorepo.Usual);
            if (random.Next(2) == 0)
                project.PublishTogether(Monorepo.Usual, "b", "d");
            project.Install("a@^1.0.0 1.0.0", "b@^1.0.0 1.0.0", "c@^1.0.0 1.0.0", "d@~1.0.0 1.0.0");
            var limits = "a b c d".Split(' ').ToDictionary(name => name, _ => versions[random.Next(versions.Length)]);
            Dictionary<string, string>? passed = null;
            project.Yarn.Steps = run =>
            {
                var fails =
                    run.Words[0] == "exec"
                    && project.Yarn.Installed.Any(each =>
                        string.CompareOrdinal(each.Value, limits[each.Key[4..]]) >= 0
                    );
                passed = fails ? null : project.OwnFiles();
                return fails ? new RunAnswer(false) : null;
            };

            project.Ok("upgrade --allow=major --verify=check");
            Assert.Equal(passed, project.OwnFiles());
            Assert.Equal(
                limits["c"] switch
                {
                    "1.0.1" => "1.0.0",
                    "1.2.0" => "1.0.1",
                    "2.0.0" => "1.2.0",
                    _ => "2.1.0",
                },
                project.Yarn.Installed["api c"]
            );
            project.Ok("upgrade --allow=major");
            Assert.Equal(passed, project.OwnFiles());
        }
    }
}
