using System.Text.Json.Nodes;
using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Tests;

/// <summary><c>migrate --unify</c>.</summary>
public class UnifyTests
{
    private const string Empty = "list: {}\n";

    private static Monorepo Differing(params string[] locked) =>
        new Monorepo(Empty, "api: a ^1.0.0", "cli: a ^1.0.0", "web: a ^1.2.0")
            .Publish("a", "1.0.0 1.0.1 1.2.0 1.3.0 2.0.0")
            .Install(locked)
            .SaveLockfile();

    [Fact]
    public void The_narrowest_range_becomes_the_entry_and_each_version_that_changes_is_shown()
    {
        var repo = Differing("a@^1.0.0 1.0.1", "a@^1.2.0 1.2.0");
        Assert.EndsWith("Run 'yarn catalogs migrate --unify'.", repo.Refuses("migrate --unify --check"));
        Assert.Equal(
            """
            Created the group 'root' in catalogs.yml
            a: ^1.0.0, ^1.2.0 → catalog: (^1.2.0) in 3 workspaces
              installed: 1.0.1 → 1.2.0 in api, cli

            ✓ Moved 3 literals in 3 workspaces to catalogs.yml
            """,
            repo.Ok("migrate --unify")
        );
        Assert.Equal("list:\n  root:\n    a: ^1.2.0\n", repo.Catalogs);
        Assert.Equal("api a 1.2.0, cli a 1.2.0, web a 1.2.0", repo.Installed);
    }

    [Fact]
    public void Plain_migrate_says_what_unifying_would_settle_and_that_then_narrows_its_entry()
    {
        var repo = Differing("a@^1.0.0 1.0.1", "a@^1.2.0 1.2.0");
        Assert.EndsWith(
            "Adding --unify would settle 1 of 1 range, with no downgrade and no change of major.",
            repo.Ok("migrate")
        );
        Assert.Equal(
            """
            a: ^1.2.0 → catalog: (^1.2.0) in web
              entry in 'root': ^1.0.0 → ^1.2.0
              installed: 1.0.1 → 1.2.0 in api, cli

            ✓ Moved 1 literal in 1 workspace to catalogs.yml
            """,
            repo.SaveLockfile().Ok("migrate --unify")
        );
        Assert.Equal("api a 1.2.0, cli a 1.2.0, web a 1.2.0", repo.Installed);
    }

    [Fact]
    public void The_range_is_locked_at_the_highest_installed_version_which_takes_Yarn()
    {
        var repo = Differing("a@^1.0.0 1.3.0", "a@^1.2.0 1.2.0");
        repo.IsStandalone = true;
        Assert.Contains("only Yarn can lock ^1.2.0 at the installed 1.3.0", repo.Refuses("migrate --unify --check"));

        repo.IsStandalone = false;
        repo.Yarn.IgnoresLocks = true;
        Assert.Contains("to 1.2.0, not to 1.3.0, so nothing was changed", repo.Refuses("migrate --unify"));

        repo.Yarn.IgnoresLocks = false;
        Assert.Equal(
            """{"type":"installed","package":"a","from":"1.2.0","to":"1.3.0","workspaces":["web"],"dependents":[]}""",
            repo.Records("migrate --unify", "installed").Single().ToJsonString()
        );
        Assert.Equal("api a 1.3.0, cli a 1.3.0, web a 1.3.0", repo.Installed);
    }

    [Theory]
    [InlineData("^1.0.0", "^2.0.0", "1.2.0", "no range lies within all the others")]
    [InlineData("latest", "^2.0.0", "2.1.0", "no range lies within all the others")]
    [InlineData("^1.0.0", "~1.0.0", "1.2.0", "~1.0.0 does not admit 1.2.0, which is installed")]
    [InlineData(">=1.0.0", "^2.0.0", "1.2.0", "^2.0.0 would take the installed 1.2.0 to 2.1.0, across a major")]
    public void The_rest_stay_with_the_reason_and_the_ways_out(string most, string other, string locked, string why)
    {
        var repo = new Monorepo(Empty, $"api: a {most}", $"cli: a {most}", $"web: a {other}").Install(
            $"a@{most} {locked}"
        );
        var before = repo.Installed;
        Assert.Equal(
            $"""
            Created the group 'root' in catalogs.yml
            a: {most} → catalog: in 2 workspaces; {other} stays in web; the entry is {most}, and {why}

            ✓ Moved 2 literals in 2 workspaces to catalogs.yml
            1 range stayed. Give each an exception with 'yarn catalogs validate --accept <package>', or a group of its own with 'yarn catalogs migrate <package> --catalog=<group>'.
            """,
            repo.SaveLockfile().Ok("migrate --unify")
        );
        Assert.Equal(before, repo.Installed);
    }

    [Theory]
    [InlineData("together: [[a, b]]\nlist: {root: {a: ^1.0.0, b: ^1.0.0}}", "it moves with its family")]
    [InlineData("list: {root: {a: &v ^1.0.0, b: *v}}", "other entries share its anchor")]
    [InlineData("updates: [{allow: patch}]\nlist: {root: {a: ^1.0.0}}", "its 'updates' rule has 'allow: patch'")]
    public void An_entry_that_is_tied_or_held_is_not_narrowed(string catalogs, string why)
    {
        var repo = new Monorepo(catalogs, "api: a catalog:", "web: a ^1.2.0").Install("a@^1.0.0 1.0.1");
        Assert.Contains(why, repo.SaveLockfile().Ok("migrate --unify"));
        Assert.Equal((catalogs, "api a 1.0.1, web a 1.2.0"), (repo.Catalogs, repo.Installed));
    }

    [Fact]
    public void With_no_lockfile_only_ranges_that_would_install_one_version_become_one()
    {
        var repo = new Monorepo(Empty, "api: a ^1.0.0, b ^1.0.0", "web: a ^1.2.0, b ~1.0.0") { IsStandalone = true };
        var output = repo.Ok("migrate --unify");
        Assert.Contains("a: ^1.0.0, ^1.2.0 → catalog: (^1.2.0) in 2 workspaces\n", output);
        Assert.Contains("yarn.lock has no version for ^1.0.0, so run 'yarn install' first", output);
    }

    [Fact]
    public void Whatever_the_project_it_installs_what_it_said_and_settles_what_was_promised()
    {
        string[] ranges =
        [
            "^1.0.0",
            "^1.0.1",
            "^1.2.0",
            "~1.0.0",
            "1.2.0",
            "1.x",
            ">=1.0.0",
            "*",
            "^2.0.0",
            "^0.1.0",
            "0.x",
        ];
        string[] versions = ["0.1.0", "0.2.0", "1.0.0", "1.0.1", "1.2.0", "1.3.0", "2.0.0", "2.1.0"];
        var moved = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var pool = random.GetItems(ranges, 3);
            var entry = random.Next(2) == 0 ? Pick(pool) : null;
            var catalogs = entry is null
                ? Empty
                : $"list:\n  root: &r {{a: \"{entry}\"}}\n  root/x: {{}}\n  copy: *r\n";
            string[] written = entry is null ? pool : [.. pool, .. pool, "catalog:", "catalog:root/x", "catalog:copy"];
            var excepted = random.Next(3) == 0 ? "exceptions: [{packages: [a], workspaces: [w0]}]\n" : "";
            var repo = new Monorepo(
                excepted + catalogs,
                [.. Enumerable.Range(0, 4).Select(index => $"w{index}: a {Pick(written)}")]
            );
            repo.Publish("a", string.Join(' ', versions)).IsStandalone = random.Next(3) == 0;
            if (random.Next(4) == 0)
                repo.WithResolutions(
                    $"{Pick(["w1/a", "a", $"a@{pool[0]}"])} {Pick(entry is null ? pool : [pool[1], "catalog:"])}"
                );
            repo.Install(
                pool.Select(range => $"a@{range} {Pick(Array.FindAll(versions, each => Admits(range, each)))}")
            );

            var promised = random.Next(2) == 0 ? repo.SaveLockfile().Ok("migrate") : null;
            var before = new Dictionary<string, string>(repo.Install().SaveLockfile().Yarn.Installed);
            var records = repo.Ok("migrate --unify --json")
                .Split('\n')
                .Select(line => JsonNode.Parse(line)!)
                .ToLookup(each => (string)each["type"]!);

            var expected = new Dictionary<string, string>(before);
            foreach (var move in records["installed"])
            {
                var step = VersionMove.Between(
                    VersionNumber.Parse((string?)move["from"]),
                    VersionNumber.Parse((string?)move["to"])
                );
                Assert.True(step is { IsDowngrade: false, Size: Bump.Patch or Bump.Minor }, $"{seed}: {move}");
                foreach (var workspace in move["workspaces"]!.AsArray())
                {
                    Assert.Equal(before[$"{workspace} a"], (string?)move["from"]);
                    expected[$"{workspace} a"] = (string)move["to"]!;
                    moved++;
                }
            }
            var said = string.Join(", ", expected.Select(each => $"{each.Key} {each.Value}"));
            Assert.Equal($"{seed}: {said}", $"{seed}: {repo.Install().Installed}");

            var settled = records["dependency"].DistinctBy(each => (string?)each["from"]).Count();
            if (promised is not null)
                Assert.True(
                    settled == 0 ? !promised.Contains("--unify") : promised.Contains($"settle {settled} of"),
                    $"{seed}: {promised}"
                );
            Assert.Contains("Nothing to migrate", repo.SaveLockfile().Ok("migrate --unify"));

            string Pick(string[] items) => items[random.Next(items.Length)];
        }
        Assert.True(moved > 40, $"Only {moved} versions moved");

        static bool Admits(string range, string version) =>
            ParsedRange.Of("a", range)!.Admits(VersionNumber.Parse(version)!);
    }
}
