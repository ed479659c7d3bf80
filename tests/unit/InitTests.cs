namespace Catalogs.Tests;

/// <summary>What <c>init</c> carries over besides the entries, and what it leaves to do.</summary>
public class InitTests
{
    private const string Usual = "options:\n  default: [root]\n  sync: auto\n";

    private static Monorepo From(string file, string text, params string[] workspaces)
    {
        var repo = new Monorepo("list: {}", workspaces);
        repo.Files.Texts.Remove("catalogs.yml");
        repo.Files.Texts[file] = text;
        return repo;
    }

    private static Monorepo FromPnpm(string text, params string[] workspaces) =>
        From("pnpm-workspace.yaml", text, workspaces);

    [Theory]
    [InlineData("catalogs: {old: {a: ^1}, new: {a: ^2}, none: {}}", "[root, new, old]")]
    [InlineData("catalog: {a: ^1}\ncatalogs: {new: {a: ^2}, '0.73': {'b': ^1}}", "[root, '0.73']")]
    public void The_default_groups_find_every_package_and_the_most_used_comes_first(string rc, string expected)
    {
        var repo = From(".yarnrc.yml", rc, "web: a catalog:new");
        repo.Ok("init");
        Assert.StartsWith($"options:\n  default: {expected}\n", repo.Catalogs);
    }

    [Fact]
    public void References_in_peers_stay_valid_and_one_that_would_stop_installs_is_refused()
    {
        var repo = FromPnpm("catalog: {a: ^1, b: latest}", "web: peer a catalog:, peer b catalog:");
        Assert.Equal(
            """
            packages/web/package.json:1:70: error: web: the peer dependency b uses "catalog:", but its entry, latest, is no semver range. Write a semver range here, or in the entry.
            Nothing was changed, since installs would then stop at the errors above.
            """,
            repo.Refuses("init")
        );
        repo.Edit("pnpm-workspace.yaml", "latest", "^2");
        Assert.Equal(
            """
            ✓ Created catalogs.yml from pnpm-workspace.yaml, with 2 entries in 1 group
            ✓ Applied 1 root catalog to .yarnrc.yml
            Set 'peerReferences: true' for 2 references in peerDependencies. A Yarn that runs without this plugin rewrites them to "*".
            Yarn does not read the catalogs in pnpm-workspace.yaml; you can remove them there.
            """,
            repo.Ok("init")
        );
        Assert.StartsWith($"{Usual}  peerReferences: true\n\n", repo.Catalogs);
    }

    [Theory]
    [InlineData("catalogMode: manual", "", "")]
    [InlineData("catalogMode: prefer", "", "  require: all\n")]
    [InlineData("", "catalog-mode = prefer\n", "  require: all\n")]
    [InlineData(
        "catalogMode: strict",
        "",
        "  require: all\n  validation: strict\n\nexceptions:\n  - packages: [b]\n    workspaces: [web]\n"
    )]
    public void The_catalog_mode_is_carried_over_and_no_literal_becomes_an_error(
        string mode,
        string npmrc,
        string options
    )
    {
        var repo = FromPnpm($"catalog: {{a: ^1}}\n{mode}", "web: a catalog:, b ^1.0.0");
        repo.Files.Texts[".npmrc"] = npmrc;
        repo.Ok("init");
        Assert.Equal($"{Usual}{options}\nlist:\n  root:\n    a: ^1\n", repo.Catalogs);
        repo.Ok("validate");
    }

    [Fact]
    public void The_grouped_form_gives_its_entries_and_its_mode_and_its_other_settings_are_named()
    {
        var repo = FromPnpm(
            """
            catalogMode: manual
            catalog:
              mode: prefer # since May
              unused: prune
              defaultSaveTarget: next
              entries:
                # shared
                a: ^1
            """,
            "web: a catalog:"
        );
        var output = repo.Ok("init");
        Assert.Contains("pnpm-workspace.yaml:4:3: warning: Yarn does not read 'catalog.unused'.", output);
        Assert.Contains("pnpm-workspace.yaml:5:3: warning: Yarn does not read 'catalog.defaultSaveTarget'.", output);
        Assert.Equal(
            $"{Usual}  require: all\n\nlist:\n  # since May\n  root:\n    # shared\n    a: ^1\n",
            repo.Catalogs
        );
    }

    [Fact]
    public void Without_a_map_of_entries_the_names_of_those_settings_are_packages()
    {
        var repo = FromPnpm("catalog: {entries: ^1, mode: strict}");
        repo.Ok("init");
        Assert.Equal($"{Usual}\nlist:\n  root:\n    entries: ^1\n    mode: strict\n", repo.Catalogs);
    }

    [Fact]
    public void A_range_beside_the_entries_is_refused_rather_than_lost() =>
        Assert.StartsWith(
            "pnpm-workspace.yaml:1:29: error: 'b' is no setting of 'catalog'.",
            FromPnpm("catalog: {entries: {a: ^1}, b: ^2}").Refuses("init")
        );

    [Fact]
    public void A_catalog_mode_needs_no_catalogs_and_an_unknown_one_is_named()
    {
        var repo = FromPnpm("catalogMode: prefer");
        repo.Ok("init");
        Assert.Equal($"{Usual}  require: all\n\nlist: {{}}\n", repo.Catalogs);
        Assert.StartsWith(
            "pnpm-workspace.yaml:1:14: warning: The catalog mode 'on'",
            FromPnpm("catalogMode: on").Ok("init")
        );
    }

    [Theory]
    [InlineData("pnpm-workspace.yaml", "overrides: {a: 'catalog:'}", "\"a\": \"catalog:\".")]
    [InlineData("pnpm-workspace.yaml", "overrides: {rules: {a: 'catalog:'}, unused: warn}", "\"a\": \"catalog:\".")]
    [InlineData("pnpm-workspace.yaml", "overrides: {rules: {}, a: 'catalog:'}", "\"a\": \"catalog:\".")]
    [InlineData("pnpm-workspace.yaml", "overrides: {a: 'catalog:default'}", "\"a\": \"catalog:default\".")]
    [InlineData(
        "pnpm-workspace.yaml",
        "overrides: {'@s/p@>1>a@>=1': 'catalog:'}",
        "\"@s/p/a\": \"catalog:\". That holds"
    )]
    [InlineData("package.json", """{"pnpm": {"overrides": {"p>a": "catalog:"}}}""", "\"p/a\": \"catalog:\".")]
    [InlineData("package.json", """{"overrides": {"p": {"a": "catalog:"}}}""", "\"p/a\": \"catalog:\".")]
    [InlineData("package.json", """{"overrides": {"a": {".": "catalog:"}}}""", "\"a\": \"catalog:\".")]
    public void An_override_is_named_with_its_resolution_and_its_entry_is_not_pruned(
        string file,
        string text,
        string key
    )
    {
        var repo = From(file, text);
        repo.Files.Texts["pnpm-workspace.yaml"] = "catalog: {a: 1.0.1, b: ^1}\n" + (file == "package.json" ? "" : text);
        Assert.Contains($"Move it to \"resolutions\" in package.json, as {key}", repo.Ok("init"));
        repo.Ok("prune");
        Assert.Contains("a: 1.0.1", repo.Catalogs);
        Assert.DoesNotContain("b: ^1", repo.Catalogs);
    }

    [Fact]
    public void Only_what_has_not_been_moved_is_named()
    {
        var repo = FromPnpm("catalog: {a: ^1}\noverrides: {a: 'catalog:', b: ^1, c: ^1}\npackageExtensions: {}");
        Assert.StartsWith(
            """
            pnpm-workspace.yaml:2:35: warning: Yarn does not read the overrides of c. Move them to "resolutions" in package.json.
            pnpm-workspace.yaml:3:1: warning: Yarn does not read 'packageExtensions'. Move it to .yarnrc.yml.
            ✓ Created
            """,
            repo.WithResolutions("a catalog:", "b ^1").Ok("init")
        );
    }
}
