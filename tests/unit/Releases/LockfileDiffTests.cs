using Catalogs.Project.Installed;

namespace Catalogs.Tests.Releases;

/// <summary>What moved in yarn.lock, and what <c>diff</c> says of it.</summary>
public class LockfileDiffTests
{
    [Theory]
    [InlineData("a@npm:^1 1.0.0", "a@npm:^1.0 1.0.0", "")]
    [InlineData("a@npm:^1 1.0.0", "a@npm:^1 1.2.0", "a 1.0.0 1.2.0")]
    [InlineData("a@npm:^1 1.0.0", "@s/b@npm:^1 1.0.0", "@s/b - 1.0.0; a 1.0.0 -")]
    [InlineData("a@npm:^1 1.0.0; a@npm:^1.2 1.2.0", "a@npm:^1, a@npm:^1.2 1.2.0", "a 1.0.0 1.2.0")]
    [InlineData("a@npm:^1 1.0.0; a@npm:^2 2.0.0", "a@npm:^1.1 1.1.0", "a 1.0.0 1.1.0; a 2.0.0 -")]
    [InlineData("a@npm:^1 1.0.0; a@npm:^2 2.0.0", "a@npm:^2.1 2.1.0; a@npm:^3 3.0.0", "a 1.0.0 3.0.0; a 2.0.0 2.1.0")]
    [InlineData("old@npm:a@^1 1.0.0", "old@npm:a@^1 1.2.0", "a 1.0.0 1.2.0")]
    [InlineData("a@npm:^1 1.0.0", "a@npm:^1 1.0.0; a@patch:a@npm%3A^1#./p.patch 1.0.0", "")]
    [InlineData("w@workspace:w 0.0.0-use.local", "v@workspace:v 0.0.0-use.local", "")]
    public void Packages_move_come_and_go(string before, string after, string expected)
    {
        var changes = LockfileChanges.Between(
            new LockedVersions(Locking(before)).Lines,
            new LockedVersions(Locking(after)).Lines
        );
        Assert.Equal(
            expected,
            string.Join("; ", changes.Select(each => $"{each.Package} {each.From ?? "-"} {each.To ?? "-"}"))
        );
    }

    [Fact]
    public void An_upgrade_of_the_lockfile_alone_is_shown_in_every_format()
    {
        using var project = Installed("a@npm:^1.0.0 1.0.0; x@npm:^1 1.0.0");
        project.Files["yarn.lock"] = Locking("a@npm:^1.0.0 1.2.0; y@npm:^1 1.0.0");

        Assert.Equal(
            $"""
            yarn.lock:
              a: 1.0.0 → 1.2.0 (minor)
              x: 1.0.0 → none
              y: none → 1.0.0

            Since {BaseOf(project)}: 0 entries changed, 0 workspaces affected, 3 changes in yarn.lock alone
            """,
            project.Files.Run("diff").Output
        );
        Assert.Equal(
            """
            3 changes in yarn.lock alone:

            | Package | From | To | Level |
            | --- | --- | --- | --- |
            | `a` | `1.0.0` | `1.2.0` | minor |
            | `x` | `1.0.0` | none |  |
            | `y` | none | `1.0.0` |  |
            """,
            project.Files.Run("diff --format=markdown").Output
        );
        Assert.StartsWith(
            """{"type":"lockfile","package":"a","from":"1.0.0","to":"1.2.0","bump":"minor","downgrade":false}""",
            project.Files.Run("diff --json").Output
        );
    }

    [Theory]
    [InlineData("^2.0.0", "2.1.0", false)]
    [InlineData("^1.0.1", "1.0.1", false)]
    [InlineData("^1.0.1", "1.9.0", true)]
    public void A_version_that_follows_its_range_is_not_shown_twice(string range, string version, bool isShown)
    {
        using var project = Installed("a@npm:^1.0.0 1.0.0");
        project.Files.EditSource("^1.0.0", range);
        project.Files.Run("apply");
        project.Files["yarn.lock"] = Locking($"a@npm:{range} {version}");
        Assert.Equal(isShown, project.Files.Run("diff").Output.Contains("yarn.lock"));
    }

    [Fact]
    public void A_large_lockfile_is_folded_below_the_ranges_and_fits_a_comment()
    {
        using var project = Installed("a@npm:^1.0.0 1.0.0");
        project.Files.EditSource("^1.0.0", "^0.9.0");
        project.Files.Run("apply");
        project.Files["yarn.lock"] = Locking(
            string.Join("; ", Enumerable.Range(0, 4000).Select(n => $"p{n}@npm:1 1.0.0"))
        );

        var markdown = project.Files.Run("diff --format=markdown").Output;
        Assert.Contains("| major downgrade | `web` |\n\n<details><summary>4000 changes in yarn.lock alone", markdown);
        Assert.Matches(@"</details>\n\nLeft out to fit a comment: \d+ of 4000 changes in yarn.lock\.", markdown);
        Assert.InRange(markdown.Length, 55_000, 65_536);
    }

    [Fact]
    public void A_lockfile_that_cannot_be_read_is_not_taken_for_unchanged()
    {
        using var project = Installed("a@npm:^1.0.0 1.0.0");
        project.Files["yarn.lock"] = "{\n  \"entries\": {}\n}\n";
        Assert.Contains(
            "yarn.lock cannot be read, so what moved in it is not shown.",
            project.Files.Run("diff").Output
        );
    }

    private static ReleasedProject Installed(string locked)
    {
        var project = new ReleasedProject(new() { ["web"] = ReleasedProject.Using("a") });
        project.Files["yarn.lock"] = Locking(locked);
        project.Files.Commit();
        project.Files.Git("branch --force main");
        return project;
    }

    private static string BaseOf(ReleasedProject project) => project.Files.Git("rev-parse main")[..7];

    /// <param name="packages">Each as its ranges and then its version, with semicolons between them.</param>
    private static string Locking(string packages) =>
        string.Concat(
            packages
                .Split("; ")
                .Select(each => $"\"{each[..each.LastIndexOf(' ')]}\":\n  version: {each.Split(' ')[^1]}\n\n")
        );
}
