using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Tests;

/// <summary>Ranges mean to the engine what they mean to Yarn.</summary>
public class RangeAgreementTests
{
    private static readonly string[] Versions =
    [
        "0.0.0",
        "0.0.1",
        "0.1.0",
        "0.73.0",
        "1.0.0-rc.1",
        "1.0.0",
        "1.0.1",
        "1.2.0",
        "1.2.3-beta.2",
        "1.2.3",
        "1.2.4",
        "1.3.0",
        "2.0.0-0",
        "2.0.0-rc.1",
        "2.0.0",
        "2.0.1",
        "3.0.0",
        "7.0.0",
    ];

    private readonly Random random = new(2026);

    [Fact]
    public void A_range_lies_within_another_only_if_that_admits_all_of_its_versions()
    {
        var versions = Versions.Select(text => VersionNumber.Parse(text)!).ToList();
        var ranges = Enumerable.Range(0, 700).Select(_ => ParsedRange.Of("a", Range())).OfType<ParsedRange>();
        var admitted = ranges
            .Where(range => range.IsSemver)
            .ToDictionary(range => range, range => versions.FindAll(range.Admits));
        foreach (var (inner, own) in admitted)
        {
            Assert.True(inner.LiesWithin(inner), inner.Text);
            foreach (var outer in admitted.Keys.Where(inner.LiesWithin))
                Assert.True(!own.Except(admitted[outer]).Any(), $"{inner.Text} is not within {outer.Text}");
        }
    }

    [Theory]
    [InlineData("^1.2.0", "^1.0.0", true)]
    [InlineData("^1.0.0", "^1.2.0", false)]
    [InlineData("1.2.3", "~1.2", true)]
    [InlineData("^2", "*", true)]
    [InlineData("*", ">=0.0.0", true)]
    [InlineData(">=1.2.0 <2.0.0", "^1", true)]
    [InlineData(">=1.5 <2.5", "^1 || ^2", true)]
    [InlineData(">=1.5 <3.5", "^1 || ^3", false)]
    [InlineData("^1.0.0-rc.2", "^1.0.0-rc.1", true)]
    [InlineData("1.0.0-rc.2", "^1.0.0-rc.1", true)]
    [InlineData("^1.2.0-rc.1", "^1.0.0", false)]
    [InlineData("latest", "*", false)]
    public void Which_range_lies_within_which(string inner, string outer, bool expected) =>
        Assert.Equal(expected, ParsedRange.Of("a", inner)!.LiesWithin(ParsedRange.Of("a", outer)!));

    [Fact]
    public void A_range_is_resolvable_if_one_of_Yarns_resolvers_takes_it()
    {
        string[] odd =
        [
            "^3.0.1,",
            "^1.0.0;",
            "^^1",
            "1.2.3.4",
            "^01.2.3",
            "^1.2.",
            "vnext",
            "next",
            "^latest",
            "1.0.0 or 2",
            "'^1'",
            "npm:^1,",
            "npm:b@^1",
            "npm:b@^1,",
            "npm:@s/b",
            "npm:@s/b@next",
            "b@^1",
            "@s/b",
            "o/r",
            "o/r#semver:^1",
            "a/b/c",
            "./b",
            "../b.tgz",
            "/b",
            "git@host:o/r.git",
            "=>1",
            "^ 1.2.3",
            "~> 1.2",
            "$b",
            "npm ^1",
            "1,2",
        ];
        var cases = Enumerable.Range(0, 2000).Select(_ => Range()).Concat(odd).Concat(OddlySpelt()).Distinct().ToList();
        var expected = NodeOracle.Ask(
            """
            (text) => {
              const { semverUtils, structUtils, TAG_REGEXP } = require('@yarnpkg/core');
              const selects = (range) => !!semverUtils.validRange(range) || TAG_REGEXP.test(range);
              if (text.startsWith('npm:'))
                return String(selects(structUtils.tryParseDescriptor(text.slice(4), true)?.range ?? text.slice(4)));
              const { FILE_REGEXP } = require('./node_modules/@yarnpkg/plugin-file/lib/constants.js');
              const { gitUtils } = require('@yarnpkg/plugin-git');
              return String(selects(text) || FILE_REGEXP.test(text) || gitUtils.isGitUrl(text));
            }
            """,
            cases
        );
        Assert.Empty(cases.Where((range, index) => Resolvable.Is(range) != (expected[index] == "true")));
    }

    [Fact]
    public void A_range_admits_what_semver_says_and_a_tag_is_what_it_rejects()
    {
        var cases = Enumerable.Range(0, 6000).Select(_ => Range()).Concat(OddlySpelt()).Distinct().ToList();
        var expected = NodeOracle.Ask(
            $$"""
            (text) => {
              const { semverUtils, TAG_REGEXP } = require('@yarnpkg/core');
              const range = semverUtils.validRange(text);
              if (!range) return TAG_REGEXP.test(text) ? 'tag' : 'neither';
              return '{{string.Join(' ', Versions)}}'.split(' ').filter((version) => range.test(version)).join(' ');
            }
            """,
            cases
        );
        var differing = cases
            .Zip(expected)
            .Where(each => Meaning(each.First) != each.Second)
            .Select(each => $"'{each.First}': {Meaning(each.First)} | {each.Second}");
        Assert.True(!differing.Any(), string.Join('\n', differing.OrderBy(each => each.IndexOf(':')).Take(40)));

        static string Meaning(string text)
        {
            var range = ParsedRange.Of("a", text)!;
            if (!range.IsSemver)
                return range.IsTag ? "tag" : "neither";
            return string.Join(' ', Versions.Where(version => range.Admits(VersionNumber.Parse(version)!)));
        }
    }

    [Fact]
    public void Two_ranges_overlap_if_a_version_is_in_both()
    {
        var ranges = Enumerable
            .Range(0, 300)
            .Select(_ => ParsedRange.Of("a", Range())!)
            .Where(range => range.IsSemver && !range.Selector.Contains('-'))
            .ToList();
        int[] numbers = [0, 1, 2, 3, 4, 7, 8, 73, 74];
        var grid = numbers
            .SelectMany(x => numbers.SelectMany(y => numbers.Select(z => VersionNumber.Parse($"{x}.{y}.{z}")!)))
            .ToList();
        foreach (var (a, b) in ranges.Zip(ranges.Skip(1)))
            Assert.True(
                a.Overlaps(b) == grid.Exists(version => a.Admits(version) && b.Admits(version)),
                $"{a.Text} and {b.Text}"
            );
    }

    [Fact]
    public void Versions_are_in_the_order_of_semver_whatever_their_size_or_spelling()
    {
        var texts = Enumerable
            .Range(0, 400)
            .Select(_ => $"{Pick("", "", "v")}{Number()}.{Number()}.{Number()}{Pick("", "", "+b", "-rc.1", "-rc.10")}")
            .ToList();
        var pairs = texts.Zip(texts.Skip(1), (a, b) => new[] { a, b }).ToList();
        var expected = NodeOracle.Ask("([a, b]) => String(require('semver').compare(a, b))", pairs);
        var parsed = pairs.ConvertAll(pair => Array.ConvertAll(pair, text => VersionNumber.Parse(text)!));
        Assert.Equal(expected, parsed.Select(pair => $"{Math.Sign(pair[0].CompareTo(pair[1]))}"));
        Assert.Equal(
            texts.Select(text => text.TrimStart('v').Split('+')[0]).Distinct().Count(),
            texts.Select(VersionNumber.Parse).Distinct().Count()
        );

        string Number() => Pick("0", "1", "1", "1048575", "1048576", "20261224000000");
    }

    [Theory]
    [InlineData("~=1.2.3", "~=2.0.1")]
    [InlineData("^=v1.2", "^=v2.0.1")]
    [InlineData("==1.2", "==2.0")]
    public void An_odd_spelling_is_raised_in_its_form(string range, string raised) =>
        Assert.Equal(raised, ParsedRange.Of("a", range)!.For(VersionNumber.Parse("2.0.1")!)!.Text);

    /// <summary>Signs, spaces and endings in any order, of which semver takes far more than its grammar says.</summary>
    private IEnumerable<string> OddlySpelt()
    {
        var texts = Enumerable
            .Range(0, 40000)
            .Select(_ => Word() + Pick("", "", Pick(" ", "  ", " - ", "||", " || ", "") + Word()));
        return texts.Where(text => !string.IsNullOrWhiteSpace(text));

        string Word() => random.Next(30) == 0 ? "" : Sign() + Sign() + Sign() + Version() + Ending();
        string Sign() => random.Next(2) == 0 ? "" : Pick("^", "~", ">", "<", "=", "=", "v", " ", " ");
        string Version() =>
            random.Next(5) > 0 ? Partial() : Pick("1.x.3", "x.1", "*.*.*", "1.2.x-rc.1", "0.0.0", "01", "1.2.3-01");
        string Ending() => random.Next(6) > 0 ? "" : Pick("+b", "+b.1", "+", "*", "-0", " ", ".");
    }

    private string Range() =>
        random.Next(8) switch
        {
            0 => $"{Comparator()}{Pick(" || ", "||")}{Comparator()}",
            1 => $"{Comparator()} {Comparator()}",
            2 => $"{Partial()} - {Partial()}",
            3 => Pick(
                "latest",
                "next",
                "0.73-stable",
                "7x",
                "v2-beta",
                "vnext",
                "x-next",
                "1.2.3.4",
                "01.2.3",
                "1.2.3beta",
                "1.2-rc",
                "_a",
                "1.",
                "-1"
            ),
            _ => Comparator(),
        };

    private string Comparator() =>
        Pick("", "", "^", "^", "~", "~>", "=", ">=", ">", "<", "<=", ">= ", "^ ")
        + Pick("", "", "", "", "v")
        + Partial();

    private string Partial() =>
        Pick(
            "*",
            "x",
            "0",
            "0.x",
            "0.0",
            "0.0.1",
            "0.1",
            "0.73",
            "1",
            "1.x",
            "1.X.x",
            "1.2",
            "1.2.*",
            "1.2.3",
            "1.0.0-rc.1",
            "1.2.3-beta.1",
            "1.2.3+build",
            "2",
            "2.0.0",
            "2.0.0-0",
            "7"
        );

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
