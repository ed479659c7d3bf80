using static Catalogs.Tests.Lsp.EditedProject;

namespace Catalogs.Tests.Lsp;

/// <summary>Renaming a group from wherever it is named.</summary>
public class RenameTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0 # one\n    z: ^9.0.0\n  beta:\n    b: ^2.0.0\n";
    private const string Stable = "sta|ble: &all";

    [Fact]
    public void A_renamed_group_is_followed_everywhere_with_comments_and_order_kept()
    {
        using var project = Named("stable", spelt: "Stable");
        using var editor = new Editor(project);
        Assert.Equal("stable", (string?)editor.Ask("prepareRename", Source, Stable)!["placeholder"]);
        editor.Rename(Source, Stable, "lts");

        using var twin = Named("lts");
        Assert.All([Source, Rc, "package.json", Web, Api], name => Assert.Equal(twin[name], editor.Text(name)));
    }

    [Fact]
    public void Root_can_be_renamed_from_a_reference_and_back()
    {
        var original = Using("web", "a=catalog:", "z=catalog:root/x");
        using var project = Applied($"{List}  root/x:\n", original);
        using var editor = new Editor(project);
        editor.Rename(Web, "cata|log:", "1.0");
        editor.Save();
        Assert.Equal(Using("web", "a=catalog:1.0", "z=catalog:1.0/x").Text, project[Web]);
        project.AssertValid();

        editor.Rename(Web, "cata|log:", "root");
        editor.Save();
        Assert.Equal(original.Text, project[Web]);
        project.AssertValid();
    }

    [Fact]
    public void References_outside_the_workspaces_count_as_uses_and_follow_a_rename_or_refuse_it()
    {
        using var project = Applied(
            List,
            Using("web", "v=1"),
            ("vendor/package.json", """{"dependencies": {"b": "catalog:beta"}}"""),
            ("yarn.lock", "\"p@npm:1\":\n  resolution: \"p@npm:1.0.0\"\n  dependencies:\n    a: \"catalog:\"\n")
        );
        using var editor = new Editor(project);
        editor.Open(Source);
        Assert.Equal(["catalogs.yml:4 z unused-entry", "catalogs.yml:6 b unused-entry"], editor.Findings());
        editor.Type(Web, "\"1\"", "\"portal:../../vendor\"");
        Assert.Equal(["catalogs.yml:4 z unused-entry"], editor.Findings());

        editor.Rename(Source, "be|ta", "next");
        Assert.Matches("\"catalog:next\"", editor.Text("vendor/package.json"));
        Assert.Matches("p \\(yarn.lock\\) uses \"catalog:\"", Refusal(editor, "ro|ot", "main"));
    }

    [Fact]
    public void A_rename_to_a_bad_name_or_past_a_broken_manifest_is_refused()
    {
        using var project = Named("stable");
        using var editor = new Editor(project);
        Assert.Matches("There is a group 'stables' already", Refusal(editor, Stable, "stables"));
        Assert.Matches(
            @"is a reference, not a name\. Leave out 'catalog:', as in 'web'",
            Refusal(editor, Stable, "catalog:web")
        );
        Assert.Matches("as in 'root'", Refusal(editor, Stable, "catalog:"));
        Assert.Matches("not a valid group name", Refusal(editor, Stable, "a//b"));
        Assert.Matches("inherits from 'none'", Refusal(editor, Stable, "none/b"));
        Assert.Matches("The resolution \"a@catalog:stable\" cannot become", Refusal(editor, Stable, "root/b"));
        editor.Type(Web, "{", "");
        Assert.Matches(@"packages/web/package\.json:\d", Refusal(editor, Stable, "lts"));
    }

    [Fact]
    public void A_rename_that_would_change_or_lose_something_is_refused()
    {
        using var project = Applied($"options: {{default: beta}}\n{List}  beta/x:\n");
        using var editor = new Editor(project);
        Assert.Matches("lose or change b", Refusal(editor, "beta/|x", "x"));
        Assert.Matches("most used group", Refusal(editor, "be|ta:", "max"));
    }

    [Theory]
    [InlineData("b@catalog:beta")]
    [InlineData("b@catalog%3Abeta")]
    [InlineData("b@patch%3Ab@catalog%253Abeta%23~/first.patch")]
    public void The_reference_in_a_patch_is_shown_found_renamed_and_corrected(string spelling)
    {
        using var project = Applied(List, Using("web", $"b={Patched("beta")}"));
        using var editor = new Editor(project);
        Assert.Matches(@"\^2\.0\.0", editor.Hover(Web, "\"b|\""));
        Assert.Single(editor.References(Source, "    |b:"));
        editor.Rename(Source, "be|ta", "gamma");
        editor.Save();
        Assert.Equal(Using("web", $"b={Patched("gamma")}").Text, project[Web]);
        project.AssertValid();

        editor.Type(Web, "gamma", "gama");
        editor.Save();
        var before = project.Snapshot();
        Assert.Matches("gama", project.Invalidity());
        Assert.Equal(before, project.Snapshot());
        editor.Pick(Web, "\"b|\"", $"Change to \"{Patched("gamma")}\"");

        string Patched(string group) => $"patch:{spelling.Replace("beta", group)}#~/b.patch";
    }

    private static string Refusal(Editor editor, string place, string newName) =>
        Assert.Throws<RequestFailedException>(() => editor.Rename(Source, place, newName)).Message;

    /// <summary>A project that names a group in every way that there is.</summary>
    private static EditedProject Named(string name, string? spelt = null) =>
        Applied(
            $$"""
            x-main: &main {{name}}
            options:
              default: [*main, root] # first
              validation:
                {{spelt ?? name}}: strict
              placement: { {{name}}/new: [q] }
            updates:
              - groups: ["{{name}}/next", stables]
                allow: minor
            list:
              # The usual.
              {{name}}: &all # kept
                a: ^1.0.0
              root:
                stable: ^1.0.0
              stables: *all
              '{{name}}/next':
                a: ^2.0.0

            """,
            Using("web", $"a=catalog:{name}/next", "stable=catalog:"),
            Using("api", "a=catalog:stables"),
            (
                "package.json",
                $$"""{"workspaces": ["packages/*"], "resolutions": {"a@catalog:{{name}}": "catalog:{{name}}/next"} }"""
            ),
            (Rc, $"packageExtensions:\n  x@*:\n    dependencies:\n      a: catalog:{name} # ours\n")
        );
}
