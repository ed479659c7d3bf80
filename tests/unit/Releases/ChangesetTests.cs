using Catalogs.Model;
using static Catalogs.Tests.Releases.ReleasedProject;

namespace Catalogs.Tests.Releases;

public class ChangesetTests
{
    private const string A = "- a from ^1.0.0 to ^2.0.0";
    private const string B = "- b from ^1.0.1 to ^2.0.1";

    private static readonly string OwnName =
        $".changeset/catalogs-{Fingerprint.Of("refs/heads/work")[..8]}-00000000.md";

    private static ReleasedProject Bumped(string config = "{}", string tool = "^2.0.0")
    {
        var project = new ReleasedProject(
            new()
            {
                ["docs"] = Using("a", "b"),
                ["secret"] = Using("b") + ", \"private\": true",
                ["w0"] = Using("a"),
                ["w1"] = Using("a"),
            },
            config,
            tool
        );
        project.Bump("^1.0.", "^2.0.");
        return project;
    }

    [Fact]
    public void Packages_that_share_their_changes_share_a_file()
    {
        using var project = Bumped();
        project.Release();
        Assert.Equal([$"docs {A} {B}", $"w0 w1 {A}"], project.Summaries);
    }

    [Theory]
    [InlineData("""{"ignore": ["@(w1|docs)"]}""", "^2.0.0", "w0")]
    [InlineData("""{"ignore": ["!(w0)"]}""", "^2.0.0", "w0")]
    [InlineData("""{"ignore": ["!w0"]}""", "^2.0.0", "w0")]
    [InlineData("""{"ignore": ["!w0"]}""", "^3.0.0", "docs w0 w1")]
    [InlineData("""{"ignore": ["!w0"], "$schema": "/@changesets/config@4.1.0/schema.json"}""", "latest", "docs w0 w1")]
    [InlineData("""{"ignore": ["w*", "!w[0-1]", "w1"]}""", "^3.0.0", "docs w0")]
    [InlineData("""{"privatePackages": {"version": true}}""", "^2.0.0", "docs secret w0 w1")]
    [InlineData("""{"privatePackages": true}""", "^3.0.0", "docs secret w0 w1")]
    [InlineData("""{"privatePackages": {"tag": true}}""", "^2.0.0", "docs w0 w1")]
    [InlineData("""{"privatePackages": false, "ignore": null}""", "^2.0.0", "docs w0 w1")]
    public void The_config_decides_which_packages_are_released(string config, string tool, string released)
    {
        using var project = Bumped(config, tool);
        project.Files.Yarn = new FakeYarn(new MemoryFiles([]));
        project.Release();
        Assert.Equal(released, string.Join(' ', project.Summaries.Select(each => each.Split(" - ")[0])));
    }

    [Theory]
    [InlineData("""{"ignore": ["@(w1|docs)"]}""", "1:13", "Run this command as 'yarn catalogs diff --changeset'")]
    [InlineData("""{"ignore": ["(?!w1)*"]}""", "1:13", "Write it as several simpler patterns or names.")]
    [InlineData("""{"ignore": "w1"}""", "1:2", "Make it a list of names and patterns.")]
    [InlineData("""{"privatePackages": {"version": "yes"}}""", "1:2", "cannot read this 'privatePackages'")]
    [InlineData("""{"baseBranch": "trunk"}""", "1:16", "baseBranch. git knows none of the base refs 'trunk'")]
    [InlineData("""{"ignore": [}""", "1:13", "JSON")]
    public void A_config_that_cannot_be_followed_is_refused_at_its_place(string config, string place, string words)
    {
        using var project = Bumped(config);
        var ran = project.Diff();
        Assert.Equal(1, ran.ExitCode);
        Assert.Contains($".changeset/config.json:{place}", ran.Output);
        Assert.Contains(words, ran.Output);
        Assert.Empty(project.Changesets);
        Assert.Equal(0, project.Files.Run("diff").ExitCode);
    }

    [Fact]
    public void BaseBranch_serves_where_nothing_else_names_the_base()
    {
        using var project = Bumped("""{"baseBranch": "develop"}""");
        project.Files.Commit();
        project.Files.Git("update-ref refs/remotes/origin/develop HEAD");
        project.Bump("^2.0.1", "^3.0.1");
        project.Release();
        Assert.Equal(["docs - b from ^2.0.1 to ^3.0.1"], project.Summaries);

        string[] sinceMain = [$"docs {A} - b from ^1.0.1 to ^3.0.1", $"w0 w1 {A}"];
        project.Release(since: "main");
        Assert.Equal(sinceMain, project.Summaries);
        project.Files.Rc += "changesetBaseRefs: [main]\n";
        project.Release();
        Assert.Equal(sinceMain, project.Summaries);
    }

    [Fact]
    public void The_one_file_of_an_earlier_version_passes_while_it_is_true_and_a_run_splits_it()
    {
        var names = Enumerable.Range(0, 10).Select(number => $"w{number}").ToList();
        var workspaces = names.ToDictionary(name => name, _ => Using("a"));
        using var project = new ReleasedProject(new(workspaces) { ["docs"] = Using("b") });
        project.Bump("^1.0.", "^2.0.");
        project.Write(
            OwnName,
            $"---\n\"docs\": patch\n{string.Concat(names.Select(name => $"\"{name}\": patch\n"))}---\n\n"
                + "Update dependencies:\n\n"
                + "- `a` from `^1.0.0` to `^2.0.0` in `w0`, `w1`, `w2`, `w3`, `w4`, `w5`, `w6`, `w7` and 2 more\n"
                + "- `b` from `^1.0.1` to `^2.0.1` in `docs`\n"
        );
        project.Files.Commit();
        foreach (var place in new[] { "--detach", "work" })
        {
            project.Files.Git($"checkout {place}");
            Assert.EndsWith($"✓ {OwnName} is up to date", project.Diff(check: true).Output);
            project.Bump("^2.0.1", "^2.1.1");
            Assert.Equal(1, project.Diff(check: true).ExitCode);
            project.Bump("^2.1.1", "^2.0.1");
        }

        Assert.Contains($"✓ Removed {OwnName}", project.Diff().Output);
        Assert.Equal([$"docs {B}", $"{string.Join(' ', names)} {A}"], project.Summaries);
    }

    [Fact]
    public void A_formatter_does_not_make_a_file_stale()
    {
        using var project = Bumped();
        project.Release();
        foreach (var (name, text) in project.Changesets)
            project.Write(name, text.Replace('"', '\'').Replace("\n", "\r\n"));
        Assert.Equal(0, project.Diff(check: true).ExitCode);
    }

    [Fact]
    public void A_file_that_was_reworded_is_stale_and_is_rewritten_under_its_name()
    {
        using var project = Bumped();
        project.Release();
        var written = project.Changesets;
        project.Write(written.First().Key, written.First().Value + "More\n");
        Assert.Equal(1, project.Diff(check: true).ExitCode);
        project.Release();
        Assert.Equal(written, project.Changesets);
    }

    [Fact]
    public void A_check_with_no_branch_notices_a_file_that_is_left_over()
    {
        using var project = new ReleasedProject(new() { ["api"] = Using("b"), ["web"] = Using("a") });
        project.Bump("^1.0.", "^2.0.");
        project.Release();
        project.Bump("^2.0.1", "^1.0.1");
        project.Files.Commit();
        project.Files.Git("checkout --detach");
        var left = project.Changesets.Single(file => file.Value.Contains("api")).Key;
        Assert.Contains($"{left} is out of date", project.Diff(check: true).Output);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void What_a_prerelease_has_told_is_neither_touched_nor_told_again(int version)
    {
        using var project = new ReleasedProject(new() { ["web"] = Using("a", "b") });
        Assert.Equal([$"web {A}"], Step("^1.0.0", "^2.0.0"));
        Assert.Equal([$"web {B}"], Step("^1.0.1", "^2.0.1"));
        Assert.Equal(["web - a from ^2.0.0 to ^1.0.0"], Step("^2.0.0", "^1.0.0"));
        Assert.Equal([$"web {A}"], Step("^1.0.0", "^2.0.0"));
        Assert.Equal(4, Directory.GetFiles(project.Files.Root, "catalogs-*.md", SearchOption.AllDirectories).Length);

        List<string> Step(string from, string to)
        {
            var before = project.Summaries.ToList();
            project.Bump(from, to);
            project.Release();
            var written = project.Summaries.ToList();
            Assert.All(before, each => Assert.True(written.Remove(each)));
            project.Prerelease(version);
            Assert.Equal(0, project.Diff(check: true).ExitCode);
            return written;
        }
    }

    [Theory]
    [InlineData(40, 60, "the names of workspaces after a row's first 10.")]
    [InlineData(2, 1500, "changed entries; ")]
    public void Markdown_fits_into_a_comment_and_says_what_it_left_out(int workspaces, int entries, string words)
    {
        var packages = Enumerable.Range(0, entries).Select(number => $"package-{number}").ToArray();
        using var project = new ReleasedProject(
            Enumerable
                .Range(0, workspaces)
                .ToDictionary(number => $"@scope/a-rather-long-name-of-a-workspace-{number}", _ => Using(packages)),
            catalogs: $"list:\n  root:\n{string.Concat(packages.Select(name => $"    {name}: ^1.0.0\n"))}"
        );
        project.Bump("^1.0.0", "^2.0.0");
        var output = project.Files.Run("diff --format=markdown").Output;
        var lines = output.Split('\n');
        Assert.InRange(output.Length, 30_000, 61_000);
        Assert.StartsWith("Left out to fit a comment: ", lines[^1]);
        Assert.Contains(words, lines[^1]);

        var lost = entries - lines.Count(line => line.Contains("| dependencies |"));
        Assert.Equal(lost > 0, lines[^1].Contains($" {lost} of {entries} rows"));
    }
}
