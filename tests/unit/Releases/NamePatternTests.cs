using Catalogs.Project.Changesets;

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

    /// <summary>What the plugin answers to the question <c>match</c>.</summary>
    private const string Yarn = """
        (pattern) => {
          const source = require('@yarnpkg/core').miscUtils.buildIgnorePattern([pattern]);
          return NAMES.filter((name) => name.match(source)).join(' ');
        }
        """;

    private static readonly string[] Names =
    [
        .. (
            "a b ab aa abab a-b a.b a.js w0 w1 w2 w10 w1-docs docs docs-a a-docs A _ @s/a @s/b @s/ab @s/w1 @s/w10 "
            + "@s/a.js @s/docs @s/a-b @t/a @t/w1 @st/docs"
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

    private static readonly string[] WithDottedNames = [.. Names, ".a", "@s/.a"];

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
        var read = Read(Usual, Names, AskYarn(Usual));
        Assert.Equal(Usual, read.Keys);
        AssertAgreement(lists, read, Names, isMicromatch);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_generated_pattern_is_read_as_they_read_it_or_refused(bool isMicromatch)
    {
        var random = new Random(2);
        var patterns = Enumerable.Range(0, 12_000).Select(_ => (random.Next(8) == 0 ? "!" : "") + Generate(random, 2));
        var all = patterns.Distinct().ToArray();
        var read = Read(all, Names, AskYarn(all));
        Assert.InRange(read.Count, all.Length * 3 / 4, all.Length);
        AssertAgreement([.. read.Keys.Select(text => new[] { text })], read, Names, isMicromatch);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_is_read_without_Yarn_is_read_as_they_read_it(bool isMicromatch)
    {
        var random = new Random(3);
        var parts = "a b w 1 - . docs js @s/ @t/ / * * ** ? { } , {a,b} {@s/*,a} {a,} !".Split(' ');
        var generated = Enumerable
            .Range(0, 60_000)
            .Select(_ => string.Concat(random.GetItems(parts, random.Next(1, 6))));
        var everyday = "a a.js @s/a * ** @s/* @s/** **/a *-docs w? !a !@s/* @s/{a,b} {@s/*,docs} @{s,t}/*".Split(' ');
        var read = Read([.. everyday.Union(generated)], Names, yarn: null);
        Assert.Empty(everyday.Except(read.Keys));
        AssertAgreement([.. read.Keys.Select(text => new[] { text })], read, Names, isMicromatch);

        read = Read([.. read.Keys], WithDottedNames, yarn: null);
        Assert.Contains("@s/*", read.Keys);
        AssertAgreement([.. read.Keys.Select(text => new[] { text })], read, WithDottedNames, isMicromatch);
    }

    [Theory]
    [InlineData("", "a")]
    [InlineData("(?!a)*", "a")]
    [InlineData("@s/!(a)", "@s/.b")]
    public void Yarn_is_not_asked_where_its_answer_might_differ(string pattern, string name) =>
        Assert.Null(NamePattern.Match(pattern, [name], (_, names) => names));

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

    private static YarnMatcher AskYarn(string[] patterns)
    {
        var answers = patterns.Zip(NodeOracle.Ask(About(Names, Yarn), [.. patterns])).ToDictionary();
        return (pattern, _) => answers[pattern]!.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static string About(string[] names, string function) =>
        function.Replace("NAMES", $"['{string.Join("','", names)}']");

    /// <summary>The patterns that are not refused.</summary>
    private static Dictionary<string, NamePattern> Read(string[] patterns, string[] names, YarnMatcher? yarn) =>
        patterns
            .Select(text => NamePattern.Match(text, names, yarn))
            .OfType<NamePattern>()
            .ToDictionary(each => each.Text);

    private static void AssertAgreement(
        List<string[]> lists,
        Dictionary<string, NamePattern> read,
        string[] names,
        bool isMicromatch
    )
    {
        var theirs = NodeOracle.Ask(About(names, isMicromatch ? Micromatch : Version3), lists);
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
            var patterns = list.Select(text => read[text]).ToList();
            return Array.FindAll(names, name =>
                isMicromatch ? NamePattern.Version2Picks(patterns, name) : NamePattern.Version3Picks(patterns, name)
            );
        }
    }
}
