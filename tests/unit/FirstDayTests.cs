namespace Catalogs.Tests;

/// <summary>The first commands on a project that had catalogs before, or takes them from a source.</summary>
public class FirstDayTests
{
    private const string Pnpm = "pnpm-workspace.yaml";

    [Fact]
    public void New_entries_go_to_the_only_catalog()
    {
        var repo = Before(
            ".yarnrc.yml",
            "catalogs: {default: {a: ^1.0.0}}",
            "web: a catalog:default, b ^1.0.0",
            "api: b ^1.0.0"
        );
        Assert.Contains("new entries go to 'default'", repo.Ok("init"));
        repo.Ok("migrate");
        Assert.Equal("default a ^1.0.0, default b ^1.0.0", repo.Applied());
    }

    [Theory]
    [InlineData("^1.0.0", "old")]
    [InlineData("^2.0.0", "new")]
    public void A_package_is_migrated_to_where_its_family_is(string range, string group)
    {
        var repo = new Monorepo(
            "together: [[a, b]]\nlist: {root: {c: ^1.0.0}, old: {a: ^1.0.0}, new: {a: ^2.0.0}}",
            $"web: b {range}",
            $"api: b {range}"
        );
        repo.Ok("migrate");
        Assert.Equal([$"{group} b {range}"], repo.Rc().Where(entry => entry.Contains(" b ")));
    }

    [Fact]
    public void Under_strict_migrate_says_what_keeps_a_package_from_its_entry()
    {
        var repo = new Monorepo(
            "options: {validation: strict}\nlist: {}\n",
            "web: a ^2.0.0",
            "api: a ^2.0.0",
            "old: a ^1.0.0"
        );
        Assert.EndsWith("or list those that differ under 'exceptions'.", repo.Ok("migrate --force a"));
        repo.Files.Texts["catalogs.yml"] += "exceptions: [{packages: [a], workspaces: [old]}]\n";
        repo.Ok("migrate a");
        Assert.Equal("root a ^2.0.0", repo.Applied());
    }

    [Theory]
    [InlineData("[root]", "[root, team]", "[root]")]
    [InlineData("root", "[root, team]", "[root]")]
    [InlineData("max", "max", "max")]
    public void An_imported_group_comes_and_goes_in_the_default(string before, string after, string last)
    {
        var repo = new Monorepo($"options:\n  default: {before}\nlist: {{root: {{a: ^1.0.0}}}}\n", "web: b ^1.0.0");
        repo.Offer("1.0.0", "list: {team: {b: ^1.0.0}, team/next: {b: ^2.0.0}, other: {a: ^2.0.0}}");
        Assert.Equal(
            before != after,
            repo.Ok($"import {Sources.Acme}@^1").Contains("Added 'team' to 'options.default'")
        );
        Assert.Contains($"default: {after}\n", repo.Catalogs);
        Assert.Contains("Write \"catalog:team\"", repo.Ok("validate"));

        repo.Edit("catalogs.yml", $"imports:\n  - from: \"{Sources.Acme}@^1\"\n", "");
        repo.Ok("import");
        Assert.Contains($"default: {last}\n", repo.Catalogs);
    }

    [Theory]
    [InlineData("nodeLinker: 'pnp'\n", "'")]
    [InlineData("nodeLinker: \"pnp\"\n", "\"")]
    public void A_new_file_has_the_rcs_quotes(string rc, string quote)
    {
        var starter = Before(".yarnrc.yml", rc, "web: @s/a ^1.0.0", "api: @s/a ^1.0.0").Publish("@s/a", "1.0.0");
        starter.Ok("init");
        starter.Ok("migrate");
        Assert.EndsWith($"    {quote}@s/a{quote}: ^1.0.0\n", starter.Catalogs);

        var bun = Before(".yarnrc.yml", rc);
        bun.Files.Texts["package.json"] = """{"catalogs": {"0.73": {"@s/a": "^1.0.0"}}}""";
        bun.Ok("init");
        Assert.EndsWith($"  {quote}0.73{quote}:\n    {quote}@s/a{quote}: ^1.0.0\n", bun.Catalogs);
        Assert.DoesNotContain(quote == "'" ? "\"" : "'", bun.Catalogs);
    }

    [Fact]
    public void A_finding_advises_no_other_major_first()
    {
        var repo = new Monorepo("list: {root: {a: ^1.0.0, b: ^1.0.0}, next: {a: ^2.1.0}}", "web: a ^2.0.0, b ^2.0.0");
        var findings = repo.Ok("validate");
        Assert.Contains("a@^2.0.0 should use the catalog. Write \"catalog:next\" (^2.1.0)", findings);
        Assert.Contains(
            "b@^2.0.0 should use the catalog, but its entry, ^1.0.0, is on another major. "
                + "To keep the range, run 'yarn catalogs validate --accept b'. To downgrade, write \"catalog:\"",
            findings
        );
    }

    [Fact]
    public void Buns_two_names_for_root_are_one_catalog()
    {
        var repo = Before(".yarnrc.yml", "", "web: a catalog:default, b catalog:");
        repo.Files.Texts["package.json"] =
            """{"workspaces": ["packages/*"], "catalog": {"a": "^1"}, "catalogs": {"default": {"a": "^2", "b": "^2"}}}""";
        Assert.Contains("which are one catalog to Bun", repo.Refuses("init"));
        repo.Edit("package.json", "\"a\": \"^2\", ", "");
        repo.Ok("init");
        Assert.Equal("default a ^1, default b ^2, root a ^1, root b ^2", repo.Applied());
    }

    [Theory]
    [InlineData("p>@s/*", "catalog:", "\"p/@s/b\": \"catalog:\"", "root @s/a ^1, root @s/b ^1")]
    [InlineData("*b", "catalog:", "\"@s/b\": \"catalog:\"", "root @s/b ^1")]
    [InlineData("p*>c:prod", "catalog: ", "\"c\": \"catalog:\"", "root c ^1")]
    [InlineData("c", "catalog: default ", "\"c\": \"catalog:default\"", "default c ^1, root c ^1")]
    public void What_pnpm_reads_as_a_reference_is_a_use(string key, string range, string resolution, string kept)
    {
        var repo = Before(Pnpm, $"catalog: {{'@s/a': ^1, '@s/b': ^1, c: ^1}}\noverrides: {{'{key}': '{range}'}}\n");
        var advice = repo.Ok("init");
        Assert.Contains($"as {resolution}.", advice);
        Assert.DoesNotContain("*", advice);
        repo.Ok("prune");
        Assert.Equal(kept, repo.Applied());
    }

    [Theory]
    [InlineData("no-downgrade", true)]
    [InlineData("off", false)]
    public void Init_says_that_a_trust_policy_is_lost(string policy, bool isSaid) =>
        Assert.Equal(
            isSaid,
            Before(Pnpm, $"trustPolicy: {policy}\n").Ok("init").Contains("nothing like 'trustPolicy'")
        );

    private static Monorepo Before(string file, string text, params string[] workspaces)
    {
        var repo = new Monorepo("list: {}", workspaces);
        repo.Files.Texts.Remove("catalogs.yml");
        repo.Files.Texts[file] = text;
        return repo;
    }
}
