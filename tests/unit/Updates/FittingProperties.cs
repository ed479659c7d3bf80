using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>
/// What a default upgrade promises, on seeded projects with literals, families, nested peers, types and risks. Each
/// promise is checked on what the fake Yarn installs, with nothing of the planner's.
/// </summary>
public class FittingProperties
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("UPDATE_SEEDS"), out var many)
        ? many
        : 200;
    private static readonly string[] Direct = ["a", "b", "c", "@types/c", "d"];
    private static readonly string[] Versions = ["1.0.0", "1.0.1", "1.1.0", "1.2.0", "2.0.0", "2.1.0"];

    [Theory]
    [InlineData("upgrade")]
    [InlineData("upgrade --allow=major")]
    [InlineData("upgrade a --allow=major")]
    [InlineData("up *")]
    public void The_versions_fit_the_check_foretells_them_and_a_second_run_changes_nothing(string command)
    {
        HashSet<string> causes = [];
        for (var seed = 0; seed < Seeds; seed++)
        {
            try
            {
                causes.UnionWith(Check(Generate(new Random(seed)), command));
            }
            catch (Xunit.Sdk.XunitException error)
            {
                var again = Generate(new Random(seed));
                Assert.Fail(
                    $"Seed {seed}: {error.Message}\n{again.Catalogs}{again.Registry}\n{string.Join(", ", again.Literals)}\n{again.Run(command).Text}\n\n{again.Run(command).Text}"
                );
            }
        }
        Assert.Subset(
            causes,
            new HashSet<string> { "family", "peer", "skip", "node", "install-script", "advisory", "unresolved" }
        );
    }

    /// <summary>One workspace with exact literals, against every combination of their versions.</summary>
    [Fact]
    public void The_planner_finds_what_trying_everything_finds()
    {
        // In the order of their say: a provider before those that have a peer range for it, and then by name.
        string[] names = ["@types/b", "a", "b", "c"];
        var limited = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var faults = names
                .Select(_ => Enumerable.Range(0, 4).Select(index => index == 0 ? 0 : random.Next(14)).ToList())
                .ToList();
            var accepted = Enumerable
                .Range(0, 4)
                .Select(index =>
                    Enumerable.Range(0, 4).Where(major => index + major == 0 || random.Next(3) > 0).ToList()
                )
                .ToList();
            var skips = names.SelectMany(
                (name, at) =>
                    Enumerable
                        .Range(0, 4)
                        .Where(index => faults[at][index] == 1)
                        .Select(index => $"'{name}@{index + 1}': x")
            );
            var project = new Monorepo(
                $"skip: {{{string.Join(", ", skips)}}}\nlist: {{}}",
                "web: " + string.Join(", ", names.Select(name => $"{name} 1.0.0"))
            );
            foreach (var (at, name) in names.Index())
                project.Publish(
                    name,
                    string.Join(
                        ' ',
                        faults[at]
                            .Select(
                                (fault, index) => $"{index + 1}.0.0{Written(fault)}{(name == "c" ? PeerOf(index) : "")}"
                            )
                    )
                );
            project.Publish("evil", "1.0.0{script}");
            project.Registry.Repositories["a"] = project.Registry.Repositories["b"] = "acme/ab";

            var best = Enumerable
                .Range(0, 256)
                .Reverse()
                .Select(number => new[] { number >> 6, (number >> 4) & 3, (number >> 2) & 3, number & 3 })
                .First(chosen =>
                    chosen.Select((index, at) => faults[at][index]).All(fault => fault is 0 or > 5)
                    && chosen[0] <= chosen[2]
                    && chosen[1] == chosen[2]
                    && accepted[chosen[3]].Contains(chosen[1])
                );
            project.Install().Ok("upgrade --allow=major");
            Assert.Equal(
                string.Join(", ", names.Select((name, at) => $"web {name} {best[at] + 1}.0.0")),
                project.Installed
            );
            limited += best.Sum() < 12 ? 1 : 0;

            string PeerOf(int index) =>
                $"(a {string.Join(" || ", accepted[index].Append(98).Select(major => $"^{major + 1}"))})";
        }
        Assert.InRange(limited, Seeds / 2, Seeds);

        static string Written(int fault) =>
            fault switch
            {
                2 => "{script}",
                3 => "{node >=24}",
                4 => "[evil 1.0.0]",
                5 => "[missing 1.0.0]",
                _ => "",
            };
    }

    /// <summary>Returns the causes of the holds.</summary>
    private static IEnumerable<string> Check(Monorepo project, string command)
    {
        var (before, locked, warnings) = (project.Yarn.Installed.ToDictionary(), Ids(project), Warnings(project));
        var duplicates = Duplicates(project);
        var foretold = command[2] == ' ' ? null : project.Run($"{command} --check --json").Text;
        var output = project.Ok($"{command} --json");
        Assert.Equal(Told(foretold ?? output), Told(output));
        Assert.Empty(Warnings(project).Except(warnings));

        var named = UpdateProperties.RecordsOf(output, "duplicate").Select(each => (string)each["package"]!);
        Assert.Empty(
            Duplicates(project)
                .Except(duplicates)
                .Except(named)
                .Except(UpdateProperties.RecordsOf(output, "held").Select(each => (string)each["package"]!))
        );
        foreach (var (name, version) in Ids(project).Except(locked).Select(PackageName.Split))
        {
            Assert.DoesNotContain(project.Registry.Advisories, each => each.Package == name && each.Range == version);
            Assert.False(
                project.Registry.FactsOf(name, version!).ContainsKey("script"),
                $"{name} {version} has a script"
            );
        }

        var after = project.Yarn.Installed;
        foreach (var (key, version) in after.Where(each => each.Value != before[each.Key]))
        {
            var (workspace, name) = (key.Split(' ')[0], key.Split(' ')[1]);
            Assert.True(
                string.CompareOrdinal(version, before[key]) > 0 && (command != "upgrade" || version[0] == '1'),
                $"{key} went to {version}"
            );
            Assert.DoesNotContain($"'{name}@{version}'", project.Catalogs);
            Assert.False(project.Registry.FactsOf(name, version).ContainsKey("node"), $"{key} drops a Node");
            if (name is "a" or "b")
                Assert.Equal(version, after.GetValueOrDefault($"{workspace} {(name == "a" ? "b" : "a")}", version));
            if (name == "@types/c")
                Assert.True(version[0] <= after.GetValueOrDefault($"{workspace} c", version)[0], $"{key} passed c");
        }

        var everything = project.Everything;
        project.Ok(command);
        Assert.Equal(everything, project.Everything);
        return UpdateProperties.RecordsOf(output, "held").Select(each => (string)each["cause"]!);
    }

    private static List<string> Told(string output) =>
        [.. output.Split('\n').Where(line => !line.Contains("work-to-do") && !line.Contains("\"summary\""))];

    private static List<string> Ids(Monorepo project) =>
        [.. project.Yarn.Lockfile.Values.Select(each => $"{each.Name}@{each.Version}")];

    private static List<string> Warnings(Monorepo project)
    {
        var graph = project.Yarn.Graph(new GraphQuestion());
        return
        [
            .. graph
                .Peers!.Where(each => !each.IsMet)
                .Select(each => $"{graph.Packages[each.Subject].Name} {each.Name}"),
        ];
    }

    /// <summary>The packages that <c>yarn dedupe</c> would move a range of.</summary>
    private static List<string> Duplicates(Monorepo project) =>
        [
            .. project
                .Yarn.Lockfile.Where(line =>
                    project.Yarn.Lockfile.Values.Any(other =>
                        other.Name == line.Value.Name
                        && string.CompareOrdinal(other.Version, line.Value.Version) > 0
                        && ParsedRange
                            .Of(other.Name, PackageName.Split(line.Key).Range)!
                            .Admits(VersionNumber.Parse(other.Version)!)
                    )
                )
                .Select(line => line.Value.Name),
        ];

    /// <summary>a and b are released together, d has c and x beneath it, and x has a peer range. All start at 1.0.0.</summary>
    private static Monorepo Generate(Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        string Range() => Pick("^1.0.0", "~1.0.0", "1.0.0", "^1");
        string Asked(string version) =>
            version == "1.0.0"
                ? Pick("^1.0.0", "*", "<1.2")
                : Pick("^1.0.0", "^1.1.0", "1.0.1", "^1 || ^2", "*", "^2.0.0", "<1.2");

        var entries = Direct.Select(name => $"'{name}': '{Range()}'");
        var workspaces = Enumerable
            .Range(0, 3)
            .Select(index =>
                $"w{index}: "
                + string.Join(
                    ", ",
                    Direct
                        .Where(name => name == "a" || random.Next(4) > 0)
                        .Select(name => $"{name} {Pick("catalog:", "catalog:", Range(), "*")}")
                )
            );
        var project = new Monorepo(
            $"options: {{validation: off}}\nskip: {{'{Pick(Direct)}@{Pick(Versions[1..])}': x}}\nlist: {{root: {{{string.Join(", ", entries)}}}}}\n",
            [.. workspaces]
        );

        var published = Direct
            .Append("x")
            .ToDictionary(name => name, name => Array.ConvertAll(Versions, version => Release(name, version)));
        foreach (var (name, releases) in published)
            project.Publish(name, releases[0]);
        project.Install();
        foreach (var (name, releases) in published)
            project.Publish(name, string.Join(' ', releases));
        project.Registry.Repositories["a"] = project.Registry.Repositories["b"] = "acme/ab";
        return project.Warn(Pick("a", "d", "x"), Pick(Versions[1..]));

        string Release(string name, string version)
        {
            var fault = version == "1.0.0" || random.Next(5) > 0 ? "" : Pick("{script}", "{node >=24}", "[missing ^1]");
            var needs = name switch
            {
                "b" => Pick("", $"(a ^{version})"),
                "d" => Pick("", $"[c {Asked(version)}]")
                    + Pick("", $"[x {Asked(version)}](a *)", $"[x {Asked(version)}](a *)"),
                "c" => Pick("", "", $"[x {Asked(version)}](a *)"),
                "x" => Pick("", $"(a {Asked(version)})"),
                _ => "",
            };
            return version + fault + needs;
        }
    }
}
