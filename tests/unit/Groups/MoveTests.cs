namespace Catalogs.Tests;

public class MoveTests
{
    private const string Staged = """
        list:
          root:
            a: ^1.0.0
            b: ^1.0.0 # ours

          # The trial.
          root/next:
            # Needs the new runtime.
            a: ^2.0.0  # for now

        """;

    [Fact]
    public void A_fold_that_changes_ranges_needs_force()
    {
        var project = new Monorepo(
            Staged + "  root/old:\n",
            "api: a catalog:",
            "cli: a catalog:root/old",
            "web: a catalog:root/next, b catalog:root/next"
        ).Install();
        Assert.Equal(
            """
            a would change from ^1.0.0 to ^2.0.0 in api, cli.
            Nothing was changed. Run the command again with --force to let the moved entries win.
            """,
            project.Refuses("move --from=root/next --to=root")
        );
        Assert.Contains("can move.", project.Refuses("move --from=root/next --to=root --force --check"));
        Assert.Equal(
            """
            root/next → root (folded)

            root catalog:
              + a: ^2.0.0
              - a: ^1.0.0

            root/next:
              - a: ^2.0.0

            catalog:root/next → catalog: in web: a, b

            a: ^1.0.0 → ^2.0.0 (major) in api, cli

            ✓ Moved 1 group and 2 references in 1 workspace
            """,
            project.Ok("move --from=root/next --to=root --force")
        );
        Assert.Equal(
            """
            list:
              root:
                # The trial.
                # Needs the new runtime.
                a: ^2.0.0  # for now
                b: ^1.0.0 # ours

              root/old:

            """,
            project.Catalogs
        );
        Assert.Equal("api a 2.1.0, cli a 2.1.0, web a 2.1.0, web b 1.2.0", project.Installed);
    }

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "\uFEFF")]
    public void Entries_take_their_comments_and_every_reference_that_reaches_them(string lineBreak, string mark)
    {
        var catalogs =
            "list:\n  root:\n    # Pinned.\n    \"a\": ^1.0.0 # see the wiki\n    # Stays.\n    b: ^1.0.0\n  root/x:\n";
        var project = new Monorepo(
            mark + catalogs.ReplaceLineEndings(lineBreak),
            "api: a catalog:root/x, b catalog:root/x",
            "web: a catalog:"
        ).WithResolutions("p/a catalog:", "a@catalog: ^1.0.0");
        project.IsStandalone = true;
        project.Files.Texts[".yarnrc.yml"] +=
            "packageExtensions:\n  p@*:\n    dependencies: {a: \"catalog:\", b: \"catalog:\"}\n";
        project.Ok("move a --from=root --to=tools");

        Assert.Equal(
            mark
                + "list:\n  root:\n    # Stays.\n    b: ^1.0.0\n  root/x:\n  tools:\n    # Pinned.\n    a: ^1.0.0 # see the wiki\n".ReplaceLineEndings(
                    lineBreak
                ),
            project.Catalogs
        );
        Assert.Contains(
            """{"a":"catalog:tools","b":"catalog:root/x"}""",
            project.Files.Texts["packages/api/package.json"]
        );
        Assert.EndsWith(
            "\"p/a\": \"catalog:tools\",\n\"a@catalog:tools\": \"^1.0.0\"}}",
            project.Files.Texts["package.json"]
        );
        Assert.EndsWith("{a: \"catalog:tools\", b: \"catalog:\"}\n", project.Files.Texts[".yarnrc.yml"]);
    }

    [Fact]
    public void A_group_that_loses_its_last_entry_goes_unless_something_names_it()
    {
        var project = new Monorepo(Staged, "web: a catalog:root/next");
        project.Ok("move a --from=root/next --to=beta");
        Assert.DoesNotContain("root/next", project.Catalogs);
        project = new Monorepo(Staged, "web: a catalog:root/next, b catalog:root/next");
        project.Ok("move a --from=root/next --to=beta");
        Assert.Contains("  # The trial.\n  root/next: {}\n", project.Catalogs);
    }

    [Fact]
    public void A_fold_takes_children_and_settings_along()
    {
        var project = new Monorepo(
            """
            options:
              default:
                - Beta # goes
                - stable # stays
              validation: {beta: off, stable: warn, beta/y: strict}
              placement:
                beta: ["@b/*"]
                stable:
                  - "@s/*" # ours
            updates:
              - groups: [beta, beta/x]
                allow: minor
            list:
              beta: {a: ^2.0.0}
              beta/x: {c: ^1.0.0} # on one line
              beta/y: {c: ^2.0.0}
              stable:
                b: ^1.0.0
              stable/x:
                a: ^1.0.0

            """,
            "web: a catalog:beta/x, c catalog:beta/x",
            "api: a catalog:beta/y"
        ).Install();
        var output = project.Refuses("move --from=beta --to=stable");
        project.Ok("move --from=beta --to=stable --force");
        Assert.Equal(
            """
            options:
              default:
                - stable # stays
              validation: {stable: warn, stable/y: strict}
              placement:
                stable:
                  - "@s/*" # ours
                  - "@b/*"
            updates:
              - groups: [stable, stable/x]
                allow: minor
            list:
              stable/y: {c: ^2.0.0}
              stable:
                a: ^2.0.0
                b: ^1.0.0
              stable/x:
                a: ^1.0.0
                c: ^1.0.0 # on one line

            """,
            project.Catalogs
        );
        Assert.Contains(
            """{"a":"catalog:stable","c":"catalog:stable/x"}""",
            project.Files.Texts["packages/web/package.json"]
        );
        Assert.Contains("a fold keeps that of 'stable'", output);
        Assert.Contains("A rule of 'updates' is for 'beta', and a fold extends it to all of 'stable'.", output);
    }

    [Fact]
    public void A_child_that_leaves_its_parent_breaks_no_reference()
    {
        var project = new Monorepo(Staged, "web: a catalog:root/next, b catalog:root/next");
        Assert.StartsWith(
            "b would lose its entry, ^1.0.0, in web.",
            project.Refuses("move --from=root/next --to=next")
        );
        project.Ok("move --from=root/next --to=next --force");
        Assert.Equal(Staged.Replace("root/next", "next"), project.Catalogs);
        Assert.Contains("""{"a":"catalog:next","b":"catalog:"}""", project.Files.Texts["packages/web/package.json"]);
    }

    [Fact]
    public void A_resolution_that_would_start_to_match_counts_as_a_change()
    {
        var project = new Monorepo("list:\n  root: {a: ^1}\n  x: {a: ^1}\n", "web: a catalog:x").WithResolutions(
            "a@catalog: 1.0.1"
        );
        Assert.StartsWith("a would change from ^1 to 1.0.1 in web.", project.Refuses("move --from=x --to=root"));
    }

    [Fact]
    public void Parting_entries_that_share_an_anchor_warns()
    {
        var project = new Monorepo("list:\n  root: {a: &v ^1, b: *v}\n  root/next: {a: ^2}\n");
        Assert.Contains("These entries shared this anchor", project.Ok("move --from=root/next --to=root"));
    }

    [Fact]
    public void A_copy_follows_its_group()
    {
        var project = new Monorepo(
            "list:\n  root: &all\n    a: ^1\n    b: ^1\n  default: *all\n",
            "web: a catalog:default"
        );
        project.Ok("move a --from=root --to=tools");
        Assert.Equal("list:\n  root: &all\n    b: ^1\n  default: *all\n  tools:\n    a: ^1\n", project.Catalogs);
        Assert.Contains("catalog:tools", project.Files.Texts["packages/web/package.json"]);
    }

    [Fact]
    public void The_rc_alone_keeps_its_comments_too()
    {
        var project = new Monorepo("list: {}\n", "web: a catalog:next, b catalog:");
        project.Files.Texts.Remove("catalogs.yml");
        project.Files.Texts[".yarnrc.yml"] =
            "catalog:\n  b: ^1 # one\ncatalogs:\n  empty: {}\n  next:\n    # two\n    a: ^2\n";
        project.Ok("move --from=empty --to=next");
        project.Ok("move --from=next --to=root");
        Assert.Equal("catalog:\n  # two\n  a: ^2\n  b: ^1 # one\n", project.Files.Texts[".yarnrc.yml"]);
        project.Ok("move --from=root --to=main");
        Assert.Equal(
            "catalogs:\n  main:\n    # two\n    a: ^2\n    b: ^1 # one\n",
            project.Files.Texts[".yarnrc.yml"].TrimStart()
        );
    }

    [Fact]
    public void A_reference_that_cannot_be_edited_keeps_its_entry_where_it_is()
    {
        var project = new Monorepo(Staged, "web: v portal:../../vendor");
        project.Files.Texts["vendor/package.json"] = """{"dependencies": {"b": "catalog:"}}""";
        Assert.StartsWith("v (vendor) uses \"catalog:\" for b,", project.Refuses("move b --from=root --to=x --force"));
    }

    [Theory]
    [InlineData("move --from=root/nxet --to=root", "Did you mean 'root/next'?")]
    [InlineData("move --from=root/next --to=roto", "looks like a typo of 'root'")]
    [InlineData("move --from=root/next --to=none/x", "inherits from 'none'")]
    [InlineData("move --from=root --to=root", "are both 'root'")]
    [InlineData("move --from=root --to=root/next", "would inherit from 'root'")]
    [InlineData("move --from=root --to=a//b", "not a valid group name")]
    [InlineData("move b --from=root/next --to=x", "catalogs.yml:4:5: error: 'root/next' only inherits b.")]
    [InlineData("move c --from=root --to=x", "'root' has no entry for c.")]
    [InlineData("move z* --from=root --to=x", "'z*' is not in 'root'.")]
    public void Bad_input_changes_nothing(string line, string message) =>
        Assert.Contains(message, new Monorepo(Staged, "web: a catalog:").Refuses(line));
}
