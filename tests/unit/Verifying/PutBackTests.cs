using System.Text.Json.Nodes;
using Catalogs.Yarn;
using static Catalogs.Tests.Trying;

namespace Catalogs.Tests;

/// <summary>The files on trial are put back after an interruption or a kill, and other edits stay.</summary>
public class PutBackTests
{
    private const string Note = ".yarn/catalogs/unverified";

    [Fact]
    public void An_interruption_at_any_point_puts_the_files_and_the_install_back()
    {
        var whole = Usual().Failing("web b 1.2.0");
        whole.Ok("upgrade --verify=check");
        foreach (var count in Enumerable.Range(1, whole.Yarn.Ran.Count))
        {
            var project = Usual().Failing("web b 1.2.0");
            var steps = project.Yarn.Steps;
            project.Yarn.Steps = run =>
                project.Yarn.Ran.Count == count ? new RunAnswer(false, IsInterrupted: true) : steps(run);
            Assert.Equal("Interrupted. Nothing was changed.", project.RefusesAfterTrying("upgrade --verify=check"));
        }
    }

    [Fact]
    public void The_lock_is_free_while_a_step_runs_and_what_the_user_saves_meanwhile_stays()
    {
        var project = Usual().Failing("web b 1.2.0");
        var steps = project.Yarn.Steps;
        project.Yarn.Steps = run =>
        {
            Assert.False(project.IsLocked);
            if (project.Yarn.Ran.Count == 2)
                project.Files.Texts["catalogs.yml"] = project.Catalogs.Replace("  root:\n", "  root:\n    # mine\n");
            return steps(run);
        };
        project.Ok("upgrade --verify=check");
        Assert.StartsWith("list:\n  root:\n    # mine\n    a: ^1.2.0\n    b: ^1.0.1\n", project.Catalogs);
    }

    [Fact]
    public void After_a_kill_the_next_edit_puts_the_files_back_and_a_reader_warns()
    {
        var (project, before) = Killed();
        project.Files.Texts["catalogs.yml"] += "# later\n";
        Assert.Contains("the files still have those", project.Ok("list"));
        Assert.Contains("This has put back", project.Ok("apply"));
        before["catalogs.yml"] += "# later\n";
        Assert.Equal(before, project.OwnFiles());
        Assert.DoesNotContain("killed", project.Ok("apply"));
    }

    [Fact]
    public void The_note_of_a_command_that_still_runs_is_left_alone()
    {
        var (project, _) = Killed();
        project.IsOwnedElsewhere = true;
        var onTrial = project.Catalogs;
        Assert.DoesNotContain("killed", project.Ok("apply"));
        Assert.Contains("Another upgrade is trying versions", project.Refuses("upgrade --allow=major --verify=check"));
        Assert.Equal(onTrial, project.Catalogs);
    }

    [Fact]
    public void A_line_that_was_edited_since_a_kill_is_never_overwritten()
    {
        var (project, _) = Killed();
        project.Files.Texts["catalogs.yml"] = project.Catalogs.Replace("b: ^1.2.0", "b: ~1.2.0");
        Assert.Contains("catalogs.yml cannot be put back", project.Refuses("upgrade"));
        project.Files.Texts.Remove(Note);
        project.Ok("apply");
    }

    [Theory]
    [InlineData("../.bashrc\tQQ==\t\n")]
    [InlineData("catalogs.yml\tnot base64!\t\n")]
    public void A_note_that_is_not_ours_writes_nothing(string note)
    {
        var project = Usual();
        project.Files.Texts[Note] = note;
        Assert.Contains("cannot be read", project.Refuses("apply"));
    }

    [Fact]
    public void A_manifest_that_a_step_lays_out_anew_keeps_that_and_gets_the_range_that_passes()
    {
        var project = new Monorepo("list: {}\n", "web: a 1.0.0, b 1.0.0").Install().Failing("web b 1.2.0");
        var (steps, texts) = (project.Yarn.Steps, project.Files.Texts);
        const string Manifest = "packages/web/package.json";
        project.Yarn.Steps = run =>
        {
            texts[Manifest] = JsonNode
                .Parse(texts[Manifest])!
                .ToJsonString(
                    new()
                    {
                        WriteIndented = true,
                        IndentSize = 7,
                        NewLine = "\n",
                    }
                );
            return steps(run);
        };
        project.Ok("upgrade --verify=check");
        Assert.Equal("web a 1.2.0, web b 1.0.1", project.Installed);
        Assert.Contains($"\"a\": \"1.2.0\",\n{new string(' ', 14)}\"b\": \"1.0.1\"", texts[Manifest]);
    }

    [Fact]
    public void A_range_that_is_edited_while_it_is_on_trial_is_never_overwritten()
    {
        var project = new Monorepo("list: {}\n", "web: b 1.0.0").Install();
        project.Yarn.Steps = _ =>
        {
            project.Files.Texts["packages/web/package.json"] = """{"name": "web", "dependencies": {"b": "~1.2.0"}}""";
            return new RunAnswer(false);
        };
        Assert.Contains("packages/web/package.json cannot be put back", project.Run("upgrade --verify=check").Text);
        Assert.Contains("~1.2.0", project.Files.Texts["packages/web/package.json"]);
    }

    /// <summary>A project with the files that a step saw, and those that it had before.</summary>
    private static (Monorepo, Dictionary<string, string>) Killed()
    {
        var (tried, left) = (Usual(), Usual());
        var before = left.OwnFiles();
        tried.Yarn.Steps = _ =>
        {
            foreach (var (name, text) in tried.Files.Texts)
                left.Files.Texts[name] = text;
            return null;
        };
        tried.Ok("upgrade --verify=check");
        return (left, before);
    }
}
