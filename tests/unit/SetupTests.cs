using Catalogs.Features.Setup;
using Catalogs.Project.Rc;
using CsCheck;

namespace Catalogs.Tests;

/// <summary>The engine's part of <c>setup</c> and of <c>setup --remove</c>.</summary>
public class SetupTests
{
    private const string Item = $"plugins:\n  - path: {PluginEntry.FilePath}\n";

    private static readonly string[] Stored =
    [
        PluginEntry.FilePath,
        $"{PluginEntry.Engines}/keep.txt",
        $"{PluginEntry.Engines}/portable.br",
    ];
    private static readonly string[] Others =
    [
        ".yarn/cache/a.zip",
        ".yarn/patches/a.patch",
        ".yarn/plugins/own.cjs",
        ".yarn/plugins/@yarnpkg/other.cjs",
        "a.br",
    ];
    private static readonly string[] Rules =
    [
        ".yarn",
        "/.yarn/",
        ".yarn/*",
        "**/.yarn/*",
        ".yarn/**",
        "!.yarn/patches",
        "!.yarn/plugins",
        "plugins/",
        "@*",
        "*.br",
        "*.cjs",
        "*.txt",
        ".yarn/cache",
    ];

    private static readonly SetupRequest Storing = new() { Stored = Stored };
    private static readonly SetupRequest Removing = new() { Remove = true };

    [Fact]
    public void Git_comes_to_see_the_plugin_and_nothing_else_and_removal_puts_the_rules_back() =>
        Gen.Select(
                Gen.OneOfConst(Rules).Array[1, 3],
                Gen.OneOfConst(".gitignore", ".gitignore", "../.gitignore"),
                Gen.OneOfConst("\n", "\r\n")
            )
            .ForAll(30, each =>
            {
                using var project = WithFiles();
                var rules = string.Concat(each.Item1.Select(rule => rule + each.Item3));
                project[each.Item2] = rules;
                var before = Seen(project);

                Assert.Equal(0, project.Step("setup", Storing).ExitCode);
                Assert.Equal(before.Union(Stored).Order(), Seen(project).Order());
                Assert.DoesNotContain(".gitignore", project.Step("setup", Storing).Output);

                Assert.Equal(0, project.Step("setup", Removing).ExitCode);
                Assert.Equal(rules, project[each.Item2]);
                Assert.Equal(before, Seen(project));
            });

    [Fact]
    public void A_rule_inside_the_yarn_folder_gets_its_exception_there()
    {
        using var project = WithFiles();
        project[".yarn/.gitignore"] = "*";
        Assert.Contains("Added lines to .yarn/.gitignore", project.Step("setup", Storing).Output);
        Assert.Equal(Stored, Seen(project).Except(["a.br"]));
    }

    [Fact]
    public void A_personal_rule_is_refused_unless_the_plugin_is_fetched_or_the_project_is_ignored_too()
    {
        using var project = WithFiles();
        Directory.CreateDirectory(Path.Join(project.Root, "../.git/info"));
        project["../.git/info/exclude"] = ".yarn\n";
        var refused = project.Step("setup", Storing);
        Assert.Equal(1, refused.ExitCode);
        Assert.StartsWith(".git/info/exclude:1: '.yarn' hides", refused.Output);
        Assert.False(File.Exists(Path.Join(project.Root, "catalogs.yml")));

        Assert.Equal(0, project.Step("setup", Storing with { Spec = "https://example.com/p.js" }).ExitCode);
        project["../.git/info/exclude"] = "js\n";
        Assert.Equal(0, project.Step("setup", Storing).ExitCode);
        Assert.False(File.Exists(Path.Join(project.Root, ".gitignore")));
    }

    [Theory]
    [InlineData("../renovate.json5", "{}", true)]
    [InlineData("../package.json", """{"renovate": {}}""", true)]
    [InlineData("../package.json", """{"devDependencies": {"renovate": "1"}}""", false)]
    [InlineData("../.renovaterc", """{"postUpgradeTasks": {"commands": ["yarn catalogs pull"]}}""", false)]
    public void Renovates_users_are_pointed_to_the_guide(string name, string text, bool isPointed)
    {
        using var project = new GitProject();
        project[name] = text;
        Assert.Equal(isPointed, project.Step("setup", Storing).Output.Contains("docs/guides/bots.md"));
    }

    [Theory]
    [InlineData("api: a ^1.0.0", true)]
    [InlineData("api: b ^1.0.0", false)]
    public void Migrating_is_advised_only_if_it_would_move_something(string second, bool isAdvised)
    {
        var repo = new Monorepo("list: {}", "web: a ^1.0.0", second);
        repo.Files.Texts.Remove("catalogs.yml");
        Assert.Equal(isAdvised, repo.Step("setup", Storing).Succeeded().Contains("catalogs migrate"));
    }

    [Fact]
    public void Removal_keeps_the_rcs_comments_and_adds_those_of_the_entries()
    {
        using var project = new GitProject();
        project.Rc =
            $"# Ours.\nplugins:\n  - path: {PluginEntry.FilePath}\n    spec: x\n  # Needed.\n  - own.cjs\n\ncatalog:\n  a: ^1.0.0 # old\n";
        project.CommitApplied(
            """
            options: {sync: manual}
            together: [[a, b]]
            list:
              # For all.
              root:
                a: ^1.0.0 # old

                # --- Tools ---

                b: "github:x/b#v1" # a fork
              team: # theirs
                # Why c.
                c: ^1.0.0
              team/next: {}
            """
        );
        Assert.Contains(
            "These settings are gone, with their comments: options.sync, together, inheritance between groups",
            project.Step("setup", Removing).Output
        );
        Assert.Equal(
            """
            # Ours.
            plugins:
              # Needed.
              - own.cjs

            # For all.
            catalog:
              a: ^1.0.0 # old
              # --- Tools ---
              b: github:x/b#v1 # a fork

            catalogs:
              team: # theirs
                # Why c.
                c: ^1.0.0
              team/next:
                c: ^1.0.0

            """,
            project.Rc
        );
        Assert.False(File.Exists(Path.Join(project.Root, "catalogs.yml")));
        Assert.StartsWith("✓ Nothing to remove", project.Step("setup", Removing).Output);
    }

    [Fact]
    public void Removal_loses_no_comment_of_the_list_and_changes_no_range() =>
        Gen.Select(
                Gen.Int[0, 4].Array[9],
                Gen.OneOfConst("", "catalog: {a: ^1.0.0}\n", "catalogs: {x: {b: ^1.0.0}} # rc\n")
            )
            .ForAll(100, each =>
            {
                string[] lines =
                [
                    "  root: &all",
                    "    a: ^1.0.0",
                    "    b: '1'",
                    "  empty:",
                    "  x:",
                    "    <<: *all",
                    "    c: 1",
                    "  x/y:",
                    "    a: ^2",
                ];
                var list = string.Concat(
                    lines.Select(
                        (line, n) =>
                            each.Item1[n] switch
                            {
                                0 => $"{line} # note {n}.\n",
                                1 => $"  # note {n}.\n\n{line}\n",
                                2 => $"{line}\n\n      # note {n}.\n",
                                _ => $"{line}\n",
                            }
                    )
                );
                var repo = new Monorepo($"list:\n{list}", "web: a catalog:");
                repo.Files.Texts[".yarnrc.yml"] = Item + each.Item2;
                repo.Ok("apply");
                var applied = repo.Applied();

                repo.Step("setup", Removing).Succeeded();
                var rc = repo.Files.Texts[".yarnrc.yml"];
                Assert.Equal(applied, repo.Applied());
                Assert.Equal(list.Split("# note").Length, rc.Split("# note").Length);
                Assert.DoesNotContain("Generated", rc);
                Assert.DoesNotContain("plugin", rc);
            });

    [Theory]
    [InlineData("""{"resolutions": {"a": "catalog:"}}""", "in a resolution")]
    [InlineData("""{"peerDependencies": {"a": "catalog:"}}""", "as a peer")]
    [InlineData("""{"dependencies": {"a": "patch:a@catalog%3A#./a.patch"}}""", "inside a patch")]
    [InlineData("""{"packageManager": "yarn@4.10.3", "dependencies": {"typescript": "catalog:"}}""", "4.10 cannot")]
    public void Removal_is_refused_while_a_reference_needs_the_plugin(string manifest, string why)
    {
        using var project = new GitProject("list: {root: {a: ^1.0.0, typescript: ^5.0.0}}");
        project["package.json"] = manifest;
        Assert.Matches(
            $"^package.json:1:.* uses \"catalog:\" .*{why}",
            project.Refuses(() => project.Step("setup", Removing))
        );
    }

    private static GitProject WithFiles()
    {
        var project = new GitProject();
        foreach (var name in Stored.Concat(Others))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(project.Root, name))!);
            project[name] = "";
        }

        return project;
    }

    private static List<string> Seen(GitProject project) =>
        [.. project.Git("ls-files --others --exclude-standard").Split('\n').Intersect(Stored.Concat(Others))];
}
