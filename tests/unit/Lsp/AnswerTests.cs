using static Catalogs.Tests.Lsp.EditedProject;

namespace Catalogs.Tests.Lsp;

/// <summary>Hints, hovers, navigation and findings, as files are typed in and change on disk.</summary>
public class AnswerTests
{
    private const string List = """
        list:
          root:
            lodash: ^4.0.0
          stable:
            react: ^18.0.0 # why
            vue: ^3.0.0
          stable/next:
            react: ^19.0.0

        """;

    private const string Literal = $"{Api}:4 \"^4.0.0\" should-use-catalog";

    private static readonly string[] WebHints =
    [
        "\"react\": \"catalog:stable/next\" «^19.0.0»",
        "\"vue\": \"catalog:stable/next\" «^3.0.0»",
    ];

    [Fact]
    public void A_reference_shows_its_range_explains_itself_and_leads_to_its_line()
    {
        using var project = Example();
        using var editor = new Editor(project);
        editor.Open(Web);
        Assert.Equal(WebHints, editor.Hints(Web));
        Assert.Equal(
            "`vue`: `^3.0.0`\n\nDefined by `stable` in `catalogs.yml`, and inherited by `stable/next`.\n\n"
                + "In other groups:\n\n- `stable`: `^3.0.0`",
            editor.Hover(Web, "v|ue")
        );
        Assert.Equal("catalogs.yml:6 vue", editor.Definition(Web, "v|ue"));
        Assert.Equal([Literal], editor.Findings());
    }

    [Fact]
    public void Without_a_catalogs_yml_the_rc_defines_and_a_users_text_stays_text()
    {
        using var project = new EditedProject((Rc, "catalog:\n  a: \"`[x](y)` <b>\"\n"), Using("web", "a=catalog:"));
        using var editor = new Editor(project);
        Assert.Equal(".yarnrc.yml:2 a", editor.Definition(Web, "cata|log"));
        Assert.Matches(@"^`a`: `` `\[x\]\(y\)` <b> ``\n", editor.Hover(Web, "cata|log"));
    }

    [Fact]
    public void Catalogs_yml_counts_uses_fades_what_has_none_and_follows_unsaved_manifests()
    {
        using var project = Example();
        using var editor = new Editor(project);
        editor.Open(Source);
        Assert.Equal(
            [
                "lodash: ^4.0.0 «unused»",
                "react: ^18.0.0 «unused»",
                "vue: ^3.0.0 «2 uses»",
                "react: ^19.0.0 «1 use, overrides ^18.0.0 of stable»",
            ],
            editor.Hints(Source)
        );
        Assert.Equal(
            [$"{Api}:5 \"catalog:stable\"", $"{Web}:5 \"catalog:stable/next\""],
            editor.References(Source, "v|ue")
        );
        Assert.Equal([$"{Api}:5 \"catalog:stable\""], editor.References(Source, "sta|ble:"));

        editor.Type(Source, "react: ^19.0.0", "react: ^18.0.0");
        Assert.Equal("react: ^18.0.0 «1 use, same as stable»", editor.Hints(Source)[^1]);
        editor.Type(Source, "next:\n    react: ^18.0.0", "next:\n    react: ^19.0.0");

        editor.Open(Api);
        var refreshes = editor.Client.HintRefreshes;
        editor.Type(Api, "^4.0.0", "catalog:");
        Assert.Equal(["catalogs.yml:5 react unused-entry"], editor.Findings());
        Assert.Equal("[1]", editor.Diagnostics()[0].Diagnostic["tags"]!.ToJsonString());
        Assert.True(editor.Client.HintRefreshes > refreshes);
        editor.Close(Api);
        editor.Close(Source);
        Assert.Equal([Literal], editor.Findings());
    }

    [Fact]
    public void Half_typed_files_get_their_error_and_answers_from_the_last_good_catalogs()
    {
        using var project = Example();
        using var editor = new Editor(project);
        editor.Type(Source, "list:\n", "x-a: \"\n\nlist:\n");
        editor.Type("package.json", "\"top\"", "\"top");
        editor.Type(Web, "/next\",", "/next\"");
        project.Write(Using("other"));
        editor.ReportChange("packages/other");

        Assert.Equal(WebHints, editor.Hints(Web));
        Assert.Equal("catalogs.yml:8 vue", editor.Definition(Web, "v|ue"));
        Assert.Equal(
            [Source, "package.json", Api, Web],
            editor.Findings().Select(each => each.Split(':')[0]).Distinct()
        );
        Assert.Matches(@"catalogs\.yml:\d", editor.Obstacle(Api, "lod|ash", "Add an exception for lodash in api"));
    }

    [Fact]
    public void If_catalogs_yml_is_broken_from_the_start_hints_come_from_the_rc()
    {
        using var project = Example();
        project.Edit(Source, "list:", "x-a: \"\nlist:");
        using var editor = new Editor(project);
        Assert.Equal(WebHints, editor.Hints(Web));
        Assert.Matches(@"^\.yarnrc\.yml:\d+ vue", editor.Definition(Web, "v|ue"));
        Assert.Empty(editor.Titles(Web, "v|ue"));
    }

    [Fact]
    public void Positions_are_UTF16_with_CRLF_emoji_and_a_BOM_on_disk_or_sent()
    {
        const string Text =
            "\uFEFF{\"x\": \"😀é\", \"dependencies\": {\"lodash\": \"^4.0.0\",\r\n"
            + "\"😀\": \"1\", \"vue\": \"catalog:stabel\"}}\r\n";
        using var project = Example((Api, Text));
        using var editor = new Editor(project);
        string[] expected = [$"{Api}:1 \"^4.0.0\" should-use-catalog", $"{Api}:2 \"catalog:stabel\" broken-reference"];
        Assert.Equal(expected, editor.Findings());
        editor.Open(Api, Text);
        Assert.Equal(expected, editor.Findings());
        editor.Pick(Api, "lod|ash", "Use \"catalog:\"");
        editor.Pick(Api, "v|ue", "Change to \"catalog:stable\"");
        Assert.Equal(Text.Replace("^4.0.0", "catalog:").Replace("stabel", "stable"), editor.Text(Api));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_change_on_disk_is_noticed_whether_or_not_the_editor_reports_it(bool isReported)
    {
        using var project = Example();
        using var editor = new Editor(project, isReported ? Abilities.VsCode : Abilities.None);
        Assert.Equal([Literal], editor.Findings());

        project.Edit(Source, "^3.0.0", "^3.1.0");
        project.Write(Using("added", "nope=catalog:"));
        Directory.Delete(project.PathOf("packages/api"), recursive: true);
        if (isReported)
            editor.ReportChange("packages/api");
        Assert.Equal(
            ["catalogs.yml:1 list out-of-date", "packages/added/package.json:4 \"catalog:\" broken-reference"],
            editor.Findings()
        );
        Assert.Equal("\"vue\": \"catalog:stable/next\" «^3.1.0»", editor.Hints(Web)[1]);
    }

    [Fact]
    public void Several_projects_are_served_at_once_and_other_folders_get_silence()
    {
        var broken = Indented("""{"dependencies": {"a": "catalog:"}}""");
        using var project = new EditedProject(
            ("package.json", broken),
            (Rc, ""),
            ("pnpm-lock.yaml", ""),
            ("classic/.yarnrc.yml", ""),
            ("classic/package.json", broken),
            ("classic/yarn.lock", "# yarn lockfile v1\n"),
            ("one/package.json", broken),
            ("one/yarn.lock", ""),
            ("two/package.json", broken),
            ("two/yarn.lock", "")
        );
        File.Delete(project.PathOf("yarn.lock"));
        using var editor = new Editor(project, folders: [".", "classic", "one"]);
        editor.Open("package.json");
        editor.Open("two/package.json");
        Assert.Null(editor.Ask("hover", "package.json", "cata|log"));
        Assert.Equal(["one/package.json", "two/package.json"], editor.Client.Diagnostics.Keys.Select(editor.NameOf));

        var removed = new[] { new { uri = editor.UriOf("one") } };
        editor.Client.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { removed } });
        Assert.Equal(["two/package.json:3 \"catalog:\" broken-reference"], editor.Findings());
    }

    [Fact]
    public void Workspaces_that_only_Yarn_can_find_come_from_the_lockfile()
    {
        using var project = Example(
            ("package.json", Indented("""{"workspaces": ["packages/@(api|web)"]}""")),
            ("yarn.lock", "\"web@workspace:packages/web\":\n  resolution: \"web@workspace:packages/web\"\n")
        );
        using var editor = new Editor(project);
        Assert.Equal(WebHints, editor.Hints(Web));
        Assert.Equal(["package.json:3 \"packages/@(api|web)\" unsupported-pattern"], editor.Findings());
    }

    [Fact]
    public void A_workspace_that_reaches_a_shared_line_through_two_groups_is_one_use()
    {
        const string Manifest = """{"dependencies": {"a": "catalog:"}, "devDependencies": {"a": "catalog:copy"}}""";
        using var project = Applied("list:\n  root: &all\n    a: ^1.0.0\n  copy: *all\n", (Web, Manifest));
        using var editor = new Editor(project);
        Assert.Equal(["a: ^1.0.0 «1 use»"], editor.Hints(Source));
    }

    private static EditedProject Example(params (string, string)[] files) =>
        Applied(
            List,
            [
                Using("web", "react=catalog:stable/next", "vue=catalog:stable/next"),
                Using("api", "lodash=^4.0.0", "vue=catalog:stable"),
                .. files,
            ]
        );
}
