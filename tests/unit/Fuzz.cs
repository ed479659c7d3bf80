using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Catalogs.Cli;
using Catalogs.Features.Merge;
using Catalogs.Model;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yaml;
using CsCheck;
using Xunit.Abstractions;

namespace Catalogs.Tests;

/// <summary>
/// A fixed number of seeded cases by default. With FUZZ_SECONDS the four targets share that time and use fresh seeds;
/// FUZZ_SEEDS names a folder of more .yml, .yaml and .json files to start from.
/// </summary>
public class Fuzz(ITestOutputHelper output)
{
    private const string CatalogsYml = """
        options:
          default: [stable, root]
          validation: {stable: strict}
          ignoredWorkspaces: ["scripts/*"]
        validation:
          - workspaces: ["@s/*"]
            rules: {catalog_protocol_usage: warn}
        list:
          root: &r
            a: &a ^1.0.0 # one
            "@s/b": *a
          stable:
            <<: *r
            c: 'npm:d@~2'
          stable/next: {c: ^3, e: ">=1"}

        """;

    private const string Rc =
        "nodeLinker: pnp\n\n# ours\ncatalog:\n  a: ^1.0.0\n  '@s/b': ^1.1.0\n\ncatalogs:\n  old:\n    c: ^2 # two\n";
    private const string OldRc =
        "catalogs:\n  options:\n    default: [x] # why\n    ignoredWorkspaces: [y]\n  list:\n    a: ^1\n    x:\n      c: ^2\n";

    private const string PackageJson = """
        {
          "name": "@s/top", "workspaces": {"packages": ["p/*", "!p/x"], "catalog": {"a": "^1"}},
          "dependencies": {"a": "^1.0.0", "c": "catalog:stable", "\u0065": "1"},
          "peerDependencies": {"a": "catalog:"}, "resolutions": {"x/@s/b": "catalog:"}
        }
        """;

    private static readonly string[] Operations = [.. Step.All.Select(step => step.Name)];

    private static readonly string[] CommandLines =
    [
        "validate --format=github --fix --force",
        "validate --json --accept",
        "migrate --all --catalog=stable/new",
        "set e@^2 --catalog=stable --force",
        "move c --from=stable --to=root --force",
        "use stable c",
        "inline",
        "prune",
        "why a",
        "get c",
        "list",
        "import",
        "apply",
        "pull",
        "init",
        "merge",
        "export",
        "diff",
    ];

    [Fact]
    public Task The_YAML_editor_writes_what_was_meant_or_nothing()
    {
        var generated = Enumerable
            .Range(0, 20)
            .Select(seed => GeneratedFiles.Of(withAnchors: true).Generate(new PCG(1, (ulong)seed), null, out _));
        var seeds = Seeds("*.y*ml", [CatalogsYml, Rc, OldRc, .. generated]);
        var rcSeeds = seeds.Select(AsRc).ToList();
        return Run(20_000, (mutator, note) =>
        {
            var dialect = mutator.Pick([YamlDialect.Strict, YamlDialect.Yarn]);
            var seed = mutator.Pick(dialect == YamlDialect.Yarn ? rcSeeds : seeds);
            var file = new SourceFile("file.yml", note(mutator.Mutate(seed)));
            PlainReaderTests.IsReadAlike(file);
            List<Diagnostic> problems = [];
            var document = YamlReader.Read(file, dialect, problems);
            Assert.All(problems, problem => Assert.InRange(problem.Location!.Offset, 0, file.Text.Length));
            if (document is null || problems.Count > 0 || YamlValue.Of(document.Root) is not MapValue value)
                return "rejected";

            // Of an rc, the engine edits the catalogs alone.
            string[]? keys = dialect == YamlDialect.Yarn ? ["catalog", "catalogs"] : null;
            var wanted = Change(Change(value, mutator, keys), mutator, keys);
            if (YamlEditor.Edit(document, wanted, problems) is not { } edited)
                return "refused";
            Assert.True(
                YamlValue
                    .Of(Support.Parse(new SourceFile("file.yml", edited.File.Bytes), document.Dialect).Root)
                    .IsSameAs(wanted)
            );
            // Where an independent reader agrees with ours on the original, it must agree on the result.
            var isComparable =
                dialect == YamlDialect.Strict
                && !HasEmptyKey(value)
                && !HasTabbedComment(file.Text)
                && !MergesTwice(document.Root);
            if (isComparable && TryReadIndependently(file.Text)?.IsSameAs(value) == true)
                Assert.True(TryReadIndependently(edited.File.Text)?.IsSameAs(wanted), edited.File.Text);
            return "edited";
        });
    }

    [Fact]
    public Task The_JSON_editor_changes_one_string_and_nothing_else()
    {
        var seeds = Seeds("*.json", [PackageJson]);
        return Run(20_000, (mutator, note) =>
        {
            var file = new SourceFile("package.json", note(mutator.Mutate(mutator.Pick(seeds))));
            if (Manifest.Read(".", file, [])?.Workspace is not { Dependencies.Count: > 0 } workspace)
                return "rejected";

            var (dependency, range) = (mutator.Pick(workspace.Dependencies), mutator.Pick(GeneratedFiles.Ranges));
            var edited = Assert
                .Single(ManifestEdits.Plan([new Rewrite(workspace, dependency, range)]).Value!)
                .After.Bytes;
            var tail = file.Bytes[(dependency.ByteStart + dependency.ByteLength)..];
            Assert.Equal(file.Bytes[..dependency.ByteStart], edited[..dependency.ByteStart]);
            Assert.Equal(tail, edited[^tail.Length..]);
            Assert.Equal(range, JsonSerializer.Deserialize<string>(edited.AsSpan(dependency.ByteStart..^tail.Length)));
            return "edited";
        });
    }

    [Fact]
    public async Task The_stdio_host_answers_every_request_and_blames_none_on_a_bug()
    {
        using var project = new TemporaryProject();
        var (rcs, manifests) = (Seeds("*.y*ml", [Rc, OldRc]), Seeds("*.json", [PackageJson]));
        await Run(2_500, (mutator, note) =>
        {
            byte[] Sometimes(byte[] bytes) => note(mutator.Pick([true, false, false]) ? mutator.Mutate(bytes) : bytes);
            foreach (
                var path in Directory
                    .GetFiles(project.Root)
                    .Where(path => !path.EndsWith("yarn.lock", StringComparison.Ordinal))
            )
                File.Delete(path);
            File.WriteAllBytes(Path.Join(project.Root, ".yarnrc.yml"), Sometimes(mutator.Pick(rcs)));
            File.WriteAllBytes(
                Path.Join(project.Root, "package.json"),
                Sometimes(mutator.Pick([manifests[0], mutator.Pick(manifests)]))
            );
            if (mutator.Pick([true, true, false]))
                File.WriteAllBytes(
                    Path.Join(project.Root, "catalogs.yml"),
                    Sometimes(Encoding.UTF8.GetBytes(CatalogsYml))
                );
            if (mutator.Pick([true, false]))
                project.Run("apply");

            // The folder comes last, whole and on the same line, so that no mutation can point the engine at another.
            var fields = Sometimes(Encoding.UTF8.GetBytes(RequestFields(mutator)));
            using var input = new MemoryStream([
                (byte)'{',
                .. fields.Where(each => each is not ((byte)'\n' or (byte)'\r')),
                .. Encoding.UTF8.GetBytes($",\"cwd\":{JsonSerializer.Serialize(project.Root)}}}\n"),
            ]);
            using var answer = new MemoryStream();
            StdioServer.Serve(input, answer);

            var response = JsonElement.Parse(answer.ToArray()).GetProperty("response");
            var lines = response
                .GetProperty("lines")
                .EnumerateArray()
                .Select(line => line.GetProperty("text").GetString()!)
                .ToList();
            Assert.All(lines, line => Assert.False(line.Any(char.IsControl) || line.Contains("This is a bug"), line));
            return $"exit {response.GetProperty("exitCode")}";
        });
    }

    [Fact]
    public Task A_merge_refuses_or_leaves_no_marker_that_it_does_not_report() => Run(1_000, (mutator, note) =>
        {
            var source = mutator.Pick([true, true, false]) ? Conflicted("catalogs.yml", CatalogsYml) : null;
            var project = MergeProperties.Joining(source, Conflicted(RcFile.UsualName, Rc));
            if (MergeFiles.Run(project).Value is not { } result)
                return "refused";
            if (result.Problems.Any(problem => problem.IsError))
                return "left to the user";
            Assert.All(result.Edits, edit => Assert.NotNull(YamlReader.Read(edit.After, YamlDialect.Yarn, [])));
            return "edited";

            MergingFile Conflicted(string name, string text)
            {
                var lines = ConflictedText.LinesOf(text);
                var start = mutator.Pick([.. Enumerable.Range(0, lines.Count)]);
                var common = string.Concat(lines.Skip(start).Take(3));
                var hunk = $"<<<<<<< a\n{Side()}||||||| b\n{common}=======\n{Side()}>>>>>>> c\n";
                var whole = string.Concat([.. lines[..start], hunk, .. lines.Skip(start + 3)]);
                return new MergingFile(new SourceFile(name, note(Encoding.UTF8.GetBytes(whole))));

                string Side()
                {
                    var mutated = Encoding.UTF8.GetString(mutator.Mutate(Encoding.UTF8.GetBytes(common + "\n")));
                    return mutator.Pick([mutated + "\n", common.Replace("^", "~"), common.Replace("1", "7"), ""]);
                }
            }
        });

    private static string RequestFields(Mutator mutator) =>
        $$"""
            "version":"{{Engine.Version}}","operation":"{{mutator.Pick(["command", mutator.Pick(Operations)])}}",
            "words":{{JsonSerializer.Serialize(mutator.Pick(CommandLines).Split(' '))}},"force":true,"mayApply":true,
            "json":{{mutator.Pick(["false", "true"])}},
            "packages":["{{mutator.Pick(["a", "c", "e@^2"])}}"],
            "group":"{{mutator.Pick(["root", "stable", "stable/new"])}}",
            "workspaces":[{"path":".","dependencies":["dependencies","c","catalog:stable","devDependencies","e","^2"]}],
            "replaced":[{"workspace":".","field":"dependencies","key":"c","reference":"catalog:stable","range":"~2"}]
            """;

    private static List<byte[]> Seeds(string pattern, string[] own) =>
        [
            .. own.Select(Encoding.UTF8.GetBytes),
            .. Environment.GetEnvironmentVariable("FUZZ_SEEDS") is { Length: > 0 } folder
                ? Directory
                    .GetFiles(
                        folder,
                        pattern,
                        new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
                    )
                    .Select(File.ReadAllBytes)
                : [],
        ];

    private static byte[] AsRc(byte[] seed) =>
        Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(seed).Replace("\nlist:", "\ncatalogs:"));

    /// <summary>No catalog may have one, and whether the other reader takes it depends on what precedes it.</summary>
    private static bool HasEmptyKey(YamlValue value) =>
        value is MapValue map && (map.Entries.ContainsKey("") || map.Entries.Values.Any(HasEmptyKey));

    /// <summary>YAML and Yarn allow a tab before a comment. The other reader does only after some lines.</summary>
    private static bool HasTabbedComment(string text) =>
        text.Split('\n').Any(line => line.TrimStart(' ') is ['\t', ..] && line.TrimStart() is ['#', ..]);

    /// <summary>In YAML a map's own key wins over a merge. In the other reader a later merge wins.</summary>
    private static bool MergesTwice(YamlNode? node) =>
        node is YamlMap map
        && (map.Pairs.Count(pair => pair.IsMerge) > 1 || map.Pairs.Any(pair => MergesTwice(pair.Value)));

    private static MapValue Change(MapValue map, Mutator mutator, string[]? keys = null)
    {
        var key = mutator.Pick(keys ?? [.. map.Entries.Keys, mutator.Pick(GeneratedFiles.Packages)]);
        if (map.Entries.GetValueOrDefault(key) is MapValue inner && mutator.Pick([true, true, true, false]))
            return map.With(key, Change(inner, mutator));
        var range = new TextValue(mutator.Pick(GeneratedFiles.Ranges));
        return map.With(key, mutator.Pick<YamlValue?>([null, range, range, new MapValue(("a", range))]));
    }

    private static YamlValue? TryReadIndependently(string text)
    {
        try
        {
            return Support.ReadIndependently(text);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    /// <param name="target">
    /// Runs one case and names how it ended. It passes its inputs through the second argument, to have them shown on
    /// failure.
    /// </param>
    private async Task Run(int cases, Func<Mutator, Func<byte[], byte[]>, string> target)
    {
        var isLong = double.TryParse(Environment.GetEnvironmentVariable("FUZZ_SECONDS"), out var seconds);
        var first = isLong ? Random.Shared.Next(int.MaxValue / 2) : 0;
        var clock = Stopwatch.StartNew();
        Dictionary<string, int> endings = [];
        for (var seed = first; isLong ? clock.Elapsed.TotalSeconds < seconds / 4 : seed < cases; seed++)
        {
            List<byte[]> inputs = [];
            try
            {
                // A case takes milliseconds; the limit only turns a hang into a failure.
                var ending = await Task.Run(() => target(new Mutator(new Random(seed)), Note))
                    .WaitAsync(TimeSpan.FromMinutes(1));
                endings[ending] = endings.GetValueOrDefault(ending) + 1;
            }
            catch (Exception error)
            {
                Assert.Fail(
                    $"Seed {seed}: {error}\n{string.Join("\n=====\n", inputs.Select(Encoding.UTF8.GetString))}"
                );
            }

            byte[] Note(byte[] input)
            {
                inputs.Add(input);
                return input;
            }
        }
        output.WriteLine(string.Join(", ", endings.Select(ending => $"{ending.Value} {ending.Key}")));
        Assert.True(
            endings.GetValueOrDefault("edited") + endings.GetValueOrDefault("exit 0") > endings.Values.Sum() / 20,
            "Too few cases got past the parser to mean anything."
        );
    }
}
