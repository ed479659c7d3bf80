using static Catalogs.Tests.Lsp.EditedProject;

namespace Catalogs.Tests.Lsp;

/// <summary>The server while the rc is out of date.</summary>
public class OutOfDateTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n  beta:\n    vite: ^5.0.0\n";
    private const string Auto = "options: {sync: auto}\n" + List;
    private const string Apply = "Apply catalogs.yml to .yarnrc.yml";
    private const string Pull = "Pull the edits of .yarnrc.yml into catalogs.yml";

    private static readonly (string, string) Manifest = Using(
        "web",
        "a=catalog:",
        "b=catalog:",
        "c=^1.0.0",
        "vite=catalog:beta"
    );

    /// <summary>A place, an action's title, and the command that does the same.</summary>
    public static TheoryData<string, string, string> Twins =>
        new()
        {
            { "\"a|\"", "Inline the range of a", "inline a" },
            { "\"a|\"", "Move the entry for a to 'beta'", "move a --from=root --to=beta" },
            { "\"c|\"", "Move c@^1.0.0 to 'beta'", "migrate c --catalog=beta" },
        };

    [Theory]
    [MemberData(nameof(Twins))]
    public void After_an_edit_under_sync_auto_an_action_does_what_its_command_does(
        string place,
        string title,
        string command
    )
    {
        using var project = Applied(Auto, Manifest);
        using var twin = Applied(Auto, Manifest);
        project.Edit(Source, "^1.0.0", "^1.2.0");
        twin.Edit(Source, "^1.0.0", "^1.2.0");
        twin.Succeed(command);
        using var editor = new Editor(project);
        editor.Pick(Web, place, title);
        editor.Save();
        Assert.All([Source, Rc, Web], name => Assert.Equal(twin[name], project[name]));
    }

    [Fact]
    public void An_entry_that_is_deleted_while_in_use_can_be_added_again()
    {
        using var project = Applied(Auto, Manifest);
        using var editor = new Editor(project);
        editor.Type(Source, "    a: ^1.0.0\n", "");
        editor.Pick(Web, "\"a|\"", "Add the entry a: ^1.0.0 to 'root'");
        Assert.Empty(editor.Findings());
    }

    [Fact]
    public void A_group_that_an_install_has_yet_to_apply_can_be_renamed()
    {
        using var project = Applied(Auto, Manifest);
        using var editor = new Editor(project);
        editor.Type(Source, "  beta:", "  next:\n    a: ^2.0.0\n  beta:");
        editor.Rename(Source, "ne|xt", "later");
        editor.Save();
        Assert.Matches(@"later:\n {4}a: \^2", project[Rc]);
        project.AssertUpToDate();
    }

    [Fact]
    public void Under_sync_manual_the_actions_that_edit_the_catalogs_are_disabled_until_the_rc_is_applied()
    {
        using var project = new EditedProject((Source, List), Manifest);
        using var editor = new Editor(project);
        Assert.Matches("out of date", editor.Obstacle(Web, "\"c|\"", "Move c@^1.0.0 to 'root'"));
        Assert.Matches("out of date", editor.Obstacle(Web, "\"a|\"", "Inline the range of a"));
        Assert.Equal([Apply], editor.Titles(Source, "li|st"));
        editor.Pick(Source, "li|st", Apply);
        editor.Save();
        Assert.Empty(editor.Findings());
        project.AssertUpToDate();
        editor.Pick(Web, "\"c|\"", "Move c@^1.0.0 to 'root'");
    }

    [Fact]
    public void The_error_stays_while_the_rc_is_applied_only_in_the_editor()
    {
        using var project = Applied(List, Manifest);
        using var editor = new Editor(project);
        editor.Type(Source, "a: ^1.0.0", "a: ^2.0.0");
        editor.Pick(Source, "li|st", Apply);
        Assert.Empty(editor.Findings());
        editor.Save(Source);
        var error = Assert.Single(editor.Diagnostics()).Diagnostic;
        Assert.Equal(1, (int)error["severity"]!);
        Assert.Equal(
            ".yarnrc.yml is out of date on disk, where Yarn reads it. Save .yarnrc.yml.",
            (string?)error["message"]
        );
        editor.Save(Rc);
        Assert.Empty(editor.Findings());
        project.AssertUpToDate();
    }

    /// <summary>The record shows it, or git, or the versions alone.</summary>
    [Theory]
    [InlineData(Auto, false)]
    [InlineData(List, true)]
    [InlineData(List, false)]
    public void When_a_bot_has_raised_the_rc_pulling_comes_first(string catalogs, bool isCommitted)
    {
        using var project = Applied(catalogs, Manifest);
        if (isCommitted)
            project.Commit();
        project.Edit(Rc, "a: ^1.0.0", "a: ^2.0.0");
        using var editor = new Editor(project);
        foreach (var name in new[] { Source, Rc })
        {
            var actions = editor.Actions(name, "").Select(each => ((string)each["title"]!, (bool)each["isPreferred"]!));
            Assert.Equal([(Pull, true), (Apply, false)], actions);
        }
        Assert.Equal(["catalogs.yml: 1 → 2"], editor.Pick(Rc, "", Pull));
        Assert.Matches(@"Save catalogs\.yml\.$", (string?)editor.Diagnostics()[0].Diagnostic["message"]);
        editor.Save();
        Assert.Empty(editor.Findings());
        project.AssertUpToDate();
    }

    [Fact]
    public void Pulling_is_disabled_where_both_files_changed_an_entry_and_not_offered_for_ones_own_edit()
    {
        using var project = Applied(List, Manifest);
        project.Commit();
        using var editor = new Editor(project);
        editor.Type(Source, "a: ^1.0.0", "a: ^0.5.0");
        Assert.Equal([Apply], editor.Titles(Source, ""));
        project.Edit(Rc, "a: ^1.0.0", "a: ^2.0.0");
        Assert.Matches(@"^catalogs\.yml:3:5: .*\^0\.5\.0.*\^2\.0\.0", editor.Obstacle(Source, "", Pull));
    }
}
