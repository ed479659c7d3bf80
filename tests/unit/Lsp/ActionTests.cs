using System.Text.Json.Nodes;
using static Catalogs.Tests.Lsp.EditedProject;

namespace Catalogs.Tests.Lsp;

/// <summary>The code actions, and the edits that they hand to an editor.</summary>
public class ActionTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0 # one\n    z: ^9.0.0\n  beta:\n    b: ^2.0.0\n";

    /// <summary>An action's title, the dependency that it is for, the options, and the command that does the same.</summary>
    public static TheoryData<string, string, string, string> Twins =>
        new()
        {
            { "Use \"catalog:\"", "a=^1.0.0", "", "validate --fix" },
            { "Use \"catalog:\", which changes the range to ^1.0.0", "a=^0.5.0", "", "validate --fix --force" },
            { "Add an exception for a in web", "a=^0.5.0", "", "validate --accept" },
            {
                "Add the entry c: ^3.0.0 to 'root', and use it",
                "c=^3.0.0",
                "options: {require: all}\n",
                "validate --fix"
            },
            { "Move c@^3.0.0 to 'beta'", "c=^3.0.0", "", "migrate c --catalog=beta" },
            { "Inline the range of a", "a=catalog:", "", "inline a" },
            { "Move the entry for a to 'beta'", "a=catalog:", "", "move a --from=root --to=beta" },
        };

    [Theory]
    [MemberData(nameof(Twins))]
    public void An_action_does_what_its_command_does_and_the_server_writes_nothing(
        string title,
        string dependency,
        string options,
        string command
    )
    {
        using var twin = Applied(options + List, Using("web", dependency));
        twin.Succeed(command);

        foreach (var abilities in new[] { Abilities.VsCode, Abilities.Literal, Abilities.None })
        {
            using var project = Applied(options + List, Using("web", dependency));
            var before = project.Snapshot();
            using var editor = new Editor(project, abilities);
            editor.Pick(Web, $"\"{dependency.Split('=')[0]}|\"", title);
            Assert.Equal(before, project.Snapshot());
            editor.Save();
            Assert.All([Source, Rc, Web], name => Assert.Equal(twin[name], project[name]));
        }
    }

    [Fact]
    public void An_action_takes_one_dependency_and_its_edits_are_small()
    {
        string[] both = ["a=catalog:", "b=catalog:", "c=^3.0.0"];
        using var project = Applied(List, Using("web", both), Using("api", both));
        using var editor = new Editor(project);
        Assert.Equal([$"{Web}: catalog: → ^1.0.0"], editor.Pick(Web, "\"a|\"", "Inline the range of a"));
        Assert.Equal(
            ["catalogs.yml:  →     b: ^2.0.0\n", ".yarnrc.yml:  →   b: ^2.0.0\n"],
            editor.Pick(Web, "\"b|\"", "Add the entry b: ^2.0.0 to 'root'")
        );
        Assert.Equal(4, editor.Pick(Web, "\"c|\"", "Move c@^3.0.0 to 'root' in 2 workspaces").Count);
    }

    [Fact]
    public void A_missing_entry_gets_the_range_that_was_last_installed()
    {
        const string Lockfile = """
            "web@workspace:packages/web":
              version: 0.0.0-use.local
              resolution: "web@workspace:packages/web"
              dependencies:
                c: "npm:~1.0.0"

            """;
        using var project = Applied("list: {root: {}}\n", Using("web", "c=catalog:"), ("yarn.lock", Lockfile));
        using var editor = new Editor(project);
        editor.Pick(Web, "\"c|\"", "Add the entry c: ~1.0.0 to 'root'");
        Assert.Empty(editor.Findings());
    }

    [Fact]
    public void A_range_or_an_entry_can_move_to_any_of_many_groups()
    {
        var groups = Enumerable.Range(0, 30).Select(index => $"g{index}").ToList();
        var list =
            "list:\n  root:\n    a: ^1.0.0\n" + string.Concat(groups.Select(name => $"  {name}:\n    b: ^2.0.0\n"));
        using var project = Applied(list, Using("web", "a=catalog:", "b=^2.0.0", "c=^3.0.0"));
        using var editor = new Editor(project);
        Assert.Empty(groups.Select(name => $"Move the entry for a to '{name}'").Except(editor.Titles(Web, "\"a|\"")));
        Assert.Empty(groups.Select(name => $"Use \"catalog:{name}\"").Except(editor.Titles(Web, "\"b|\"")));
        Assert.Empty(groups.Select(name => $"Move c@^3.0.0 to '{name}'").Except(editor.Titles(Web, "\"c|\"")));
        editor.Pick(Web, "\"c|\"", "Move c@^3.0.0 to 'g29'");
        Assert.Matches("\"c\": \"catalog:g29\"", editor.Text(Web));
    }

    [Fact]
    public void An_unused_entry_is_removed_as_prune_removes_it_and_only_its_own_line()
    {
        const string Catalogs = $"{List}  beta/x:\n    z: ^8.0.0\n";
        using var project = Applied(Catalogs, Using("web", "a=catalog:", "b=catalog:beta/x"));
        using var editor = new Editor(project);
        Assert.Empty(editor.Titles(Source, "a|: ^1"));
        editor.Pick(Source, "z: ^9|", "Remove the unused entry for z from 'root'");
        editor.Save();
        Assert.Equal(Catalogs.Replace("    z: ^9.0.0\n", ""), project[Source]);
        project.AssertValid();
    }

    [Theory]
    [InlineData("options:\n  valida|ton: warn\n", "validation", "options:\n  validation: warn\n")]
    [InlineData("'opt|ons': {sync: manual}\n", "options", "'options': {sync: manual}\n")]
    [InlineData("updates:\n  - {grups|: beta, allow: none}\n", "groups", "updates:\n  - {groups: beta, allow: none}\n")]
    [InlineData("options: {validation: str|ct}\n", "strict", "options: {validation: strict}\n")]
    [InlineData("options:\n  default: [root, |bta]\n", "beta", "options:\n  default: [root, beta]\n")]
    public void A_slip_in_catalogs_yml_is_corrected(string typed, string word, string corrected)
    {
        using var project = Applied(List);
        project[Source] = typed.Replace("|", "") + List;
        using var editor = new Editor(project);
        editor.Pick(Source, typed, $"Change to '{word}'");
        Assert.Equal(corrected + List, editor.Text(Source));
    }

    [Fact]
    public void A_misspelt_key_is_not_corrected_to_one_that_is_there_already()
    {
        using var project = Applied($"options: {{synk: auto, sync: manual}}\n{List}");
        using var editor = new Editor(project);
        Assert.Empty(editor.Titles(Source, "sy|nk"));
    }

    [Fact]
    public void A_misspelt_package_is_corrected_and_no_fix_writes_a_range_that_takes_every_version()
    {
        using var project = Applied(
            "options: {require: all}\nlist:\n  root:\n    react: ^18.0.0\n",
            Using("web", "raect=catalog:", "unknown=catalog:", "any=catalog:"),
            Using("api", "any=*")
        );
        using var editor = new Editor(project);
        Assert.Empty(editor.Titles(Web, "\"unknown|\""));
        Assert.Empty(editor.Titles(Web, "\"any|\""));
        var onlyFixes = JsonNode.Parse("""{"only": ["quickfix"]}""");
        Assert.Equal(["Add an exception for any in api"], editor.Titles(Api, "\"any|\"", onlyFixes));
        editor.Pick(Web, "\"raect|\"", "Change the name to \"react\"");
        Assert.Equal(Using("web", "react=catalog:", "unknown=catalog:", "any=catalog:").Text, editor.Text(Web));
    }
}
