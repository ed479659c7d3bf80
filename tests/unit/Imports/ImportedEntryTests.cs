using Catalogs.Features.Remove;
using Catalogs.Features.Replaced;
using Catalogs.Model;
using static Catalogs.Tests.Sources;

namespace Catalogs.Tests;

/// <summary>What the other commands do on a project that has imports.</summary>
public class ImportedEntryTests
{
    private const string Notice = "a is imported from @acme/versions@1.0.0 as ^1.0.0, so ";

    private static readonly string Source = Root("a: ^1.0.0", "b: ^1.0.0");

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("up *")]
    public void An_upgrade_leaves_an_imported_entry(string command)
    {
        var project = Importing(Source, Root("c: ^1.0.0"), "web: a catalog:, c catalog:");
        project.Ok(command);
        Assert.Equal((Root("c: ^2.1.0"), "web a 1.2.0, web c 2.1.0"), (project.Own(), project.Installed));
        Assert.Contains("or 'yarn up a' to override it", project.Ok("upgrade --allow=major a"));
    }

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("up *")]
    [InlineData("pick root:c@^2.1.0")]
    public void An_imported_entry_holds_a_family_that_is_joined_from_two_files(string command)
    {
        var own = $"together: [[b, c]]\n{Root("b: ^1.0.0", "c: ^1.0.0")}";
        var project = Importing($"together: [[a, b], [x, y]]\n{Source}", own, "web: c catalog:");
        project.Ok(command);
        Assert.Equal(own, project.Own());
        Assert.Empty(project.Records("validate", "warning"));
    }

    [Theory]
    [InlineData("up a", "^2.1.0")]
    [InlineData("up a@~1.0.1", "~1.0.1")]
    [InlineData("set a@^2.0.0", "^2.0.0")]
    [InlineData("set a@^1.0.0", "^1.0.0")]
    public void Naming_one_writes_an_override_and_says_so(string command, string range)
    {
        var project = Importing(Source, "", "web: a catalog:, b catalog:");
        var pinned = project.Files.Texts["catalogs.lock"];
        Assert.Contains($"{Notice}{range} is an override", project.Ok(command));
        Assert.Equal((Root($"a: {range}"), pinned), (project.Own(), project.Files.Texts["catalogs.lock"]));
        Assert.Equal($"root a {range}, root b ^1.0.0", project.Applied());
    }

    [Fact]
    public void A_named_entry_takes_its_family_along()
    {
        var project = Importing($"together: [[a, b]]\n{Source}", "", "web: a catalog:, b catalog:");
        Assert.Equal(2, project.Records("up a", "warning").Count);
        Assert.Equal(Root("a: ^2.1.0", "b: ^2.1.0"), project.Own());
    }

    [Fact]
    public void A_fix_of_a_vulnerable_version_becomes_an_override()
    {
        var project = Importing(Source, "", "web: a catalog:")
            .Publish("a", "1.0.0 1.2.0 1.2.1 1.3.0")
            .Warn("a", "1.2.0");
        Assert.Contains("override", project.Ok("audit --fix"));
        Assert.Equal((Root("a: ^1.2.1"), "web a 1.2.1"), (project.Own(), project.Installed));
    }

    [Fact]
    public void A_patch_becomes_an_override()
    {
        const string Patch = "patch:a@npm%3A1.2.0#~/a.patch";
        var project = Importing(Source, "", "web: a catalog:");
        var request = new ReplacedRequest([
            new ReplacedReference("packages/web", Field.Dependencies, "a", "catalog:", Patch),
        ])
        {
            Workspaces = project.Yarn.Manifests().Workspaces,
        };
        Assert.Contains(Notice, project.Step("replaced", request).Succeeded());
        Assert.Equal(Root($"a: {Patch}"), project.Own());
    }

    [Fact]
    public void Pull_writes_an_override_and_cannot_remove_an_import()
    {
        var project = Importing(Source, "list: {}\n");
        project.Edit(".yarnrc.yml", "a: ^1.0.0", "a: ^2.0.0");
        Assert.Contains(Notice, project.Ok("pull"));
        Assert.Equal(Root("a: ^2.0.0"), project.Own());

        project.Edit(".yarnrc.yml", "  a: ^2.0.0\n", "");
        Assert.Contains(".yarnrc.yml lacks a in 'root', which is imported", project.Refuses("pull"));
    }

    [Fact]
    public void Prune_and_inline_remove_only_the_projects_lines()
    {
        var project = Importing(Source, Root("b: ^2.0.0", "c: ^1.0.0"), "web: a catalog:, c catalog:");
        project.Ok("prune");
        Assert.Equal(
            (Root("c: ^1.0.0"), "root a ^1.0.0, root b ^1.0.0, root c ^1.0.0"),
            (project.Own(), project.Applied())
        );
        Assert.Contains("b stays: it is imported", project.Ok("prune b"));

        project.Ok("inline");
        Assert.Equal(("list: {}\n", "root a ^1.0.0, root b ^1.0.0"), (project.Own(), project.Applied()));
        Assert.Contains("\"a\":\"^1.0.0\"", project.Files.Texts["packages/web/package.json"]);
    }

    [Fact]
    public void Removing_the_last_use_leaves_an_import()
    {
        var project = Importing(Source, "options: {prune: auto}\n", "web: a catalog:");
        var before = project.Everything;
        Assert.Equal(
            "",
            project.Step("removed", new RemovedRequest { Workspaces = [new("packages/web", [], "web")] }).Succeeded()
        );
        Assert.Equal(before, project.Everything);
    }

    [Theory]
    [InlineData("migrate --unify")]
    [InlineData("validate --fix")]
    public void Literals_move_to_an_imported_entry_which_is_neither_copied_nor_narrowed(string command)
    {
        const string Options = "options: {default: root, require: shared}\n";
        var project = Importing(
            Source,
            Options,
            "api: a ^1.0.0, b ^1.2.0, c ^1.0.0",
            "web: a ^1.0.0, b ^1.2.0, c ^1.0.0"
        );
        project.SaveLockfile().Ok(command);
        Assert.Equal(Options + Root("c: ^1.0.0"), project.Own());
        Assert.Contains(
            "{\"a\":\"catalog:\",\"b\":\"^1.2.0\",\"c\":\"catalog:\"}",
            project.Files.Texts["packages/web/package.json"]
        );
    }

    [Fact]
    public void Exceptions_are_accepted_in_a_file_that_has_no_list()
    {
        var project = Importing(Source, "options: {default: root}\n", "web: a ^2.0.0");
        project.Ok("validate --accept");
        Assert.Empty(project.Records("validate", "warning"));
        Assert.DoesNotContain("list", project.Catalogs);
    }

    [Fact]
    public void Move_takes_the_projects_entries_and_refuses_imported_ones()
    {
        var project = Importing(Source, Root("b: ^2.0.0", "c: ^1.0.0"), "web: a catalog:, b catalog:, c catalog:");
        Assert.Contains(
            "a in 'root' is imported from @acme/versions@1.0.0",
            project.Refuses("move a --from=root --to=other")
        );
        Assert.Contains("The group 'root' is imported", project.Refuses("move --from=root --to=other --force"));

        project.Ok("move * --from=root --to=other");
        Assert.Equal("list:\n  other:\n    b: ^2.0.0\n    c: ^1.0.0\n", project.Own());
        Assert.Equal("other b ^2.0.0, other c ^1.0.0, root a ^1.0.0, root b ^1.0.0", project.Applied());

        Assert.Contains("b is imported from", project.Ok("move --from=other --to=root --force"));
        Assert.Equal(Root("b: ^2.0.0", "c: ^1.0.0"), project.Own());
        Assert.Equal("web a 1.2.0, web b 2.1.0, web c 1.2.0", project.Installed);
    }

    [Fact]
    public void A_child_of_an_imported_group_has_only_its_own_lines()
    {
        var project = Importing(Source, "", "web: a catalog:, b catalog:");
        project.Ok("set a@^2.0.0 --catalog=root/next");
        project.Ok("use root/next --workspaces=web");
        project.Ok("move --from=root/next --to=root/beta");
        Assert.Equal(
            ("list:\n  root/beta:\n    a: ^2.0.0\n", "web a 2.1.0, web b 1.2.0"),
            (project.Own(), project.Installed)
        );
    }

    [Fact]
    public void List_why_and_get_say_where_an_entry_comes_from()
    {
        var project = Importing(Source, Root("b: ^2.0.0") + "  root/next:\n", "web: a catalog:");
        Assert.Equal(
            """
            root (2 entries)
            ├─ a  ^1.0.0  1 use  imported from @acme/versions@1.0.0
            ├─ b  ^2.0.0  unused  overrides @acme/versions@1.0.0
            └─ root/next (2 entries)
               ├─ a  ^1.0.0  0 uses  from root, imported from @acme/versions@1.0.0
               └─ b  ^2.0.0  0 uses  from root
            """.Replace(" ", ""),
            project.Ok("list").Replace(" ", "")
        );
        Assert.Contains("catalogs.lock:9  imported from @acme/versions@1.0.0", project.Ok("why a"));
        Assert.Equal("@acme/versions@1.0.0", (string?)project.Records("get a", "entry").Single()["source"]);
        Assert.Equal(
            ["@acme/versions@1.0.0", null],
            project.Records("list", "entry").Take(2).Select(each => (string?)each["source"])
        );
    }
}
