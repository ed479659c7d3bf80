using System.Text;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Tests;

/// <summary>Each change is "path=value" to set, or "path" to remove; ">" separates the keys of a path.</summary>
public class YamlEditorTests
{
    [Theory]
    [InlineData("g:\n  a: 1.0.0 # why\n", "g>a=2.0.0", "g:\n  a: 2.0.0 # why\n")]
    [InlineData("g:\n  a:   '^1'\n", "g>a=it's", "g:\n  a:   'it''s'\n")]
    [InlineData("g:\n  a: ^1\n", "g>a=>=2 <3", "g:\n  a: \">=2 <3\"\n")]
    [InlineData("g:\n  '@s/b': ^1\n  a: ^1\n", "g>a=*", "g:\n  '@s/b': ^1\n  a: '*'\n")]
    [InlineData("g:\n  a: ^1\n", "g>a=1.10", "g:\n  a: \"1.10\"\n")]
    [InlineData("g:\n  a: ^1\n", "g>a=x\ny: z # \"", "g:\n  a: \"x\\u000Ay: z # \\\"\"\n")]
    [InlineData("g:\n  a: !!str ^1\n", "g>a=^2", "g:\n  a: !!str ^2\n")]
    [InlineData("g:\n  a: >-\n    ^1\n\n  b: ^1\n", "g>a=^2", "g:\n  a: ^2\n\n  b: ^1\n")]
    [InlineData("g:\n  a: {}# todo\n", "g>a=^2", "g:\n  a: ^2 # todo\n")]
    [InlineData("g:\n  a: # todo\n", "g>a=^2", "g:\n  a: ^2 # todo\n")]
    [InlineData(
        "# 😀😀\r\ng: # é😀\r\n  a: ^1 # 😀\r\n  c: ^1\r\n",
        "g>c=^2;g>b=^3",
        "# 😀😀\r\ng: # é😀\r\n  a: ^1 # 😀\r\n  b: ^3\r\n  c: ^2\r\n"
    )]
    [InlineData("g: # \u2028 x: \u0085 y\n  a: ^1\n", "g>a=^2", "g: # \u2028 x: \u0085 y\n  a: ^2\n")]
    public void Sets_a_value_in_place(string before, string changes, string after) =>
        Assert.Equal(after, Edit(before, changes));

    [Theory]
    [InlineData(
        "g:\n    a: ^1\n    # about c\n    c: ^1\n",
        "g>b=^2",
        "g:\n    a: ^1\n    b: ^2\n    # about c\n    c: ^1\n"
    )]
    [InlineData("g:\n  # about b\n  b: ^1\n", "g>a=^2", "g:\n  a: ^2\n  # about b\n  b: ^1\n")]
    [InlineData("g:\n  c: ^1\n  a: ^1\n\nh: x\n", "g>b=^2", "g:\n  c: ^1\n  a: ^1\n  b: ^2\n\nh: x\n")]
    [InlineData("g:\n  'a': '^1'\n  'b': '^1'", "g>c=^2", "g:\n  'a': '^1'\n  'b': '^1'\n  'c': '^2'")]
    [InlineData("g: # none yet\nh: x\n", "g>a=^1", "g: # none yet\n  a: ^1\nh: x\n")]
    [InlineData("g: {} # none yet\n", "g>a=^1", "g: # none yet\n  a: ^1\n")]
    [InlineData(
        "l:\n    g:\n        a: '^1'\n        # b: ^1\n",
        "l>h>a=^2",
        "l:\n    g:\n        a: '^1'\n        # b: ^1\n    h:\n        a: '^2'\n"
    )]
    [InlineData(
        "l:\n  g:\n    a: ^1\n\n  i:\n    a: ^1\n",
        "l>h>a=^2",
        "l:\n  g:\n    a: ^1\n\n  h:\n    a: ^2\n\n  i:\n    a: ^1\n"
    )]
    [InlineData("g: {}# none yet\n", "g>a=^1", "g: # none yet\n  a: ^1\n")]
    [InlineData("g: ''# none yet\n", "g>a=^1", "g: # none yet\n  a: ^1\n")]
    [InlineData("why: |\n  needs ESM", "x=y", "why: |-\n  needs ESM\nx: y")]
    [InlineData("l:\n  - why: > # note\n      needs ESM", "x=y", "l:\n  - why: >- # note\n      needs ESM\nx: y")]
    [InlineData("", "g>a=^1", "g:\n  a: ^1\n")]
    [InlineData("{}\n", "g>a=^1", "g:\n  a: ^1\n")]
    [InlineData("---\n# note\n...\n", "g>a=^1", "---\n# note\n\ng:\n  a: ^1\n...\n")]
    [InlineData("---\nx: y\n...\n", "g>a=^1", "---\nx: y\n\ng:\n  a: ^1\n...\n")]
    public void Adds_lines_in_the_style_and_order_of_their_neighbours(string before, string changes, string after) =>
        Assert.Equal(after, Edit(before, changes));

    [Theory]
    [InlineData("g:\n  # banner\n  a: ^1 # about a\n  b: ^1\n", "g>a", "g:\n  # banner\n  b: ^1\n")]
    [InlineData("g:\r\n  a: ^1\r\n  b: ^1", "g>b", "g:\r\n  a: ^1")]
    [InlineData("g: # note\n  a: ^1\nh: x\n", "g>a", "g: {} # note\nh: x\n")]
    [InlineData("a: x\n\ng:\n  a: ^1\n\nh: x\n", "g", "a: x\n\nh: x\n")]
    [InlineData("g:\n  a: ^1\n\nh: x\n", "g", "h: x\n")]
    [InlineData("g:\n  a: ^1\n", "g>a;g>b=^2", "g:\n  b: ^2\n")]
    public void Removes_whole_lines(string before, string changes, string after) =>
        Assert.Equal(after, Edit(before, changes));

    [Theory]
    [InlineData("g: { a: ^1, c: ^1 }\n", "g>b=npm:2", "g: { a: ^1, b: \"npm:2\", c: ^1 }\n")]
    [InlineData("g: {b: ^1}\n", "g>a=^2;g>c=^3", "g: {a: ^2, b: ^1, c: ^3}\n")]
    [InlineData("g: { a: ^1, b: ^1, c: ^1 }\n", "g>a", "g: { b: ^1, c: ^1 }\n")]
    [InlineData("g: { a: ^1, b: ^1, c: ^1 }\n", "g>b;g>c", "g: { a: ^1 }\n")]
    [InlineData("g: {a: ^1}\n", "g>a", "g: {}\n")]
    [InlineData("l: {g: {}}\n", "l>g>a=^1;l>h>b=^2", "l: {g: {a: ^1}, h: {b: ^2}}\n")]
    [InlineData("l:\n  g: {\n    a: ^1 # one\n  }\n", "l>g>b=^2", "l:\n  g: {\n    a: ^1, # one\n    b: ^2\n  }\n")]
    [InlineData("g: {\n  a: ^1,\n  b: ^1,\n}\n", "g>b;g>c=^2", "g: {\n  a: ^1,\n  c: ^2,\n}\n")]
    [InlineData("{\n  \"a\": \"^1\",\n  \"b\": \"^1\"\n}\n", "b", "{\n  \"a\": \"^1\"\n}\n")]
    public void Keeps_the_commas_of_flow_maps_right(string before, string changes, string after) =>
        Assert.Equal(after, Edit(before, changes));

    [Theory]
    [InlineData("a: &v ^1\nb: *v\nc: *v\n", "a=^2;b=^2;c=^2", "a: &v ^2\nb: *v\nc: *v\n")]
    [InlineData("a: &v ^1\nb: *v\nc: *v\n", "a=^2", "a: ^2\nb: &v ^1\nc: *v\n")]
    [InlineData("a: &v ^1\nb: *v\nc: *v\n", "a", "b: &v ^1\nc: *v\n")]
    [InlineData("a: &v ^1\nb: *v\nc: *v\n", "b=^2", "a: &v ^1\nb: ^2\nc: *v\n")]
    [InlineData("a: &v ^1\nb: *v\nc: *v\n", "a=^2;b=^2", "a: &v ^2\nb: *v\nc: ^1\n")]
    [InlineData("g: &g\n  a: ^1\nh: *g # same\n", "h>b=^2", "g: &g\n  a: ^1\nh: # same\n  <<: *g\n  b: ^2\n")]
    [InlineData("g: &g\n  a: ^1\nh: *g\n", "g>b=^2", "g: &g\n  a: ^1\n  b: ^2\nh:\n  a: ^1\n")]
    [InlineData("g: &g\n  a: ^1\nh:\n  <<: *g\n", "g>a=^2;h>a=^2", "g: &g\n  a: ^2\nh:\n  <<: *g\n")]
    [InlineData("g: &g\n  a: ^1\nh:\n  <<: *g\n", "g>a=^2", "g: &g\n  a: ^2\nh:\n  <<: *g\n  a: ^1\n")]
    [InlineData("g: &g {a: ^1, b: ^1}\nh:\n  <<: *g\n", "h>a", "g: &g {a: ^1, b: ^1}\nh:\n  b: ^1\n")]
    [InlineData("{a: &v ^1, b: *v}\n", "a=^2", "{a: ^2, b: &v ^1}\n")]
    [InlineData("g:\n  a: &v ^1\nx: [*v]\n", "g", "x: [&v ^1]\n")]
    public void Changes_only_the_intended_entries_around_anchors(string before, string changes, string after) =>
        Assert.Equal(after, Edit(before, changes));

    [Theory]
    [InlineData("g: &g\n  a: ^1\nh: *g\n", "h>b=^2", "g: &g\n  a: ^1\nh:\n  a: ^1\n  b: ^2\n")]
    [InlineData("a: ^1\na: ^2\n", "a=^3", "a: ^1\na: ^3\n")]
    [InlineData("a: ^1\nb: ^1\na: ^2\n", "a", "b: ^1\n")]
    public void Writes_no_merge_for_Yarn_and_follows_its_rule_for_repeated_keys(
        string before,
        string changes,
        string after
    ) => Assert.Equal(after, Edit(Support.Source(before), changes, YamlDialect.Yarn).Text);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Keeps_the_encoding_and_its_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string range) =>
            [.. encoding.Preamble, .. encoding.GetBytes($"# café \u0085ÿ\r\na: {range} # ñ\r\n")];
        Assert.Equal(Saved("^2"), Edit(new SourceFile("file.yml", Saved("^1")), "a=^2", YamlDialect.Strict).Bytes);
    }

    [Fact]
    public void Refuses_an_edit_that_would_read_back_differently()
    {
        // The alias is a key, so changing its anchor's text would rename that key.
        var document = Support.Parse(Support.Source("a: &v x\n*v : y\n"));
        List<Diagnostic> problems = [];
        Assert.Null(
            YamlEditor.Edit(document, ((MapValue)YamlValue.Of(document.Root)).With("a", new TextValue("z")), problems)
        );
        Assert.Equal("unsafe-edit", Assert.Single(problems).Code);
    }

    private static string Edit(string text, string changes) =>
        Edit(Support.Source(text), changes, YamlDialect.Strict).Text;

    private static SourceFile Edit(SourceFile file, string changes, YamlDialect dialect)
    {
        var document = Support.Parse(file, dialect);
        var wanted = changes
            .Split(';')
            .Select(change => change.Split('=', 2))
            .Aggregate((MapValue)YamlValue.Of(document.Root), (value, change) =>
                value.With(change[0].Split('>'), change is [_, var text] ? new TextValue(text) : null)
            );
        List<Diagnostic> problems = [];
        var edited = YamlEditor.Edit(document, wanted, problems);
        Assert.Empty(problems);
        return edited!.File;
    }
}
