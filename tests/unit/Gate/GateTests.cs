namespace Catalogs.Tests;

/// <summary>No command does what nobody asked for. Most of these turn on a line of the lockfile that is shared.</summary>
public class GateTests
{
    private const string Versions = "1.0.0 1.2.0 1.9.0 2.0.0 3.0.0";
    private const string Family = "together: [[fa, fb]]\n";

    [Fact]
    public void A_security_fix_leaves_a_shared_range_at_its_higher_version()
    {
        var repo = new Monorepo("list: {root: {o: 1.0.0}}", "web: o catalog:", "api: v ^1.0.1")
            .Publish("o", "1.0.0[v 1.0.0] 1.0.1[v ^1.0.1]")
            .Publish("v", "1.0.0 1.0.1 1.5.0")
            .Warn("v", "1.0.0")
            .Warn("v", "1.5.0", "low")
            .Install();
        repo.Ok("audit --fix --severity=high");
        Assert.Equal("api v 1.5.0, web o 1.0.1", repo.Installed);
    }

    [Fact]
    public void Unifying_leaves_a_package_whose_range_a_frozen_group_shares()
    {
        var repo = new Monorepo(
            "updates: [{groups: [old], allow: none}]\nlist: {old: {u: ^1.2.0}}",
            "legacy: u catalog:old",
            "web: u ^1.2.0, a ^1.0.0",
            "api: u ^1.0.0, a ^1.0.0"
        )
            .Publish("u", Versions)
            .Install("u@^1.2.0 1.2.0");
        var installed = repo.Installed;
        Assert.Contains("legacy would go from u 1.2.0 to 1.9.0, against 'allow: none'", repo.Ok("migrate u a --unify"));
        Assert.Equal(installed, repo.Installed);
        Assert.Contains("a: ^1.0.0", repo.Catalogs);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Migrating_leaves_a_family_that_strict_validation_would_refuse(bool isStandalone)
    {
        const string Listed = "fa ^1.2.0, fb ^1.0.0, c ^1.0.0";
        var repo = WithFamily("options: {validation: strict}\nlist: {}", $"web: {Listed}", $"api: {Listed}").Install();
        repo.IsStandalone = isStandalone;
        Assert.Contains("installs would stop, since fa ^1.2.0 and fb ^1.0.0 are one family", repo.Ok("migrate"));
        Assert.Contains("c: ^1.0.0", repo.Catalogs);
        repo.Ok("install");
    }

    [Fact]
    public void Set_locks_a_family_at_the_highest_version_that_all_have()
    {
        var repo = WithFamily("list: {root: {fa: 1.0.0, fb: 1.0.0}}", "web: fa catalog:, fb catalog:").Install();
        Assert.Contains("fa ^1.1.0 is locked at 1.1.0, with its family", repo.Ok("set fa@^1.1.0 fb@^1.1.0"));
        Assert.Equal("web fa 1.1.0, web fb 1.1.0", repo.Installed);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Set_splits_a_family_only_by_force(bool isStandalone)
    {
        var repo = WithFamily("list: {root: {fa: 1.0.0, fb: 1.0.0}}", "web: fa catalog:, fb catalog:").Install();
        repo.IsStandalone = isStandalone;
        Assert.Equal(
            "fa 1.2.0 and fb 1.0.0 would split their family in 'root'. Nothing was changed. "
                + "Move them together, to a version that both have, or add --force.",
            repo.Refuses("set fa@1.2.0")
        );
        repo.Ok("set fa@1.2.0 --force");
    }

    [Fact]
    public void A_range_that_others_have_locked_lower_takes_nobody_down()
    {
        var repo = Sharing("");
        repo.IsStandalone = true;
        Assert.StartsWith("web would go down from u 1.9.0 to 1.2.0.", repo.Refuses("set u@^1.2.0"));
        repo.IsStandalone = false;
        Assert.Contains("u ^1.2.0 is locked at 1.9.0, which web has", repo.Ok("set u@^1.2.0"));
        Assert.Equal("legacy u 1.9.0, web u 1.9.0", repo.Installed);

        Assert.StartsWith(
            "legacy would go from u 1.2.0 to 1.9.0, against 'allow: none'.",
            Sharing("updates: [{groups: [old], allow: none}]\n").Refuses("set u@^1.2.0")
        );

        static Monorepo Sharing(string rules) =>
            new Monorepo(
                rules + "list: {root: {u: ^1.0.0}, old: {u: ^1.2.0}}",
                "web: u catalog:",
                "legacy: u catalog:old"
            )
                .Publish("u", Versions)
                .Install("u@^1.2.0 1.2.0");
    }

    [Theory]
    [InlineData("set a@1.0.0")]
    [InlineData("up a@1.0.0")]
    [InlineData("use old --workspaces=web")]
    [InlineData("move a --from=old --to=root --force")]
    public void A_lower_range_that_the_user_chose_is_no_harm(string command)
    {
        var repo = new Monorepo(
            "updates: [{allow: none}]\nlist: {root: {a: ^2.0.0}, old: {a: 1.0.0}}",
            "web: a catalog:"
        ).Install();
        repo.Ok(command);
        Assert.Equal("web a 1.0.0", repo.Installed);
    }

    [Fact]
    public void A_patch_around_a_reference_holds_its_entry_and_no_other()
    {
        var repo = new Monorepo(
            "list: {root: {a: ^1.0.0}, other: {a: ~1.0.0}}",
            "web: a patch:a@catalog%3A#./a.patch",
            "api: a catalog:other"
        ).Install("a@^1.0.0 1.0.0", "a@~1.0.0 1.0.0");
        Assert.StartsWith("web's patch of a 1.0.0 would land on ^2.0.0.", repo.Refuses("set a@^2.0.0"));
        Assert.Null(repo.Records("outdated", "outdated")[0]["allowed"]);
        Assert.Contains(
            "a stays at 1.0.0: web's patch of a 1.0.0 would land on 2.1.0",
            repo.Ok("upgrade --allow=major")
        );
        Assert.Equal("api a 2.1.0, web a 1.0.0", repo.Installed);
    }

    [Theory]
    [InlineData("minor", "1.0.0", "1.9.0", "1.9.0")]
    [InlineData("minor", "~1.0.0", "~1.9.0", "1.9.0")]
    [InlineData("patch", "1.0.0", "1.0.0", "1.0.0")]
    [InlineData("none", "^1.0.0", "^1.0.0", "1.9.0")]
    [InlineData("major", "1.0.0", "3.0.0", "3.0.0")]
    public void A_glob_holds_literals_to_the_policy(string allow, string literal, string range, string version)
    {
        var repo = new Monorepo(
            $"updates: [{{packages: [u], allow: {allow}}}]\nlist: {{root: {{a: ^1.0.0}}}}",
            $"web: a catalog:, u {literal}"
        )
            .Publish("u", Versions)
            .Install();
        Assert.Equal(
            allow != "major",
            repo.Ok("up *").Contains($"u in web is held back from 3.0.0 by 'allow: {allow}'")
        );
        Assert.Contains($"\"u\":\"{range}\"", repo.Files.Texts["packages/web/package.json"]);
        Assert.Equal($"web a 2.1.0, web u {version}", repo.Installed);

        repo.Ok("up u");
        Assert.Equal("web a 2.1.0, web u 3.0.0", repo.Installed);
    }

    [Fact]
    public void A_glob_leaves_a_literal_that_an_exception_covers_or_that_has_a_patch()
    {
        var repo = new Monorepo(
            "exceptions: [{packages: [a], workspaces: [old]}]\nlist: {root: {a: ^1.0.0}}",
            "web: a catalog:, b ^1.0.0, c patch:c@npm%3A1.0.0#./c.patch",
            "old: a 1.0.0"
        ).Install();
        Assert.Contains("c in web stays at 1.0.0: its patch must be made again for 2.1.0", repo.Ok("up *"));
        Assert.Equal("old a 1.0.0, web a 2.1.0, web b 2.1.0, web c 1.0.0", repo.Installed);
    }

    [Fact]
    public void An_upgrade_does_not_part_an_entry_from_a_literal_of_its_family()
    {
        var repo = WithFamily("list: {root: {fa: 1.0.0}}", "web: fa catalog:, fb 1.0.0").Install();
        Assert.Contains("fa stays at 1.1.0: it moves together with fb, which cannot go to 1.2.0", repo.Ok("upgrade"));
        Assert.Equal("web fa 1.1.0, web fb 1.1.0", repo.Installed);
    }

    private static Monorepo WithFamily(string catalogs, params string[] workspaces) =>
        new Monorepo(Family + catalogs, workspaces).Publish("fa", "1.0.0 1.1.0 1.2.0").Publish("fb", "1.0.0 1.1.0");
}
