using static Catalogs.Tests.Lsp.EditedProject;

namespace Catalogs.Tests.Lsp;

/// <summary>The server with editors that can do less than VS Code.</summary>
public class AbilityTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0\n  beta:\n    b: ^2.0.0\n";
    private static readonly (string, string) Manifest = Using("web", "a=catalog:", "b=^2.0.0");

    [Fact]
    public void An_editor_gets_the_plain_forms_unless_it_says_that_it_takes_the_others()
    {
        using var project = Applied(List, Manifest);
        using var plain = new Editor(project, Abilities.None);
        using var capable = new Editor(project);
        Assert.True((bool)plain.ServerAbilities["codeActionProvider"]!);
        Assert.True((bool)plain.ServerAbilities["renameProvider"]!);
        Assert.NotEmpty(plain.Titles(Web, "\"b|\""));
        Assert.Equal(capable.Titles(Web, "\"b|\""), plain.Titles(Web, "\"b|\""));
        var declared = Assert.Single(plain.ServerAbilities["executeCommandProvider"]!["commands"]!.AsArray());
        foreach (var command in plain.Actions(Web, "\"b|\""))
        {
            Assert.Equal(["title", "command", "arguments"], command.AsObject().Select(field => field.Key));
            Assert.Equal((string?)declared, (string?)command["command"]);
        }
        var unknown = Assert.Throws<RequestFailedException>(() =>
            plain.Client.Request("workspace/executeCommand", new { command = "other" })
        );
        Assert.Equal(-32602, unknown.Code);

        Assert.Equal("""{"prepareProvider":true}""", capable.ServerAbilities["renameProvider"]!.ToJsonString());
        Assert.Null(capable.ServerAbilities["executeCommandProvider"]);
    }

    [Fact]
    public void An_action_that_would_be_refused_is_disabled_with_its_reason_or_left_out_where_that_cannot_be_shown()
    {
        using var project = Applied("list:\n  root:\n    a: ${RANGE:-^1.0.0}\n", Manifest);
        using var capable = new Editor(project);
        Assert.Matches("a keeps its reference", capable.Obstacle(Web, "\"a|\"", "Inline the range of a"));
        foreach (var abilities in new[] { Abilities.Literal, Abilities.None })
        {
            using var editor = new Editor(project, abilities);
            Assert.Empty(editor.Titles(Web, "\"a|\""));
        }
    }

    [Fact]
    public void Offers_that_are_too_many_to_try_as_the_cursor_moves_still_work_or_say_why_when_they_are_picked()
    {
        const string Title = "Move the entry for a to 'last'";
        var entries = string.Concat(Enumerable.Range(0, 3000).Select(index => $"    p{index}: ^1.0.0\n"));
        var groups = string.Concat(Enumerable.Range(0, 10).Select(index => $"  g{index}:\n"));
        var list = $"{List}{entries}{groups}  g9/x:\n    a: ^2.0.0\n  last:\n";
        using var project = Applied(list, Manifest, Using("api", "a=catalog:g9/x"));
        var cursorMoved = new { triggerKind = 2 };
        using var editor = new Editor(project, Abilities.LiteralAndEditing);
        Assert.NotNull(editor.Offered(Web, "\"a|\"", Title, cursorMoved)["command"]);
        editor.Pick(Web, "\"a|\"", Title, cursorMoved);
        Assert.Matches("\"catalog:last\"", editor.Text(Web));

        project.Edit(Source, "p0: ^1", "p0: ^2");
        using var capable = new Editor(project);
        var resolved = capable.Client.Request(
            "codeAction/resolve",
            capable.Offered(Web, "\"a|\"", Title, cursorMoved)
        )!;
        Assert.Null(resolved["edit"]);
        Assert.Equal([(string)resolved["disabled"]!["reason"]!], capable.Client.Messages);
        Assert.Matches("out of date", capable.Client.Messages[0]);
    }
}
