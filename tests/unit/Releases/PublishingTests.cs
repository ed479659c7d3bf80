using Catalogs.Tests.Lsp;

namespace Catalogs.Tests.Releases;

/// <summary>A project whose release tool can publish through npm.</summary>
public class PublishingTests
{
    private const string Strict =
        "options: {validation: strict, require: all, peerReferences: true}\nlist:\n  root: {a: ^1.0.0}\n";

    [Fact]
    public void Migrate_leaves_what_is_published_until_it_is_forced()
    {
        var project = Released(Strict, "web: a ^1.0.0, b ^1.0.0, peer c ^1.0.0", "api!: a ^1.0.0, b ^1.0.0");
        var web = ManifestOf(project, "web");
        Assert.Contains(
            "so 3 published ranges stay in web. If you publish through Yarn, add --force.",
            project.Ok("migrate")
        );
        Assert.Equal(web, ManifestOf(project, "web"));
        Assert.DoesNotContain("^1.0.0", ManifestOf(project, "api"));
        project.Ok("migrate --check");

        // The first reference ends the rule, so under strict the other literals have to move with it.
        Assert.Contains("Run 'yarn catalogs migrate --force a b'", project.Refuses("migrate --force a"));
        project.Ok("migrate --force a b");
        project.Ok("migrate");
        Assert.DoesNotContain("^1.0.0", ManifestOf(project, "web"));
    }

    [Fact]
    public void The_first_published_reference_ends_the_rule()
    {
        var project = Released("list:\n  root: {a: ^1.0.0, b: ^1.0.0}\n", "web: a ^1.0.0, b ^1.0.0", "api: b ^1.0.0");
        project.Ok("migrate --force a");
        Assert.Contains("b@^1.0.0 should use the catalog", project.Ok("validate"));
        Assert.DoesNotContain("through npm", project.Ok("migrate"));
        Assert.DoesNotContain("^1.0.0", ManifestOf(project, "web"));
    }

    [Fact]
    public void Published_literals_are_neither_reported_nor_fixed()
    {
        var project = Released(Strict, "web: a ^1.0.0, b ^2.0.0", "api!: a ^1.0.0, b ^1.0.0");
        var web = ManifestOf(project, "web");
        var reported = project.Refuses("install");
        Assert.Contains("api: a@^1.0.0", reported);
        Assert.DoesNotContain("web:", reported);

        Assert.Contains("No problems", project.Ok("validate --fix --force"));
        Assert.Equal(web, ManifestOf(project, "web"));
        Assert.Equal("", project.Ok("install"));
    }

    [Fact]
    public void The_editor_offers_a_reference_only_where_it_is_not_published()
    {
        using var project = EditedProject.Applied("list:\n  root: {a: ^1.0.0}\n");
        project["package.json"] =
            """{"private": true, "workspaces": ["packages/*"], "devDependencies": {"lerna": "^8"}}""";
        foreach (var (field, isOffered) in new[] { ("dependencies", false), ("devDependencies", true) })
        {
            project[EditedProject.Web] = $$$"""{"name": "web", "{{{field}}}": {"a": "^1.0.0"}}""";
            using var editor = new Editor(project);
            editor.Open(EditedProject.Web, project[EditedProject.Web]);
            Assert.Equal(isOffered, editor.Titles(EditedProject.Web, "\"a|\"").Count > 0);
            Assert.Equal(isOffered, editor.Ask("completion", EditedProject.Web, "^1.0|.0")!.AsArray().Count > 0);
        }
    }

    private static string ManifestOf(Monorepo project, string name) =>
        project.Files.Texts[$"packages/{name}/package.json"];

    private static Monorepo Released(string catalogs, params string[] workspaces) =>
        new Monorepo(catalogs, [.. workspaces, "tools!: lerna ^8.0.0"]).Publish("lerna", "8.0.0").Install();
}
