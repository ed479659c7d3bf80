using Catalogs.Text;

namespace Catalogs.Tests;

public class LockfileFormatTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n";
    private const string Entry = "\"p@npm:^1.0.0\":\n  version: 1.0.0\n  resolution: \"p@npm:1.0.0\"\n";
    private const string Later = "__metadata:\n  version: 99\n\n";

    [Theory]
    [InlineData("{\n  \"__metadata\": {\n    \"version\": 9\n  },\n  \"entries\": {}\n}\n", 1)]
    [InlineData("{\"entries\": {\"p@npm:1\": {\"dependencies\": {\"b\": \"catalog:\"}}}}", 1)]
    [InlineData(Later + "entries:\n  \"p@npm:^1.0.0\":\n    version: 1.0.0\n", 4)]
    [InlineData(Later + Entry + "  requires:\n    b: \"catalog:\"\n", 7)]
    [InlineData(Later + Entry + "  dependencies: {b: \"catalog:\"}\n", 7)]
    [InlineData(Later + Entry + "  dependencies:\n    - \"b@catalog:\"\n", 8)]
    [InlineData(Later + Entry + "  dependencies:\n    b:\n      range: \"catalog:\"\n", 8)]
    [InlineData(Entry + "  dependencies:\n    b: 'catalog:'\n", 5)]
    [InlineData("__metadata:\n    version: 8\n", 2)]
    public void An_unknown_layout_stops_only_what_rests_on_it(string lockfile, int line)
    {
        var project = new Monorepo(List, "web: a catalog:, c ^1.0.0", "api: c ^1.2.0") { IsStandalone = true };
        project.Files.Texts["yarn.lock"] = lockfile;
        foreach (var command in new[] { "prune", "inline a", "move b --from=root --to=site", "migrate --unify" })
            Assert.Matches($"^yarn.lock:{line}:1: .*format that this plugin cannot read", project.Refuses(command));
        Assert.Contains("no known use", project.Ok("list"));
        foreach (var command in new[] { "validate", "validate --fix", "set a@^1.2.0", "apply", "export", "prune a" })
            Assert.DoesNotContain("cannot read", project.Ok(command));
    }

    [Theory]
    [InlineData("")]
    [InlineData("# yarn lockfile v1\n\np@^1.0.0:\n  version \"1.0.0\"\n")]
    [InlineData("p@^1.0.0:\n  version \"1.0.0\"\n  dependencies:\n    q \"^1\"\n")]
    [InlineData(Later + Entry + "  novelty: true\n  dependenciesMeta:\n    q:\n      optional: true\n")]
    [InlineData(Entry + "<<<<<<< ours\n  checksum: 1\n=======\n  checksum: 2\n>>>>>>> theirs\n")]
    [InlineData("? \"p@npm:^1.0.0\"\r\n: version: 1.0.0\r\n  bin:\r\n    p: ./p.js\r\n")]
    public void A_known_layout_is_read_whatever_its_version(string lockfile)
    {
        var project = new Monorepo(List, "web: a catalog:");
        project.Files.Texts["yarn.lock"] = lockfile;
        project.Ok("prune");
        Assert.Equal("list:\n  root:\n    a: ^1.0.0\n", project.Catalogs);
    }

    [Fact]
    public void A_lockfile_that_cannot_be_read_is_not_taken_for_an_empty_one()
    {
        using var project = new GitProject(List);
        project["package.json"] = """{"dependencies": {"a": "^1.2.0"}}""";
        project["yarn.lock"] = new string('#', Limits.FileBytes + 1);
        Assert.Contains("yarn.lock", project.Refuses(() => project.Run("prune")));
        Assert.Contains("yarn.lock", project.Refuses(() => project.Run("migrate a --unify")));
    }
}
