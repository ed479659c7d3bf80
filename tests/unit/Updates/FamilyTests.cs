using Catalogs.Text;

namespace Catalogs.Tests;

/// <summary><c>together</c></summary>
public class FamilyTests
{
    private const string Together = "together: [[core, \"@core/*\"]]\n";
    private const string Web = "web: core catalog:, @core/dom catalog:";

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("upgrade --allow=major core")]
    [InlineData("up *")]
    [InlineData("up core")]
    [InlineData("pick root:core@^2.1.0")]
    public void A_family_takes_the_highest_version_that_all_have_each_in_its_own_form(string command)
    {
        var project = With(Root("^1.0.0", "~1.0.0"), Web).Install("core@^1.0.0 1.0.0");
        Assert.Equal(
            ["2.0.0", "2.0.0"],
            project.Records("outdated", "outdated").Select(each => (string?)each["allowed"])
        );
        Assert.Contains(
            "core stays at 2.0.0: it moves together with @core/dom, which cannot go to 2.1.0",
            project.Ok(command)
        );
        Assert.Equal(
            (Root("^2.0.0", "~2.0.0"), "web @core/dom 2.0.0, web core 2.0.0"),
            (project.Catalogs, project.Installed)
        );
        project.Ok("outdated --check");
    }

    [Fact]
    public void Naming_one_member_moves_all_and_says_so()
    {
        var project = With(Root("^1.0.0", "~1.0.0"), Web).Install("core@^1.0.0 1.0.0");
        Assert.Equal(
            """
            root
              core       ^1.0.0 → 1.2.0   minor
              @core/dom  ~1.0.0 → ~1.2.0  minor, together with core

            ✓ Updated 2 entries in catalogs.yml
            """,
            project.Ok("up core@1.2.0")
        );
        Assert.Equal(
            "core cannot go to 2.1.0: it moves together with @core/dom, for which there is no such version. Nothing was changed. Pick a version that the whole family has.",
            project.Refuses("up core@2.1.0")
        );
        Assert.Contains("no version matches 9.0.0", project.Refuses("up core@9.0.0"));
        Assert.Contains("core cannot move without its family", project.Refuses("up core@link:./core"));
        project.Ok("up core@1.0.0");
        Assert.Equal("web @core/dom 1.0.0, web core 1.0.0", project.Installed);
    }

    [Theory]
    [InlineData("updates: [{packages: ['@core/dom'], allow: minor}]", "1.0.0 1.2.0 2.0.0", "1.2.0")]
    [InlineData("", "1.0.0 1.2.0 2.0.0?", "1.2.0")]
    [InlineData("", "1.0.0 1.2.0 2.0.0!", "1.2.0")]
    [InlineData("", "1.0.0 1.1.0", "1.0.0")]
    public void The_strictest_member_decides(string policy, string versions, string reached)
    {
        var project = With(Root("1.0.0", "1.0.0") + policy, Web).Publish("@core/dom", versions).Install();
        project.Ok("upgrade --allow=major");
        Assert.Equal(Root(reached, reached) + policy, project.Catalogs);
    }

    [Fact]
    public void A_family_stays_rather_than_lower_a_member()
    {
        var project = With(Root("2.1.0", "1.0.0"), Web).Install();
        Assert.StartsWith(
            "@core/dom stays at 1.0.0: it moves together with core, which is at 2.1.0 and is not lowered\n",
            project.Ok("upgrade --allow=major")
        );
        Assert.Equal(Root("2.1.0", "1.0.0"), project.Catalogs);
    }

    [Fact]
    public void A_member_that_is_held_or_left_out_holds_the_rest()
    {
        var project = With(Root("1.0.0", "1.0.0"), Web).Install();
        Assert.Equal("✓ Nothing to raise", project.Ok("upgrade --allow=major !core"));
        project.WithResolutions("core 1.0.0");
        var held = project
            .Records("upgrade --allow=major", "held")
            .Select(each => $"{each["package"]} {each["heldBy"]!.ToJsonString()}");
        Assert.Equal(["core []", "@core/dom [\"core\"]"], held);
        Assert.Equal(Root("1.0.0", "1.0.0"), project.Catalogs);
    }

    [Fact]
    public void A_child_that_overrides_one_member_gets_overrides_for_the_rest()
    {
        var catalogs = Root("1.0.0", "1.0.0") + "  root/next:\n    core: 1.2.0\n";
        var project = With(catalogs, Web, "docs: core catalog:root/next, @core/dom catalog:root/next").Install();
        project.Ok("upgrade --allow=major --catalog=root/next");
        Assert.Equal(
            Root("1.0.0", "1.0.0") + "  root/next:\n    \"@core/dom\": 2.0.0\n    core: 2.0.0\n",
            project.Catalogs
        );
        Assert.Equal("docs @core/dom 2.0.0, docs core 2.0.0, web @core/dom 1.0.0, web core 1.0.0", project.Installed);
    }

    [Fact]
    public void A_child_that_overrides_one_member_is_not_split_when_its_parent_moves()
    {
        var project = With(Root("1.0.0", "1.0.0") + "  root/old:\n    core: 1.0.0\n", Web).Install();
        Assert.Contains("@core/dom in root/old is held at 1.0.0 by an override", project.Ok("up core"));
        Assert.Equal("✓ No problems in 2 workspaces", project.Ok("validate"));
    }

    [Theory]
    [InlineData("warn", "warning", 0)]
    [InlineData("strict", "error", 1)]
    public void A_split_group_is_reported_with_a_command_that_mends_it(string level, string word, int exitCode)
    {
        var project = With(
                Root("^1.2.0", "~1.0.0")
                    + $"  other: {{core: 2.0.0, \"@core/dom\": 1.0.0}}\noptions: {{validation: {level}}}\n",
                Web
            )
            .Install();
        var output = project.Run("validate");
        Assert.Equal(exitCode, output.ExitCode);
        Assert.StartsWith(
            $"catalogs.yml:4:5: {word}: In 'root', core ^1.2.0 and @core/dom ~1.0.0 are one family, but start at different versions. Run 'yarn up core@^1.2.0 --catalog=root'.\n",
            output.Text
        );
        project.Ok("up core@^1.2.0 --catalog=root");
        Assert.Equal(Severity.Warning, Assert.Single(project.Yarn.Validation).Severity);
        project.Ok("up core@2.0.0 --catalog=other");
        Assert.Equal("✓ No problems in 2 workspaces", project.Ok("validate"));
    }

    [Theory]
    [InlineData("^1", "~1.2.0", "")]
    [InlineData("\"*\"", "1.2.0", "")]
    [InlineData("2.0.0", "1.2.0", "options: {validation: off}")]
    public void Members_that_agree_as_far_as_they_name_a_version_are_no_split(
        string core,
        string dom,
        string options
    ) => Assert.Equal("✓ No problems in 2 workspaces", With(Root(core, dom) + options, Web).Ok("validate"));

    [Fact]
    public void A_workspace_that_takes_members_from_groups_that_disagree_is_reported()
    {
        var project = With(
            Root("1.0.0", "1.0.0") + "  next: {core: 2.0.0}\n",
            "web: core catalog:next, @core/dom catalog:"
        );
        Assert.Contains(
            "warning: web: core 2.0.0 from 'next' and @core/dom 1.0.0 from 'root' are one family, but start at different versions. Run 'yarn add @core/dom --catalog=next' in that workspace.",
            project.Ok("validate")
        );
    }

    [Theory]
    [InlineData(
        "[[a, b], [b, c]]",
        "catalogs.yml:2:20: error: b is in this family and in the one on line 2. Join the two, or narrow one of them."
    )]
    [InlineData("[[x, y], ['*']]", "error: x is in this family and in the one on line 2.")]
    [InlineData(
        "[a, b]",
        "catalogs.yml:2:12: error: A family is 'a'. Make it a list of packages, as in '- [react, react-dom]'."
    )]
    [InlineData("{a: b}", "error: 'together' is a map.")]
    [InlineData("[[a, '[b']]", "error: The pattern '[b' is not supported.")]
    [InlineData("[[x, y]]", "catalogs.yml:2:12: warning: This family matches no entry. Correct or remove it.")]
    public void A_mistake_in_together_is_reported_with_its_place(string families, string message)
    {
        var project = new Monorepo("list: {root: {a: 1.0.0, b: 1.0.0}}\n");
        project.Files.Texts["catalogs.yml"] += $"together: {families}\n";
        var output = project.Run("validate");
        Assert.Contains(message, output.Text);
        Assert.Equal(message.Contains("error") ? 1 : 0, output.ExitCode);
    }

    [Fact]
    public void An_edit_that_parts_entries_with_one_anchor_warns()
    {
        const string Anchored = "list:\n  root:\n    a: &v ^1.0.0\n    b: *v\n";
        Assert.DoesNotContain("warning", new Monorepo(Anchored).Ok("upgrade --allow=major"));
        Assert.Contains(
            "catalogs.yml:3:8: warning: These entries shared this anchor, and now differ: a ^2.1.0 in root, b ^1.0.0 in root. If they should move as one, say so in catalogs.yml: together: [[a, b]]",
            new Monorepo(Anchored).Ok("upgrade --allow=major a")
        );
    }

    [Fact]
    public void A_family_is_one_question()
    {
        var project = With(Root("1.0.0", "1.0.0") + "    a: 1.0.0\n", Web + ", a catalog:").Install();
        project.Yarn.Answers.Enqueue(false);
        project.Yarn.Answers.Enqueue(true);
        project.Ok("up * -i");
        Assert.Equal(
            ["Update core, @core/dom in root from 1.0.0 to 2.0.0?", "Update a in root from 1.0.0 to 2.1.0?"],
            project.Yarn.Asked
        );
        Assert.Equal("web @core/dom 1.0.0, web a 2.1.0, web core 1.0.0", project.Installed);
    }

    private static string Root(string core, string dom) =>
        $"{Together}list:\n  root:\n    core: {core}\n    \"@core/dom\": {dom}\n";

    private static Monorepo With(string catalogs, params string[] workspaces) =>
        new Monorepo(catalogs, workspaces).Publish("core", Monorepo.Usual).Publish("@core/dom", "1.0.0 1.2.0 2.0.0");
}
