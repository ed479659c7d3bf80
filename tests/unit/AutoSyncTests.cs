namespace Catalogs.Tests;

public class AutoSyncTests
{
    private const string List = "options: {sync: auto}\nlist:\n  root:\n    a: ^1\n    m: ^1\n    z: ^1\n";
    private const string Record = ".yarn/catalogs/in-step";

    [Theory]
    [InlineData("main", "merge older")]
    [InlineData("older", "merge main")]
    [InlineData("older", "merge --no-commit main")]
    [InlineData("older", "rebase main")]
    public void A_rollback_outlasts_an_older_branch(string start, string how)
    {
        using var project = new GitProject(List);
        project.Git("checkout -b older");
        project.Rc = "nodeLinker: pnp\n" + project.Rc;
        project.Commit();
        project.Git("checkout main");
        BumpAndPull(project);
        project.Git("revert --no-edit HEAD~");
        project.Refuses(project.Sync);

        project.Git($"checkout {start}");
        project.Sync();
        project.Git(how);
        project.Refuses(project.Sync);
        Assert.Equal(new Ran(0, List), project.Pull() with { Output = project.Source });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_rollback_outlasts_another_edit_in_its_commit_and_a_record_from_before_the_bump(bool isCommitted)
    {
        using var project = new GitProject(List);
        var record = project[Record];
        BumpAndPull(project);
        project.Git("revert --no-commit HEAD~");
        project.EditSource("z: ^1", "z: ^2");
        if (isCommitted)
            project.Commit();
        project.Refuses(project.Sync);
        project[Record] = record;
        project.Refuses(project.Sync);
        project.EditSource("a: ^2", "a: ^3");
        project.Refuses(project.Sync);
    }

    [Fact]
    public void A_rollback_is_not_undone_where_a_shallow_clone_hides_it()
    {
        using var project = new GitProject(List);
        var record = project[Record];
        BumpAndPull(project);
        project.Git("revert --no-edit HEAD~");
        project.MoveTo("clone --depth=1");
        project.Refuses(project.Sync);
        Directory.CreateDirectory(Path.Join(project.Root, ".yarn/catalogs"));
        project[Record] = record;
        project.Refuses(project.Sync);
    }

    [Fact]
    public void A_rollback_of_a_pull_that_was_not_committed_stays()
    {
        using var project = new GitProject(List);
        BumpAndPull(project);
        project.Git("reset HEAD~");
        project.Git("revert --no-edit HEAD");
        project.Refuses(project.Sync);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_first_edit_after_init_is_applied(bool isCommitted)
    {
        using var project = Initialised();
        project.EditSource("a: ^2", "a: ^3");
        if (isCommitted)
            project.Commit();
        AssertApplies(project);
        project.EditSource("a: ^3", "a: ^4");
        AssertApplies(project);
    }

    [Fact]
    public void A_bump_that_arrives_after_init_is_not_undone()
    {
        using var project = Initialised();
        project.EditRc("a: ^2", "a: ^3");
        project.Git("commit -m Bot .yarnrc.yml");
        project.Refuses(project.Sync);
        project.Commit();
        project.Refuses(project.Sync);
    }

    [Fact]
    public void An_entry_that_was_just_pulled_can_be_edited()
    {
        using var project = new GitProject(List);
        BumpAndPull(project);
        project.Git("reset HEAD~");
        project.EditSource("a: ^2", "a: ^3");
        AssertApplies(project);
    }

    [Fact]
    public void An_edit_that_was_applied_on_another_branch_can_be_made_again()
    {
        using var project = new GitProject(List);
        project.Git("checkout -b work");
        project.CommitApplied(GitProject.Edited(List, "a: ^1", "a: ^2"));
        File.SetLastWriteTimeUtc(Path.Join(project.Root, Record), DateTime.UtcNow.AddMinutes(-1));
        project.Git("checkout main");
        project.EditSource("a: ^1", "a: ^2");
        AssertApplies(project);
    }

    [Theory]
    [InlineData("^1", "^2")]
    [InlineData("a: ^1", "a: ^2")]
    public void An_edit_of_the_rc_that_another_branch_has_too_is_not_overwritten(string from, string to)
    {
        using var project = new GitProject(List);
        project.Git("checkout -b work");
        project.CommitApplied(GitProject.Edited(List, from, to));
        File.SetLastWriteTimeUtc(Path.Join(project.Root, Record), DateTime.UtcNow.AddMinutes(-1));
        project.Git("checkout main");
        project.EditRc("a: ^1", "a: ^2");
        project.Refuses(project.Sync);
    }

    [Fact]
    public void A_merge_of_a_new_child_with_a_bump_of_its_parent_is_applied()
    {
        using var project = new GitProject(List);
        project.Git("checkout -b work");
        project.CommitApplied(List + "  root/x: {}\n");
        project.Git("checkout main");
        project.CommitApplied(GitProject.Edited(List, "a: ^1", "a: ^2"));
        project.Git("merge work");
        AssertApplies(project);
    }

    [Fact]
    public void An_rc_that_git_ignores_is_judged_by_the_record()
    {
        using var project = new GitProject { [".gitignore"] = ".yarnrc.yml\n" };
        project.CommitApplied(List);
        project.EditSource("a: ^1", "a: ^2");
        AssertApplies(project);
        project.EditRc("  z: ^1\n", "");
        project.Refuses(project.Sync);
    }

    private static GitProject Initialised()
    {
        var project = new GitProject { Rc = "catalog:\n  a: ^1\n" };
        project.Commit();
        project.EditRc("^1", "^2");
        project.Commit();
        Assert.Equal(0, project.Run("init").ExitCode);
        return project;
    }

    /// <summary>In a commit each.</summary>
    private static void BumpAndPull(GitProject project)
    {
        project.EditRc("a: ^1", "a: ^2");
        project.Commit();
        Assert.Equal(0, project.Pull().ExitCode);
        project.Commit();
    }

    private static void AssertApplies(GitProject project)
    {
        var source = project.Source;
        Assert.Equal(0, project.Sync().ExitCode);
        Assert.Equal(source, project.Source);
        project.AssertUpToDate();
    }
}
