using System.Text.Json;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Tests;

/// <summary>Seeded, generated input, on which the engine must say what Yarn's and npm's own code says.</summary>
public class AgreementTests
{
    private readonly Random random = new(2026);

    [Fact]
    public void Versions_are_in_the_order_of_npms_semver()
    {
        string[] identifiers = ["0", "1", "9", "10", "1a2b3c", "9a", "-1", "-", "a", "B", "next", "rc-1", "0a", "1e3"];
        string[] large = ["100000000000000000000", "90000000000000000000"];
        var cases = Many(5000, () => new[] { Version(), Version() });

        var expected = NodeOracle.Ask("([a, b]) => String(require('semver').lt(a, b))", cases);

        foreach (var (pair, isLower) in cases.Zip(expected))
        {
            var isBelow = VersionNumber.Parse(pair[0])! < VersionNumber.Parse(pair[1])!;
            Assert.True(isBelow == (isLower == "true"), string.Join(" < ", pair));
        }

        string Version()
        {
            var prerelease = Many(random.Next(4), () => Pick([.. identifiers, .. large]));
            var suffix = prerelease.Count == 0 ? "" : "-" + string.Join('.', prerelease);
            return Pick("1.0.0", "1.0.0", "1.0.0", "1.0.10", "1.9.2", "10.0.0") + suffix + Pick("", "", "+b-1.2");
        }
    }

    [Fact]
    public void Variables_are_filled_in_as_Yarn_does()
    {
        string[] pieces = ["${SET", "${EMPTY", "${UNSET", "${", "${_", "}", "}", "}", ":-", "-", ":", "\\", "$", "1"];
        var cases = Many(5000, () => string.Concat(Many(random.Next(1, 8), () => Pick(pieces))));
        var variables = new Variables(new Dictionary<string, string> { ["SET"] = "x", ["EMPTY"] = "" });

        var expected = NodeOracle.Ask(
            """
            (text) => {
              const { replaceEnvVariables } = require('@yarnpkg/core').miscUtils;
              try { return replaceEnvVariables(text, { env: { SET: 'x', EMPTY: '' } }); } catch { return null; }
            }
            """,
            cases
        );

        Assert.Equal(cases.Zip(expected), cases.Select(text => (text, variables.Expand(text).Text)));
    }

    [Fact]
    public void Rc_files_are_merged_as_Yarn_does()
    {
        string[][] keys =
        [
            ["catalogs"],
            ["g", "h"],
            ["a", "b"],
        ];
        var cases = Many(3000, () => Many(random.Next(1, 4), () => JsonSerializer.Serialize(Map(0))));

        var expected = NodeOracle.Ask(
            """
            (files) => {
              const { resolveRcFiles, getValueByTree } = require('./node_modules/@yarnpkg/core/lib/configUtils.js');
              try {
                const merged = resolveRcFiles(files.map((text, index) => [`${index}`, JSON.parse(text)]));
                const range = getValueByTree(merged)?.catalogs?.g?.a;
                return typeof range === 'string' ? range : null;
              } catch { return 'Yarn cannot start'; }
            }
            """,
            cases
        );

        Assert.InRange(expected.Count(range => range is ['^', ..]), 500, 2500);
        foreach (var (files, range) in cases.Zip(expected).Where(each => each.Second != "Yarn cannot start"))
        {
            var merged = MergedSetting.Of(files.Select(text => Support.Parse(Support.Source(text), YamlDialect.Yarn)));
            Assert.True(merged["catalogs"]["g"]["a"].Text == range, string.Join('\n', files));
        }

        object Map(int depth)
        {
            var map = keys[depth].Where(_ => random.Next(4) > 0).ToDictionary(key => key, _ => Value(depth + 1));
            if (random.Next(4) == 0)
                map["onConflict"] = Directive();
            return map;
        }

        object Value(int depth)
        {
            var value = depth == keys.Length || random.Next(20) == 0 ? $"^{random.Next(1000)}" : Map(depth);
            return random.Next(8) == 0 ? new { onConflict = Directive(), value } : value;
        }

        string Directive() => Pick("reset", "reset", "extend", "hardReset");
    }

    [Fact]
    public void Any_rc_that_Yarn_reads_gives_the_same_catalogs_and_can_be_edited()
    {
        string[] settings =
        [
            "\t",
            " \t ",
            "\t# note",
            "  \t# note",
            "a:\tb",
            "a: b\t# note",
            "a:\n\t\n  b: c",
            "a:\n  -\tb\n  - c",
            "a: |\n    \n    text",
            "a: |\n  \n    text",
            "a: |\n      \n      # text\n      \tmore",
            "a: >-\n \n  \n  b",
            "a: |2\n    \n  text",
            "a:\n  - b: |\n     \n     \"open\n    c: d",
            "a: |\n  \t\n  text",
            "a: |+\n  b\n\n",
            "a: [\n  b,\n]",
            "a: [\nb,\n\tc\n]",
            "a:\n  b: {\n  c: d\n}",
            "a: \"one\ntwo\"",
            "a: 'one\ncatalog: two'",
            "a: \"\\ud83d\\ude00 \\/ \\ud800\"",
            "a: [b:c, ?d, http://e?f=g, it's]",
            "a: {\"b\":c, d, 'e''': f}",
            "a: one\n  \"two\n  [three",
            "a: one\n \ttwo",
            "a:\n  \tb",
            "a:\n  ? [b, c]\n  : d",
            "a:\n  [b]: c",
            "a: !!str b",
            "a: &b.c d",
            "a: b\u0085c",
            "a: [b, # ]\n  c]",
            "a: -b",
            "a: :b",
            "a: ?b",
            "a: [-, -b]",
            "a: \"b\"#c",
            "a:\n- b\n-\n  - c",
            "a: " + new string('[', 70) + new string(']', 70),
        ];
        var cases = Many(3000, Rc);

        var expected = NodeOracle.Ask(
            """
            (text) => {
              try { return require('@yarnpkg/parsers').parseSyml(text).catalog.ours; } catch { return null; }
            }
            """,
            cases
        );

        var wanted = CatalogSet.Flat([new(new GroupName("g"), [new Entry(new GroupName("g"), "b", "^2")])]);
        Assert.InRange(expected.Count(range => range is not null), 1500, 3000);
        foreach (var (text, range) in cases.Zip(expected).Where(each => each.Second is not null))
        {
            List<Diagnostic> problems = [];
            var rc = RcFile.Read(Support.Source(text), problems);
            var shown = JsonSerializer.Serialize(text);
            Assert.True(rc?.Catalogs.Find(GroupName.Root, "ours")?.Range == range, shown + problems.FirstOrDefault());
            Assert.True(rc!.With(wanted, "catalogs.yml", problems) is not null, shown);
        }

        string Rc()
        {
            var lines = Many(random.Next(1, 4), () => Pick(settings).Replace("a:", $"a{random.Next(1000)}:"));
            lines.Insert(random.Next(lines.Count + 1), Pick("catalog:\n  ours: ^1", "catalog:\n\t\n  ours:\t^1"));
            return (string.Join('\n', lines) + Pick("", "\n")).Replace("\n", Pick("\n", "\r\n"));
        }
    }

    private static List<T> Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
