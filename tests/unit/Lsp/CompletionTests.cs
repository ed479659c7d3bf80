using System.Text.Json.Nodes;
using static Catalogs.Tests.Lsp.EditedProject;

namespace Catalogs.Tests.Lsp;

/// <summary>What the server offers to complete. Each text is a whole file, with <c>|</c> for the cursor.</summary>
public class CompletionTests
{
    private const string List = """
        list:
          root:
            "@acme/a": ^4.0.0
          stable:
            react: ^18.0.0 # why
            vue: ^3.0.0
          stable/next:
            react: ^19.0.0

        """;

    private const string Vue = "\"vue\": \"catalog:stable\"";

    [Theory]
    [InlineData("\"cat|\"")]
    [InlineData("\"|")]
    [InlineData("|")]
    [InlineData("\"^18.0.0|\"")]
    [InlineData("\"^18.|0.0\"")]
    [InlineData("\"^18.0.0\"|")]
    [InlineData("\"latest|\"")]
    public void A_packages_references_are_offered_however_much_of_the_string_is_there(string typed)
    {
        using var project = Example();
        using var editor = new Editor(project);
        var text = Among("dependencies", $"\"react\": {typed}");
        Assert.Equal(
            ["catalog:stable ^18.0.0", "catalog:stable/next ^19.0.0"],
            Items(editor, Web, text).Select(item => $"{item["label"]} {item["detail"]}")
        );
        Assert.Equal(
            Among("dependencies", "\"react\": \"catalog:stable\""),
            Complete(editor, Web, text, "catalog:stable")
        );
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData(",", 0)]
    public void A_package_brings_the_comma_that_the_line_before_lacks(string comma, int edits)
    {
        using var project = Example();
        using var editor = new Editor(project);
        var text = $"{{\"dependencies\": {{\n{Vue}{comma}\n\"re|\"\n}}}}";
        var added = Items(editor, Web, text).First()["additionalTextEdits"]?.AsArray() ?? [];
        Assert.Equal(
            Enumerable.Repeat($"1:{Vue.Length} ,", edits),
            added.Select(edit =>
                $"{edit!["range"]!["start"]!["line"]}:{edit["range"]!["start"]!["character"]} {edit["newText"]}"
            )
        );
    }

    [Fact]
    public void A_reference_right_after_the_colon_gets_a_space()
    {
        using var project = Example();
        using var editor = new Editor(project);
        var completed = Complete(editor, Web, Among("dependencies", "\"react\":|"), "catalog:stable");
        Assert.Equal(Among("dependencies", "\"react\": \"catalog:stable\""), completed);
    }

    [Theory]
    [InlineData("\"|", "vue", Vue)]
    [InlineData("\"v|, \"b\": \"1\"", "vue", $"{Vue}, \"b\": \"1\"")]
    [InlineData("\"vue\": \"|", "catalog:stable", Vue)]
    [InlineData("\"vue\": \"c|, \"b\": \"1\"", "catalog:stable", $"{Vue}, \"b\": \"1\"")]
    public void What_follows_a_string_with_no_closing_quote_stays(string typed, string label, string completed)
    {
        using var project = Example();
        using var editor = new Editor(project);
        Assert.Equal(OnOneLine(completed), Complete(editor, Web, OnOneLine(typed), label));

        static string OnOneLine(string dependencies) => "{\"dependencies\":{" + dependencies + "}}";
    }

    [Theory]
    [InlineData("", "peerDependencies", "\"vue\": \"|\"", 0)]
    [InlineData("", "peerDependencies", "\"|\"", 0)]
    [InlineData("options: {peerReferences: true}\n", "peerDependencies", "\"vue\": \"|\"", 2)]
    [InlineData(
        "validation:\n  - workspaces: [./packages/web]\n    rules: {catalog_protocol_usage: restrict}\n",
        "dependencies",
        "\"vue\": \"|\"",
        0
    )]
    public void No_reference_is_offered_where_it_would_be_an_error(string options, string field, string line, int count)
    {
        using var project = Example(options);
        using var editor = new Editor(project);
        Assert.Equal(count, Items(editor, Web, Among(field, line)).Count);
    }

    [Theory]
    [InlineData("|")]
    [InlineData("re|")]
    [InlineData("\"re|\"")]
    [InlineData("\"re|")]
    [InlineData("\"|\"")]
    public void The_packages_of_the_catalogs_are_offered_but_for_those_that_the_field_has(string typed)
    {
        const string React = "\"react\": \"catalog:stable/next\"";
        using var project = Example("options: {default: stable/next}\n");
        using var editor = new Editor(project);
        var first = Among("devDependencies", $"{typed}\n    {Vue}");
        var last = Among("devDependencies", $"{Vue},\n    {typed}");
        Assert.Equal(["@acme/a", "react"], Labels(editor, Web, first));
        Assert.Equal(Among("devDependencies", $"{React},\n    {Vue}"), Complete(editor, Web, first, "react"));
        Assert.Equal(Among("devDependencies", $"{Vue},\n    {React}"), Complete(editor, Web, last, "react"));
    }

    [Fact]
    public void A_name_keeps_its_range_and_none_is_offered_where_no_dependency_can_start()
    {
        using var project = Example("options: {default: stable/next}\n");
        using var editor = new Editor(project);
        var named = Among("dependencies", "\"v|\": \"catalog:stable\"");
        Assert.Equal(Among("dependencies", Vue), Complete(editor, Web, named, "vue"));
        Assert.Empty(Labels(editor, Web, Among("scripts", "\"|\"")));
        Assert.Empty(Labels(editor, Web, Among("dependencies", "")[..^2] + ",\n  \"|\"\n}"));
        Assert.Empty(Labels(editor, Web, Among("dependencies", $"{Vue} |")));
    }

    [Fact]
    public void Completion_in_catalogs_yml_knows_keys_words_and_groups()
    {
        using var project = Example();
        using var editor = new Editor(project);
        Assert.Contains("options", At("opt|"));
        Assert.Contains("peerReferences", At("options:\n  # note\n  |"));
        Assert.Equal(["warn", "strict", "off"], At("options:\n  validation: |"));
        Assert.Equal(["warn", "strict", "off"], At("options:\n  validation:\n    stable: s|"));
        Assert.Equal(["root", "stable", "stable/next"], At("options: {validation: {|"));
        Assert.Equal(["root", "stable", "stable/next", "max"], At("options:\n  default: [root, |"));
        Assert.Equal(["workspaces", "reason"], At("exceptions:\n- packages: [a]\n  |"));
        Assert.Empty(At("options: # a |comment"));

        List<string> At(string typed) => Labels(editor, Source, List + typed);
    }

    [Fact]
    public void Catalogs_yml_is_offered_packages_and_no_key_that_its_map_has_before_or_after_the_cursor()
    {
        using var project = Example();
        using var editor = new Editor(project);
        Assert.Equal(["@acme/a", "vue"], At("", "    |"));
        Assert.Equal(["@acme/a"], At("", "    r|\n    vue: ^3.1.0\n  other:\n    '@acme/a': ^1\n"));
        Assert.Equal(["@acme/a", "react", "vue"], At("together:\n  - [react, |]\n"));
        Assert.Equal(
            ["workspaces", "reason"],
            At("exceptions:\n  - reason: a\n  - |\n    packages: [a]\n  - workspaces: [b]\n")
        );
        Assert.Equal(["workspaces"], At("exceptions: [{reason: a, |, packages: [b]}]\n"));
        Assert.Contains("options", At("|\n"));
        Assert.DoesNotContain("list", At("|\n"));
        Assert.Contains("options", At("opt|ions: {}\n"));
        Assert.Equal($"{List}    \"@acme/a\": ", Complete(editor, Source, $"{List}    |", "@acme/a"));

        List<string> At(string before, string after = "") => Labels(editor, Source, before + List + after);
    }

    private static EditedProject Example(string options = "") => Applied(options + List, Using("web"));

    private static string Among(string field, string lines) => $"{{\n  \"{field}\": {{\n    {lines}\n  }}\n}}";

    private static List<JsonNode> Items(Editor editor, string name, string text)
    {
        editor.Open(name, text.Replace("|", ""));
        return [.. editor.Ask("completion", name, text)!.AsArray().OfType<JsonNode>()];
    }

    private static List<string> Labels(Editor editor, string name, string text) =>
        Items(editor, name, text).ConvertAll(item => (string)item["label"]!);

    /// <summary>Takes an item, which must match what is before the cursor, or the editor would not show it.</summary>
    private static string Complete(Editor editor, string name, string text, string label)
    {
        var item = Assert.Single(Items(editor, name, text), each => (string)each["label"]! == label);
        var range = item["textEdit"]!["range"]!;
        var start = range["start"]!;
        var before = text.Split('\n')[(int)start["line"]!].Split('|')[0][(int)start["character"]!..];
        Assert.StartsWith(before, (string)item["filterText"]!, StringComparison.Ordinal);
        editor.Change(name, range, (string)item["textEdit"]!["newText"]!);
        return editor.Text(name);
    }
}
