using static Catalogs.Tests.GitProject;

namespace Catalogs.Tests;

public class MergeTests
{
    private const string Unsorted = "list:\n  s:\n    z: ^1 # last\n    a: ^1\n    b: ^1\n    c: ^1\n";
    private const string Sorted = "list:\n  s:\n    a: ^1\n    b: ^1\n    c: ^1\n    z: ^1 # last\n";
    private const string Child = "list:\n  s:\n    a: ^1\n  s/c:\n    a: ^5\n";

    private static readonly string Bumped = Edited(Unsorted, "c: ^1", "c: ^2");
    private static readonly string Both = Edited(Sorted, "c: ^1", "c: ^2");

    public static TheoryData<string, string, bool> Ways =>
        new()
        {
            { "merge work", "merge", false },
            { "merge work", "zdiff3", true },
            { "merge --squash work", "diff3", false },
            { "rebase work", "merge", true },
            { "rebase --apply work", "diff3", true },
            { "cherry-pick work", "zdiff3", true },
            { "merge -s recursive work", "merge", true },
        };

    [Theory]
    [MemberData(nameof(Ways))]
    public void An_entry_that_one_side_moved_stays(string how, string style, bool isAdded)
    {
        using var project = Branched(Unsorted, Bumped, Sorted);
        project.Conflict($"-c merge.conflictStyle={style} {how}");
        if (isAdded)
            project.Git("add --all");
        AssertMerges(project, Both);
    }

    [Fact]
    public void So_it_does_in_a_linked_worktree_whose_files_have_other_line_ends()
    {
        using var project = Branched(Unsorted, Bumped, Sorted);
        project.Git("config core.autocrlf true");
        project.MoveTo("worktree add --detach");
        project.Conflict("rebase work");
        project.Git("add --all");
        AssertMerges(project, Both.ReplaceLineEndings("\r\n"));
    }

    [Fact]
    public void So_it_does_in_a_revert()
    {
        using var project = new GitProject(Sorted);
        project.CommitApplied(Unsorted);
        project.CommitApplied(Bumped);
        project.Conflict("revert HEAD~");
        project.Git("add --all");
        AssertMerges(project, Both);
    }

    [Fact]
    public void A_stash_is_merged_from_the_index_and_not_taken_for_the_merge_before_it()
    {
        using var project = Branched(Unsorted, Unsorted + "# Ours.\n", "# Theirs.\n" + Unsorted);
        project.Git("merge work");
        project.Source = Sorted;
        project.Git("stash");
        project.CommitApplied(Bumped);
        project.Git("reset --soft HEAD~");
        project.Git("commit --amend --no-edit");
        project.Conflict("stash pop");

        project.Git("add --all");
        Assert.Contains("git no longer says what the two sides started from", project.Refuses(project.Merge));
        project.Git("checkout --merge -- catalogs.yml");
        AssertMerges(project, Both);
    }

    [Fact]
    public void With_the_rc_alone_a_moved_entry_stays_too()
    {
        static string Rc(string list) =>
            "nodeLinker: pnp\n" + Edited(list, "list:", "catalogs:") + "# Why.\ninitScope: a\n";
        using var project = new GitProject();
        foreach (var (start, list) in new[] { ("-b base", Unsorted), ("-b work", Sorted), ("-b main base", Bumped) })
        {
            project.Git($"checkout {start}");
            project.Rc = Rc(list);
            project.Commit();
        }
        project.Conflict("merge work");
        Assert.Equal(0, project.Merge().ExitCode);
        Assert.Equal(Rc(Both), project.Rc);
    }

    [Fact]
    public void Skip_gets_the_lines_that_either_side_added_and_loses_the_one_that_an_upgrade_removed()
    {
        const string Passed = "  \"a@1.0.1\": crashes\n";
        const string Ours = "  \"b@>=2\": needs the old API # see the plugin\n";
        const string Theirs = "  \"c@1.2.0\": breaks the docs\n";
        using var project = Branched(
            $"skip:\n{Passed}{Sorted}",
            $"skip:\n{Passed}{Ours}{Sorted}",
            $"skip:\n{Theirs}{Sorted}"
        );
        project.Conflict("merge work");
        AssertMerges(project, $"skip:\n{Ours}{Theirs}{Sorted}");
    }

    [Fact]
    public void Two_sides_may_each_begin_a_skip()
    {
        const string Ours = "  \"a@1.0.1\": crashes\n";
        const string Theirs = "  \"a@1.0.2\": crashes too\n";
        using var project = Branched(Sorted, $"skip:\n{Ours}{Sorted}", $"skip:\n{Theirs}{Sorted}");
        project.Conflict("merge work");
        AssertMerges(project, $"skip:\n{Ours}{Theirs}{Sorted}");
    }

    [Fact]
    public void A_moved_group_stays()
    {
        const string Group = "  g:\n    x: ^1\n";
        using var project = Branched(
            Edited(Sorted, "list:\n", "list:\n" + Group),
            Edited(Sorted, "list:\n", "list:\n" + Group) + "    zz: ^1\n",
            Sorted + Group
        );
        project.Conflict("merge work");
        AssertMerges(project, Sorted + "    zz: ^1\n" + Group);
    }

    [Theory]
    [InlineData("merge work")]
    [InlineData("merge --no-commit work")]
    public void An_entry_that_one_side_removed_and_the_other_moved_goes_though_git_saw_no_conflict(string how)
    {
        var without = Edited(Unsorted, "    z: ^1 # last\n", "");
        using var project = Branched(Unsorted, without, Sorted);
        project.Git(how);
        Assert.Equal(Sorted, project.Source);
        AssertMerges(project, without);
    }

    [Fact]
    public void What_someone_put_in_a_merge_commit_stays()
    {
        using var project = Branched(Unsorted, Edited(Unsorted, "a: ^1", "a: ^2"), Edited(Unsorted, "    a: ^1\n", ""));
        project.Conflict("merge work");
        project.Git("checkout --ours .");
        project.Commit();
        AssertMerges(project, project.Source);
    }

    [Fact]
    public void What_the_user_has_settled_or_edited_stays_beside_a_move()
    {
        const string Rest = "  t:\n    p: ^1\n    q: ^1\n    r: ^1\n    s: ^1\n    x: ^1\n";
        using var project = Branched(
            Unsorted + Rest,
            Edited(Bumped, "z: ^1", "z: ^4") + Edited(Rest, "x: ^1", "x: ^2"),
            Sorted + Edited(Rest, "x: ^1", "x: ^3")
        );
        project.Conflict("merge work");
        project.EditSource("<<<<<<< HEAD\n    x: ^2\n=======\n    x: ^3\n>>>>>>> work\n", "    x: ^3 # Agreed.\n");
        project.EditSource("    q: ^1\n", "");
        project.EditSource("a: ^1", "a: ^9");
        var sorted = "list:\n  s:\n    a: ^9\n    b: ^1\n    c: ^2\n    z: ^4 # last\n";
        AssertMerges(project, sorted + "  t:\n    p: ^1\n    r: ^1\n    s: ^1\n    x: ^3 # Agreed.\n");
    }

    [Fact]
    public void Without_gits_own_result_an_edit_beside_a_move_is_refused()
    {
        using var project = Branched(Unsorted, Bumped, Sorted);
        project.Conflict("merge work");
        project.Git("checkout --merge -- catalogs.yml");
        project.EditSource("a: ^1", "a: ^9");
        Assert.StartsWith("catalogs.yml:5:1: error: One side moved lines of this file", project.Refuses(project.Merge));
    }

    [Fact]
    public void So_is_an_edit_of_a_line_that_the_markers_put_in_two_groups()
    {
        const string Entries = "    p: ^1\n    q: ^1\n    r: ^1\n";
        const string Long = "  s:\n    a: ^1\n    b: ^1\n    c: ^1\n    d: ^1\n    e: ^1\n";
        using var project = Branched(
            $"list:\n  g:\n{Entries}{Long}",
            $"list:\n  g: # Ours.\n{Entries}{Long}",
            $"list:\n  h:\n{Entries}{Long}  g:\n{Entries}"
        );
        project.Conflict("merge work");
        var left = project.Source;
        project.EditSource("    q: ^1\n    r: ^1\n  s:", "    r: ^1\n  s:");
        Assert.Contains("those edits cannot be told from git's", project.Refuses(project.Merge));
        project.Source = left;
        AssertMerges(project, $"list:\n  h:\n{Entries}{Long}  g: # Ours.\n{Entries}");
    }

    [Fact]
    public void Markers_that_repeat_a_key_are_not_trusted_without_git()
    {
        using var project = new TemporaryProject();
        project["catalogs.yml"] =
            "list:\n  s:\n    a: ^2\n<<<<<<< a\n    b: ^2\n||||||| b\n    a: ^1\n    b: ^1\n=======\n    b: ^3\n>>>>>>> c\n";
        var response = project.Run("merge");
        Assert.Equal(1, response.ExitCode);
        Assert.Contains("git no longer says what the two sides started from", response.Output.Split('\n')[0]);
    }

    [Fact]
    public void An_edit_that_both_made_is_no_repeat_in_zdiff3_markers_after_git_add()
    {
        var shared = Edited(Sorted, "a: ^1", "a: ^2");
        using var project = Branched(Sorted, Edited(shared, "b: ^1", "b: ^2"), Edited(shared, "c: ^1", "c: ^2"));
        project.Conflict("-c merge.conflictStyle=zdiff3 merge work");
        project.Git("add --all");
        AssertMerges(project, Edited(Edited(shared, "b: ^1", "b: ^2"), "c: ^1", "c: ^2"));
    }

    [Theory]
    [InlineData("merge work", "  s/c:\n")]
    [InlineData("rebase work", "  s/c:\n")]
    [InlineData("merge work", "  s/c: {}\n")]
    public void The_removal_of_a_last_entry_wins_over_a_comment_and_the_group_stays(string how, string emptied)
    {
        using var project = Branched(
            Child,
            Edited(Child, "  s/c:\n    a: ^5\n", emptied),
            Edited(Child, "^5", "^5 # why")
        );
        project.Conflict(how);
        AssertMerges(project, "list:\n  s:\n    a: ^1\n  s/c: {}\n");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_removed_group_that_the_other_side_added_to_is_a_dispute(bool keepsTheirs)
    {
        var (removed, added) = ("list:\n  s:\n    a: ^1\n", Child + "    # New.\n    n: ^1 # why\n");
        using var project = Branched(Child, removed, added);
        project.Conflict("merge work");
        var ran = project.Merge();
        Assert.Equal(1, ran.ExitCode);
        Assert.StartsWith(
            "Both sides changed the group 's/c': ours is removed, theirs is kept with 'n: ^1'.",
            ran.Output
        );
        Assert.Equal(
            $"{removed}<<<<<<< HEAD\n=======\n  s/c:\n    a: ^5\n    # New.\n    n: ^1 # why\n>>>>>>> work\n",
            project.Source
        );

        project.Keep(text => keepsTheirs ? text.Theirs : text.Ours);
        AssertMerges(project, keepsTheirs ? added : removed);
    }

    [Fact]
    public void A_group_that_the_sides_empty_between_them_stays_in_catalogs_yml_alone()
    {
        using var project = Branched(
            $"{Child}  t:\n    p: ^1\n    q: ^1\n",
            $"{Child}  t:\n    p: ^1\n",
            $"{Child}  t:\n    q: ^1\n"
        );
        project.Conflict("merge work");
        AssertMerges(project, Child + "  t: {}\n");
        Assert.DoesNotContain("  t:", project.Rc);
    }

    [Fact]
    public void A_child_that_inherited_our_side_of_a_dispute_follows_how_it_is_settled()
    {
        const string Theirs = "list:\n  s:\n    a: ^3\n  s/c: {}\n";
        using var project = Branched(Child, Edited(Child, "^1", "^2"), Theirs);
        project.Conflict("merge work");
        Assert.Equal(1, project.Merge().ExitCode);
        project.Keep(text => text.Theirs);
        AssertMerges(project, Theirs);
    }

    [Fact]
    public void A_REBASE_HEAD_that_git_left_behind_does_not_hide_a_merge_commit()
    {
        using var project = Branched(Unsorted, Edited(Unsorted, "z: ^1", "z: ^2"), Unsorted + "  s/x: {}\n");
        project.Git("update-ref REBASE_HEAD HEAD~");
        project.Git("merge work");
        AssertMerges(project, project.Source);
    }

    [Fact]
    public void Items_of_a_list_that_git_joined_stay_joined()
    {
        const string List = "options:\n  ignoredWorkspaces:\n    - p # One.\n    - q\n    - r\n    - s\n";
        using var project = Branched(
            List + Unsorted,
            Edited(List, "- p", "- pp") + Bumped,
            Edited(List, "- s\n", "- ss\n") + Sorted
        );
        project.Conflict("merge work");
        AssertMerges(project, Edited(Edited(List, "- p", "- pp"), "- s\n", "- ss\n") + Both);
    }

    [Fact]
    public void Markers_that_were_committed_are_merged_from_the_parents()
    {
        using var project = Branched(Unsorted, Bumped, Sorted);
        project.Conflict("merge work");
        project.Commit();
        AssertMerges(project, Both);
    }

    /// <summary>On main, with their side on the branch <c>work</c>.</summary>
    private static GitProject Branched(string common, string ours, string theirs)
    {
        var project = new GitProject(common);
        project.Git("checkout -b work");
        project.CommitApplied(theirs);
        project.Git("checkout main");
        project.CommitApplied(ours);
        return project;
    }

    private static void AssertMerges(GitProject project, string expected)
    {
        var ran = project.Merge();
        Assert.True(ran.ExitCode == 0, ran.Output);
        Assert.Equal(expected, project.Source);
        project.AssertUpToDate();
        Assert.Equal(new Ran(0, "✓ Nothing to merge - the catalogs have no conflict"), project.Merge());
    }
}
