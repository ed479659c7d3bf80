using Catalogs.Model.Micromatch;

namespace Catalogs.Tests.Releases;

/// <summary>Holds our reading of <c>ignore</c> to the config readers of changesets 2 and 3.</summary>
public class NamePatternTests
{
    private const string Micromatch = "(patterns) => require('micromatch')(NAMES, patterns).sort().join(' ')";

    private const string Version3 = """
        async (ignore) => {
          globalThis.config ??= import('./node_modules/changesets-3/node_modules/@changesets/config/dist/index.mjs');
          const packages = NAMES.map((name) => ({ packageJson: { name } }));
          return (await config).validateConfig({ ignore }, { packages }).config.ignore.sort().join(' ');
        }
        """;

    private static readonly string[] Names =
    [
        .. (
            "a b ab aa abab a-b a.b a.js w0 w1 w2 w10 w1-docs docs docs-a a-docs A _ @s/a @s/b @s/ab @s/w1 @s/w10 "
            + "@s/a.js @s/.a @s/docs @s/a-b @t/a @t/w1 @st/docs"
        )
            .Split(' ')
            .Order(StringComparer.Ordinal),
    ];

    private static readonly string[] Usual =
    [
        .. (
            "a @s/a * ** */* **/* **/a @s/* @s/** @*/a @s* w? ?? *-docs *docs* **-docs **.js *.js a.* ./a !a !!a !@s/* "
            + "!** {a,b} w{0,1} @{s,t}/* {@s/*,docs} {a,{b,w*}} w{1..2} w{1..10} {a..b} a{,b} {a} @s/{**,x} w[01] "
            + "w[0-1] w[^0] w[!0] w[[:digit:]] [[:alpha:]][[:digit:]]* w[0-9]+ @(w1|docs) !(w0) !(w0|w1) !(w*) "
            + "@s/!(a) !(@s)/* !(@s/a) !(@s/*) !(a)b !(*-docs) !(*b).js ?(a)b +(a|b) *(ab) w+([0-9]) @s/@(a|b) "
            + @"@(@s/*|a) (a|b) a|b @s/a|b !@(a|b) !!(a) !(!(a)) a\-b a\.b w\d \* @(a|b)? a?(-b|.b) @s/**/a **/@s/*"
        ).Split(' '),
    ];

    private static readonly string[] Atoms = "a b w 1 0 - . docs @s/ @t/ / * * ** ? [ab] [^a] [0-9] [!w] js".Split(' ');

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_usual_pattern_is_read_alone_and_in_a_list(bool isMicromatch)
    {
        var random = new Random(1);
        List<string[]> lists =
        [
            [],
            .. Usual.Select(pattern => new[] { pattern }),
        ];
        lists.AddRange(Enumerable.Range(0, 1500).Select(_ => random.GetItems(Usual, random.Next(2, 5))));
        Assert.All(Usual, pattern => Assert.NotNull(NamePattern.Parse(pattern, isMicromatch)));
        AssertAgreement(lists, isMicromatch);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_generated_pattern_is_read_as_they_read_it_or_refused(bool isMicromatch)
    {
        var random = new Random(2);
        var patterns = Enumerable.Range(0, 12_000).Select(_ => (random.Next(8) == 0 ? "!" : "") + Generate(random, 2));
        var all = patterns.Distinct().ToList();
        var read = all.FindAll(pattern => NamePattern.Parse(pattern, isMicromatch) is not null);
        Assert.InRange(read.Count, all.Count * 3 / 4, all.Count);
        AssertAgreement(read.ConvertAll(pattern => new[] { pattern }), isMicromatch);
    }

    [Theory]
    [InlineData("")]
    [InlineData("@(a|b")]
    [InlineData("{a,b")]
    [InlineData("w[1")]
    [InlineData("[z-a]")]
    [InlineData("(?!a)*")]
    [InlineData("+(a|aa)")]
    [InlineData("+(+(a))")]
    public void What_is_malformed_or_no_glob_is_refused(string pattern) =>
        Assert.Null(NamePattern.Parse(pattern, isForMicromatch: false));

    private static string Generate(Random random, int depth)
    {
        return string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Part()));

        string Part() =>
            (depth == 0 ? -1 : random.Next(14)) switch
            {
                0 => $"{{{Generate(random, depth - 1)},{Generate(random, depth - 1)}}}",
                1 or 2 => $"{Sign()}({Generate(random, depth - 1)})",
                3 => $"{Sign()}({Generate(random, depth - 1)}|{Generate(random, depth - 1)})",
                4 when random.Next(4) == 0 => random.Next(2) == 0 ? "{0..1}" : "[[:lower:]]",
                _ => Atoms[random.Next(Atoms.Length)],
            };

        char Sign() => "@!!?+*"[random.Next(6)];
    }

    private static void AssertAgreement(List<string[]> lists, bool isMicromatch)
    {
        var names = $"['{string.Join("','", Names)}']";
        var theirs = NodeOracle.Ask((isMicromatch ? Micromatch : Version3).Replace("NAMES", names), lists);
        var differences = lists
            .Select(
                (list, index) => (List: string.Join("  ", list), Ours: Picked(list), Theirs: theirs[index]!.Split(' '))
            )
            .Select(each =>
                (each.List, Extra: each.Ours.Except(each.Theirs), Lost: each.Theirs.Except([.. each.Ours, ""]))
            )
            .Where(each => each.Extra.Any() || each.Lost.Any())
            .OrderBy(each => each.List.Length)
            .Select(each =>
                $"{each.List}    extra: {string.Join(' ', each.Extra)}; lost: {string.Join(' ', each.Lost)}"
            )
            .ToList();
        Assert.True(differences.Count == 0, $"{differences.Count} differ:\n{string.Join('\n', differences.Take(25))}");

        string[] Picked(string[] list)
        {
            var patterns = list.Select(text => NamePattern.Parse(text, isMicromatch)!).ToList();
            return Array.FindAll(Names, name =>
                isMicromatch ? NamePattern.MicromatchPicks(patterns, name) : NamePattern.PicksInOrder(patterns, name)
            );
        }
    }
}
