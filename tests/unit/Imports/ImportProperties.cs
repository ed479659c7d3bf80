namespace Catalogs.Tests;

/// <summary>Imports and exports of untidy files, held to a model of the layers. <c>IMPORT_SEEDS</c> asks for more.</summary>
public class ImportProperties
{
    private static readonly string[] Packages = ["a", "b", "@x/a", "@x/b", "list", "imports", "1.0", "null"];
    private static readonly string[] Groups = ["root", "root/next", "0.73", "0.73/a b", "true"];
    private static readonly string[] Safe =
    [
        "^1.0.0",
        "1.10",
        ">=1 <3",
        "*",
        "next",
        "npm:other@^1",
        "jsr:^1",
        "1 || 2",
    ];
    private static readonly string[] Unsafe = ["${V:-1}", "file:../x", "owner/repository", "workspace:^"];

    [Fact]
    public void Imports_layer_as_the_model_says_and_an_export_gives_the_same_entries()
    {
        var seeds = int.TryParse(Environment.GetEnvironmentVariable("IMPORT_SEEDS"), out var asked) ? asked : 200;
        var imported = 0;
        for (var seed = 0; seed < seeds; seed++)
        {
            try
            {
                imported += Check(new Random(seed));
            }
            catch (Exception error)
            {
                Assert.Fail($"Seed {seed}: {error}");
            }
        }
        Assert.True(imported > seeds, $"Only {imported} imports succeeded");
    }

    private static int Check(Random random)
    {
        var own = Generate(random, unsafeShare: 0.15);
        var written = Write(own, random, mayBeJson: false);
        var project = new Monorepo(written) { IsStandalone = true };
        List<Line> layers = [];
        var count = 0;
        foreach (var path in new[] { "./s.yml", "../t.json", "./deep/u" })
        {
            var source = Generate(random, unsafeShare: 0.04);
            project.Files.Texts[path.Replace("./s", "s").Replace("./d", "d")] = Write(source, random, mayBeJson: true);
            var (into, only) = (
                Pick(random, [null, null, "root", "0.73", "new/deep"]),
                Pick(random, [null, null, "@x/*", "a"])
            );
            var taken = source.FindAll(line =>
                only is null || line.Package == only || (only != "a" && line.Package[0] == '@')
            );
            var command =
                $"import --force {path}{(into is null ? "" : $" --into={into}")}{(only is null ? "" : $" --only={only}")}";
            if (taken.Exists(line => Unsafe.Contains(line.Range)))
            {
                Assert.Contains("a source may give only", project.Refuses(command));
                continue;
            }

            var before = project.Everything;
            Assert.Equal(1, project.Run($"{command} --check").ExitCode);
            Assert.Equal(before, project.Everything);
            project.Ok(command);
            count++;

            // Within a source, the group that comes first keeps an entry which `into` gives it twice.
            layers.AddRange(
                taken.Select(line => line with { Group = line.Group.Replace("root", into ?? "root") }).Reverse()
            );
            AssertHas(project, [.. layers, .. own]);
            Assert.EndsWith(written[written.IndexOf("list:", StringComparison.Ordinal)..], project.Catalogs);
            Assert.StartsWith(written[..written.IndexOf("list:", StringComparison.Ordinal)], project.Catalogs);
            before = project.Everything;
            project.Ok(command);
            project.Ok("import --check");
            Assert.Equal(before, project.Everything);
        }

        project.Ok("export --out=out.yml");
        var other = new Monorepo("list: {}\n") { IsStandalone = true };
        other.Files.Texts["in.yml"] = project.Files.Texts["out.yml"];
        other.Ok("import ./in.yml");
        var topmost = layers.Concat(own).Reverse().DistinctBy(line => (line.Group, line.Package));
        AssertHas(other, [.. topmost.Where(line => !Unsafe.Contains(line.Range))]);
        other.Ok("export --out=out.yml");
        Assert.Equal(project.Files.Texts["out.yml"], other.Files.Texts["out.yml"]);

        // Nothing uses any entry, so what is left is what was imported.
        project.Ok("prune");
        AssertHas(project, layers);
        Assert.DoesNotContain(Safe, range =>
            project.Catalogs.Contains($"'{range}'") || project.Catalogs.Contains($"\"{range}\"")
        );
        return count;
    }

    /// <summary>The last line for a package in a group wins, and each group inherits the rest.</summary>
    private static void AssertHas(Monorepo project, List<Line> lines)
    {
        var groups = project.Records("list", "group").Select(each => (string)each["group"]!).ToList();
        Assert.Empty(lines.Select(line => line.Group).Except(groups));
        var expected = groups.SelectMany(group =>
            lines
                .Where(line => $"{group}/".StartsWith($"{line.Group}/", StringComparison.Ordinal))
                .OrderBy(line => line.Group.Length)
                .GroupBy(line => line.Package)
                .Select(alike => $"{group} {alike.Key} {alike.Last().Range}")
        );
        Assert.Equal(expected.Order(), project.Rc().Order());
    }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static List<Line> Generate(Random random, double unsafeShare) =>
        [
            .. Groups
                .Where(_ => random.Next(3) > 0)
                .SelectMany(
                    _ => Packages.Where(_ => random.Next(3) == 0).OrderBy(_ => random.Next()),
                    (group, package) =>
                        new Line(group, package, Pick(random, random.NextDouble() < unsafeShare ? Unsafe : Safe))
                ),
        ];

    private static string Write(List<Line> lines, Random random, bool mayBeJson)
    {
        var groups = Groups
            .Where(group => lines.Exists(line => line.Group.StartsWith(group, StringComparison.Ordinal)))
            .ToList();
        if (mayBeJson && random.Next(3) == 0)
        {
            return groups is ["root"]
                ? Flow("root")
                : $"{{\"list\":{{{string.Join(",\n\t", groups.Select(group => $"\"{group}\":{Flow(group)}"))}}}}}";
        }

        var indent = new string(' ', random.Next(1, 5));
        var text = $"{Pick(random, ["", "# Why.\n", "---\n"])}list:{(groups.Count == 0 ? " {}" : " # all")}\n";
        foreach (var group in groups)
        {
            var block = lines
                .Where(line => line.Group == group)
                .Select(line =>
                    $"\n{indent}{indent}'{line.Package}':  '{line.Range}'{Pick(random, ["", " # why", "\n"])}"
                );
            text += $"{indent}{group}:{(random.Next(3) == 0 ? $" {Flow(group)}" : string.Concat(block))}\n";
        }
        return (random.Next(4) == 0 ? text.TrimEnd('\n') : text).ReplaceLineEndings(Pick(random, ["\n", "\r\n"]));

        string Flow(string group) =>
            $"{{{string.Join(", ", lines.Where(line => line.Group == group).Select(line => $"\"{line.Package}\": \"{line.Range}\""))}}}";
    }

    private sealed record Line(string Group, string Package, string Range);
}
