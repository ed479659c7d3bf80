using static Catalogs.Tests.GitProject;

namespace Catalogs.Tests;

public class PullTests
{
    private const string List = "list:\n  s:\n    a: ^1\n    z: ^1\n  s/c:\n    c: ^1\n";

    [Theory]
    [InlineData("a: ^1\n", "a: ^3 # mine\n    n: ^1\n")]
    [InlineData("    a: ^1\n", "")]
    [InlineData("a: ^1", "a: npm:^1")]
    [InlineData("    c: ^1\n", "    c: ^1\n  s/d: {}\n")]
    [InlineData("  s/c:\n    c: ^1\n", "")]
    [InlineData("    c: ^1\n", "    a: ^4\n    c: ^1\n")]
    public void An_edit_of_catalogs_yml_stays_beside_a_bots_bump(string from, string to)
    {
        using var project = BumpedByBot();
        project.EditSource(from, to);
        project.Refuses(() => project.Run("pull --check"));
        AssertPulls(project, Edited(project.Source, "z: ^1", "z: ^2"));
    }

    [Fact]
    public void It_says_what_went_each_way()
    {
        using var project = BumpedByBot();
        project.EditSource("c: ^1", "c: ^3");
        project.Commit();
        const string Output = """
            s:
              + z: ^2
              - z: ^1

            The edits of catalogs.yml stay, and go to .yarnrc.yml:
            s/c:
              + c: ^3
              - c: ^1

            ✓ Pulled 1 change from .yarnrc.yml into catalogs.yml
            ✓ Applied 1 change from catalogs.yml to .yarnrc.yml
            """;
        Assert.Equal(new Ran(0, Output), project.Pull());
    }

    [Fact]
    public void An_edit_of_catalogs_yml_alone_is_applied()
    {
        using var project = new GitProject(List);
        project.EditSource("a: ^1", "a: ^3");
        AssertPulls(project, project.Source);
    }

    [Fact]
    public void A_group_that_is_new_in_the_rc_inherits_an_edit_of_its_parent()
    {
        using var project = new GitProject(List);
        project.Rc += "  s/e: {a: ^1, z: ^1, e: ^1}\n";
        project.EditSource("a: ^1\n", "a: ^3\n    n: ^1\n");
        AssertPulls(project, project.Source + "  s/e:\n    e: ^1\n");
    }

    [Fact]
    public void An_entry_that_both_changed_is_refused_once_and_force_takes_the_rcs()
    {
        using var project = BumpedByBot();
        project.EditSource("a: ^1\n    z: ^1", "a: ^3\n    z: ^3");
        Assert.Equal(
            "catalogs.yml:4:5: error: Both files changed 'z' in 's': in catalogs.yml it is '^3', in .yarnrc.yml it is '^2'. "
                + "Make them agree, or run 'yarn catalogs pull --force' to take what .yarnrc.yml has.",
            project.Refuses(() => project.Pull())
        );
        AssertPulls(project, Edited(project.Source, "z: ^3", "z: ^2"), force: true);
    }

    [Fact]
    public void So_is_a_group_that_one_removed_and_the_other_changed()
    {
        using var project = new GitProject(List);
        project.EditRc("c: ^1", "c: ^2");
        project.EditSource("  s/c:\n    c: ^1\n", "");
        Assert.Contains(
            "the group 's/c': in catalogs.yml it is removed, in .yarnrc.yml it is kept with 'c: ^2'.",
            project.Refuses(() => project.Pull())
        );
        AssertPulls(project, Edited(List, "c: ^1", "c: ^2"), force: true);
    }

    [Fact]
    public void The_record_is_the_base_where_there_is_no_commit()
    {
        using var project = new GitProject { Source = "options: {sync: auto}\n" + List };
        Assert.Equal(0, project.Sync().ExitCode);
        project.EditRc("z: ^1", "z: ^2");
        project.EditSource("a: ^1", "a: ^3");
        AssertPulls(project, Edited(project.Source, "z: ^1", "z: ^2"));
    }

    [Fact]
    public void With_no_base_the_rc_wins_and_text_that_git_lacks_is_copied()
    {
        using var project = BumpedByBot();
        project.MoveTo("clone --depth=1");
        AssertPulls(project, Edited(List, "z: ^1", "z: ^2"));
        Assert.False(Directory.Exists(Path.Join(project.Root, ".yarn")));

        string[] texts = [Edited(List, "z: ^1", "z: ^3"), Edited(List, "z: ^1", "z: ^4")];
        var copies = Array.ConvertAll(texts, text =>
        {
            project.Source = text;
            var output = AssertPulls(project, Edited(List, "z: ^1", "z: ^2"));
            return output.Split("The old catalogs.yml is in ")[1].Split('\n')[0];
        });
        Assert.Equal(texts, copies.Select(name => project[name]));
        Assert.Equal(" M js/catalogs.yml", project.Git("status --porcelain"));
    }

    private static GitProject BumpedByBot()
    {
        var project = new GitProject(List);
        project.EditRc("z: ^1", "z: ^2");
        project.Commit();
        return project;
    }

    private static string AssertPulls(GitProject project, string expected, bool force = false)
    {
        var ran = project.Pull(force);
        Assert.True(ran.ExitCode == 0, ran.Output);
        Assert.Equal(expected, project.Source);
        project.AssertUpToDate();
        return ran.Output;
    }
}
