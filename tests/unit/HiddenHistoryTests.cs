namespace Catalogs.Tests;

public class HiddenHistoryTests
{
    private const string List = "list:\n  root:\n    a: ^1\n    z: ^1\n";
    private const string Hidden = "git does not show the history, which tells who edited what. ";

    [Theory]
    [InlineData("HEAD~2:./catalogs.yml")]
    [InlineData("HEAD~1:./.yarnrc.yml")]
    [InlineData("HEAD~2^{tree}")]
    [InlineData("HEAD~1")]
    [InlineData("index")]
    [InlineData("config")]
    [InlineData("refs/heads/main")]
    public void Pull_refuses_where_git_fails_and_force_takes_the_rc(string damaged)
    {
        using var project = EditedInBoth();
        Damage(project, damaged);
        var output = project.Refuses(() => project.Pull());
        Assert.StartsWith(Hidden, output);
        Assert.Contains("'yarn catalogs pull --force' to take what .yarnrc.yml has", output);
        Assert.Equal(0, project.Pull(force: true).ExitCode);
        Assert.Equal(List.Replace("z: ^1", "z: ^2"), project.Source);
    }

    [Fact]
    public void A_git_that_cannot_start_matters_only_in_a_repository()
    {
        var project = new Monorepo(List);
        project.Files.Texts["catalogs.yml"] = List.Replace("a: ^1", "a: ^3");
        project.Files.Texts[".git/HEAD"] = "";
        Assert.StartsWith(
            $"{Hidden}Run the command where git can start: There is no git here",
            project.Refuses("pull")
        );
        project.Files.Texts.Remove(".git/HEAD");
        Assert.Contains("Nothing says which file was edited", project.Ok("pull"));
    }

    [Fact]
    public void Automatic_applying_trusts_no_record_from_before_a_checkout()
    {
        using var project = new GitProject("options:\n  sync: auto\n" + List);
        // Both files are replaced, and the rc is rolled back to what the record has.
        var rc = project.Rc;
        project.EditSource("z: ^1", "z: ^2");
        project.EditRc("z: ^1", "z: ^2");
        project.Commit();
        project.Rc = rc;
        project.Commit();
        Damage(project, "config");
        Assert.Contains("is out of date", project.Refuses(project.Sync));
    }

    [Fact]
    public void Automatic_applying_needs_no_git_for_an_edit_since_the_record()
    {
        using var project = new GitProject("options:\n  sync: auto\n" + List);
        File.SetLastWriteTimeUtc(Path.Join(project.Root, ".yarnrc.yml"), DateTime.UtcNow.AddMinutes(-1));
        Damage(project, "config");
        project.EditSource("z: ^1", "z: ^2");
        Assert.Equal(0, project.Sync().ExitCode);
        Assert.Contains("z: ^2", project.Rc);
    }

    [Fact]
    public void Import_applies_nothing_over_an_rc_that_may_have_been_edited()
    {
        using var project = EditedInBoth();
        project["shared.yml"] = "list:\n  root:\n    s: ^1\n";
        project.Source = "imports:\n  - from: ./shared.yml\n" + project.Source;
        Damage(project, "config");
        Assert.Contains("saved but not applied", project.Run("import").Output);
        Assert.Contains("z: ^2", project.Rc);
    }

    [Fact]
    public void Merge_does_not_guess_which_file_was_edited()
    {
        using var project = EditedInBoth();
        Damage(project, "config");
        Assert.StartsWith(Hidden, project.Refuses(project.Merge));
    }

    [Fact]
    public void Merge_goes_by_the_markers_where_it_cannot_read_a_side()
    {
        using var project = new GitProject(List);
        project.Git("config merge.conflictStyle diff3");
        project.Git("checkout -b other");
        project.CommitApplied(List.Replace("a: ^1", "a: ^2"));
        project.Git("checkout main");
        project.CommitApplied(List.Replace("z: ^1", "z: ^2"));
        project.Conflict("merge other");
        Damage(project, "other:./catalogs.yml");
        Assert.Equal(0, project.Merge().ExitCode);
        Assert.Equal(List.Replace("^1", "^2"), project.Source);
        project.AssertUpToDate();
    }

    private static GitProject EditedInBoth()
    {
        var project = new GitProject(List);
        project.EditSource("a: ^1", "a: ^3");
        project.Commit();
        project.EditRc("z: ^1", "z: ^2");
        project.Commit();
        return project;
    }

    /// <summary>Spoils a file of the repository, or removes an object, as a partial clone lacks one.</summary>
    private static void Damage(GitProject project, string what)
    {
        var path = Path.Join(project.Root, "../.git", what);
        if (File.Exists(path))
        {
            File.WriteAllText(path, "[damaged");
            return;
        }
        path = Path.Join(project.Root, "../.git/objects", project.Git($"rev-parse {what}").Insert(2, "/"));
        File.SetAttributes(path, FileAttributes.Normal);
        File.Delete(path);
    }
}
