using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Tests;

/// <summary>Seeded projects with groups, a family, a policy, literals, pins, gaps, deprecations and an age gate.</summary>
public partial class AuditProperties
{
    private static readonly string[] Packages = ["a", "b", "c", "d", "e"];
    private static readonly string[] Versions =
    [
        "1.0.0",
        "1.0.1",
        "1.0.2",
        "1.1.0",
        "1.1.1",
        "1.2.0",
        "2.0.0",
        "2.0.1",
        "2.1.0",
    ];
    private static readonly string[] Groups = ["root", "root/strict", "other"];

    [Fact]
    public void A_fix_does_what_the_audit_said_and_no_more_and_leaves_nothing_for_a_second_run()
    {
        var seeds = int.TryParse(Environment.GetEnvironmentVariable("UPDATE_SEEDS"), out var asked) ? asked : 400;
        var mended = 0;
        for (var seed = 0; seed < seeds; seed++)
        {
            var project = Generate(new Random(seed));
            try
            {
                mended += Check(project, seed % 3 == 0 ? "audit --allow=major" : "audit");
            }
            catch (Xunit.Sdk.XunitException error)
            {
                var again = Generate(new Random(seed));
                var line = seed % 3 == 0 ? "audit --fix --allow=major" : "audit --fix";
                Assert.Fail(
                    $"Seed {seed}: {error.Message}\n{again.Catalogs}\n{again.Run(line).Text}\n\n{again.Run(line).Text}"
                );
            }
        }
        Assert.True(mended > seeds / 2);
    }

    [Fact]
    public void A_range_covers_what_Yarn_takes_it_to_cover()
    {
        string[] ranges =
        [
            "*",
            "<1.2.3",
            "<=1.2.3",
            ">=1.0.0 <1.2.3",
            ">1.2.3",
            "=1.2.3",
            "1.2.3 || 2.0.0",
            "<1.0.0 || >=2.0.0 <2.1.0",
            ">=1.2.3-beta.2 <1.2.4",
            "1.x",
            ">= 1.2.3",
            "1.0.0 - 1.2.3",
        ];
        string[] versions =
        [
            "0.9.0",
            "1.0.0-rc.1",
            "1.0.0",
            "1.2.3-beta.1",
            "1.2.3-beta.3",
            "1.2.3",
            "1.2.4",
            "2.0.0-rc.1",
            "2.0.0",
            "2.1.0",
        ];
        var pairs = ranges.SelectMany(_ => versions, (range, version) => new[] { version, range }).ToList();
        var yarns = NodeOracle.Ask(
            "([version, range]) => `${version} ${range} ${require('@yarnpkg/core').semverUtils.satisfiesWithPrereleases(version, range)}`",
            [.. pairs]
        );
        Assert.Equal(
            yarns,
            pairs.Select(each =>
                $"{each[0]} {each[1]} {(AffectedVersions.Parse(each[1])!.Include(VersionNumber.Parse(each[0])!) ? "true" : "false")}"
            )
        );
    }

    private static int Check(Monorepo project, string audit)
    {
        var (before, installed, locked) = (
            Vulnerable(project),
            project.Yarn.Installed.ToDictionary(),
            project.Yarn.Lockfile.ToDictionary()
        );
        var manifests = project
            .Files.Texts.Where(file => file.Key.EndsWith(".json", StringComparison.Ordinal))
            .ToList();
        if (before.Count == 0)
            return project.Ok($"{audit} --fix").Contains("No advisory")
                ? 0
                : throw new Xunit.Sdk.XunitException("It found one.");
        var said = AuditTests.Advisories(project, audit);
        Assert.Equal(before.Order(), said.Select(each => $"{each["package"]}@{each["version"]}").Distinct().Order());
        var foretold = Changes(project.Refuses($"{audit} --fix --check --json"));
        var literals = project.Literals;

        var output = project.Run($"{audit} --fix --json");
        Assert.Equal(foretold, Changes(output.Text));
        var after = Vulnerable(project);
        Assert.True(output.ExitCode == (after.Count == 0 ? 0 : 1), output.Text);
        Assert.DoesNotContain("nothing was changed", output.Text);
        Assert.Empty(AdvisoriesOf(project, after).Except(AdvisoriesOf(project, before)));
        foreach (var record in UpdateProperties.RecordsOf(output.Text, "advisory"))
        {
            var isOpen = AdvisoriesOf(project, after).Contains($"{record["id"]}");
            Assert.Equal(!isOpen, (bool)record["fixed"]!);
            if (record["fixedIn"] is not null)
                Assert.DoesNotContain($"{record["package"]}@{record["version"]}", after);
        }
        foreach (var (key, version) in project.Yarn.Installed.Where(each => each.Value != installed[each.Key]))
        {
            var (from, to) = (VersionNumber.Parse(installed[key])!, VersionNumber.Parse(version)!);
            Assert.True(
                to > from
                    ? audit.Contains("major") || from.Parts.Major == to.Parts.Major
                    : from.StepTo(to) == Bump.Patch,
                $"{key} went from {from} to {to}"
            );
            var package = key.Split(' ')[1];
            Assert.Empty(
                AdvisoriesOf(project, [$"{package}@{to}"]).Except(AdvisoriesOf(project, [$"{package}@{from}"]))
            );
            var isStrict = manifests.Exists(file =>
                file.Key.Contains(key.Split(' ')[0])
                && file.Value.Contains($"\"{key.Split(' ')[1]}\":\"catalog:root/strict")
            );
            Assert.True(!isStrict || from.StepTo(to) == Bump.Patch, $"{key} went past its rule");
        }
        // Only e has no dependencies, so it moves for no other package's sake, unless that saves a copy.
        foreach (var (key, line) in locked.Where(each => each.Key[0] == 'e' && !before.Contains(Id(each.Value))))
        {
            var now = project.Yarn.Lockfile.GetValueOrDefault(key, line).Version;
            Assert.True(
                now == line.Version
                    || project.Yarn.Lockfile.Any(each => each.Key != key && Id(each.Value) == $"e@{now}"),
                $"{key} moved for no reason"
            );
        }
        foreach (var (key, range) in project.Literals.Where(each => each.Value != literals[each.Key]))
            Assert.False(
                ParsedRange.Of("a", literals[key])!.Admits(VersionNumber.Parse(project.Yarn.Installed[key])!),
                $"{key} became {range} for no reason"
            );

        var settled = project.Everything;
        Assert.Equal(output.ExitCode, project.Run($"{audit} --fix").ExitCode);
        Assert.Equal(settled, project.Everything);
        return before.Except(after).Count();
    }

    [Fact]
    public void Every_command_that_an_audit_advises_passes_the_gate_and_installs_its_version()
    {
        var followed = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var project = Generate(new Random(seed));
            project.Run("audit --fix");
            foreach (
                var command in Advised()
                    .Matches(project.Run("audit").Text)
                    .Select(each => each.Groups["line"].Value)
                    .Distinct()
            )
            {
                var twin = Generate(new Random(seed));
                twin.Run("audit --fix");
                var output = twin.RunAdvised(command);
                Assert.True(
                    output.ExitCode == 0,
                    $"Seed {seed}: {command}\n{output.Text}\n{project.Catalogs}\n{project.Run("audit").Text}"
                );
                var wanted = command
                    .Split(' ')
                    .First(word => word.Contains('@'))
                    .Replace("@^", "@")
                    .Replace("@~", "@")
                    .Replace("@>=", "@")
                    .Replace("'", "");
                Assert.Contains(wanted, twin.Yarn.Lockfile.Values.Select(Id));
                followed++;
            }
        }
        Assert.InRange(followed, 40, int.MaxValue);
    }

    [GeneratedRegex("run (?:'yarn (?!set )(?<line>[^']+)'|\"yarn (?!set )(?<line>[^\"]+)\")")]
    private static partial Regex Advised();

    private static List<string> Changes(string output) =>
        [
            .. output
                .Split('\n')
                .Where(line => (string?)JsonNode.Parse(line)!["type"] is "change" or "locked" or "dependency"),
        ];

    private static List<string> AdvisoriesOf(Monorepo project, List<string> ids) =>
        [
            .. project
                .Registry.Advisories.Where(each =>
                    each.Range!.Split(" || ").Any(version => ids.Contains($"{each.Package}@{version}"))
                )
                .Select(each => each.Id!),
        ];

    private static string Id(FakeYarn.Locked locked) => $"{locked.Name}@{locked.Version}";

    /// <summary>By the lockfile and the advisories' lists of versions, with nothing of the audit's own.</summary>
    private static List<string> Vulnerable(Monorepo project) =>
        [
            .. project
                .Yarn.Lockfile.Values.Where(locked =>
                    project.Registry.Advisories.Exists(each =>
                        each.Package == locked.Name && each.Range!.Split(" || ").Contains(locked.Version)
                    )
                )
                .Select(Id)
                .Distinct(),
        ];

    /// <summary>a, b and c have entries, and depend on d and e, which have none.</summary>
    private static Monorepo Generate(Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        string Range() => Pick("^", "~", "", "^", ">=") + Pick("1.0.0", "1.0.0", "1.1.0", "2.0.0");

        var lines = Groups.SelectMany(group =>
            Packages[..3]
                .Where(_ => group != "root/strict" || random.Next(3) == 0)
                .Select(name => $"    {name}: '{Range()}' # kept")
                .Prepend($"  {group}:")
        );
        var settings =
            $"options: {{respectPeers: {Pick("true", "false")}, validation: off}}\n{Pick("", "together: [[a, b]]\n")}";
        var text =
            $"{settings}updates:\n  - {{groups: [root/strict], allow: patch}}\nlist:\n{string.Join('\n', lines)}\n";
        var workspaces = Enumerable
            .Range(0, 3)
            .Select(index =>
            {
                var reference = GroupName.Parse(Pick(Groups)).Reference;
                var used = Packages
                    .Where(_ => random.Next(3) > 0)
                    .Select(name => $"{name} {(name[0] > 'c' || random.Next(5) == 0 ? Range() : reference)}");
                return $"w{index}: {string.Join(", ", used)}";
            });
        var project = new Monorepo(text.ReplaceLineEndings(Pick("\n", "\r\n")), [.. workspaces]);

        // What was installed long ago: only the versions at which ranges start.
        var published = Packages.ToDictionary(
            name => name,
            name => Versions.Select(version => Published(name, version)).ToList()
        );
        foreach (var (name, versions) in published)
            project.Publish(name, string.Join(' ', versions.Where((_, index) => index % 3 == 0)));
        project.Install();
        foreach (var (name, versions) in published)
        {
            project.Publish(
                name,
                string.Join(
                    ' ',
                    versions.Select(
                        (each, index) =>
                            index % 3 == 0 ? each : Pick(each, each, each, each, each + "!", each + "?", "")
                    )
                )
            );
            for (var count = random.Next(3); count > 0; count--)
                project.Warn(
                    name,
                    string.Join(" || ", Versions.Skip(random.Next(7)).Take(1 + random.Next(3))),
                    Pick("low", "critical")
                );
        }
        return project;

        string Published(string name, string version) =>
            name[0] > 'd'
                ? version
                : $"{version}{Pick("", $"[{(name == "d" ? "e" : Pick("d", "e"))} {Range()}]")}{(name == "c" ? Pick("", "", $"(a {Range()})") : "")}";
    }
}
