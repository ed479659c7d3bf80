using System.Text;
using Catalogs.Text;
using Catalogs.Yaml;
using CsCheck;

namespace Catalogs.Tests;

/// <summary>Holds the fast reader to the nodes and positions that YamlDotNet gives.</summary>
public class PlainReaderTests
{
    private const string Usual = """
        # Ours, with ünïcode
        options:
          default: [stable, "root"] # in order
          ignoredWorkspaces: []
        plugins:
          - path: .yarn/plugins/a.cjs
            spec: "https://example.com/a.js"
          - b.cjs
        validation:
        - workspaces:
          - 'apps/*'
          rules:
            catalog_protocol_usage: strict

        list:
          root:
            a: npm:b@^1.0.0 || ~2
            "@s/b": github:s/b#main
          empty:
          stable/next: {}

        """;

    private static readonly string[] Indents = ["", "", "  ", "  ", "    ", " ", "- ", "  - ", "-   "];
    private static readonly string[] Keys =
    [
        "a:",
        "b:",
        "c d:",
        "e:f:",
        "\"@s/g\":",
        "'':",
        "h#:",
        "é:",
        "i :",
        "j *k:",
        "l &m !n:",
        "",
    ];
    private static readonly string[] Values =
    [
        .. "^1|~|a:b|a: b|a#b|a  b|\"x\"|'y'|'y''z'|\"\"|[]|[a, 'b' ,c d,]|[a:b]|{}|1,2]|a?|a *b|...|-1|x:"
            .Split('|')
            .Select(value => $" {value}"),
        .. Enumerable.Repeat("", 10),
    ];
    private static readonly string[] Endings = ["\n", "\n", "\r\n", "  \n", " # c: d\n", "\n\n", "\n   # e\n", "#\n"];

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void A_usual_file_is_read_fast(string lineEnd) =>
        Assert.True(IsReadAlike(Support.Source(Usual.ReplaceLineEndings(lineEnd))));

    [Fact]
    public void Generated_lines_are_read_as_YamlDotNet_reads_them()
    {
        var line = Gen.Select(
            Gen.OneOfConst(Indents),
            Gen.OneOfConst(Keys),
            Gen.OneOfConst(Values),
            Gen.OneOfConst(Endings),
            (indent, key, value, ending) => indent + key + value + ending
        );
        var fast = 0;
        line.Array[1, 4]
            .Select(Gen.Bool, (lines, isCut) => $"top:\n{string.Concat(lines)}"[..^(isCut ? 1 : 0)])
            .ForAll(100_000, text => Interlocked.Add(ref fast, IsReadAlike(Support.Source(text)) ? 1 : 0));
        Assert.InRange(fast, 5_000, 95_000);
    }

    [Fact]
    public void Damaged_files_are_read_as_YamlDotNet_reads_them()
    {
        var damaged = Enumerable
            .Range(0, 40_000)
            .Select(seed => new Mutator(new Random(seed)).Mutate(Encoding.UTF8.GetBytes(Usual)));
        Assert.InRange(damaged.Count(bytes => IsReadAlike(new SourceFile("file.yml", bytes))), 2_000, 38_000);
    }

    /// <summary>False when the fast reader hands the file over.</summary>
    internal static bool IsReadAlike(SourceFile file)
    {
        var fast = PlainReader.TryRead(file, YamlDialect.Strict);
        if (fast is null)
            return false;

        List<Diagnostic> problems = [];
        var reference = YamlReader.ReadAnyForm(file, YamlDialect.Strict, problems);
        Assert.Empty(problems);
        Assert.Equal((reference!.End, reference.FirstQuoting), (fast.End, fast.FirstQuoting));
        Assert.Equal(Describe(reference.Root!), Describe(fast.Root!));
        return true;
    }

    private static string Describe(YamlNode node)
    {
        var content = node switch
        {
            YamlScalar scalar => $"{scalar.Quoting} <{scalar.Value}>",
            YamlSequence list => $"{list.IsFlow} [{string.Join(", ", list.Items.Select(Describe))}]",
            YamlMap map => $"{map.IsFlow} {{{Describe(map.Pairs)}}} {string.Join(',', map.Entries.Keys)}",
            _ => "alias",
        };
        return $"{node.Start}-{node.PropertiesEnd}-{node.End}{node.Anchor} {content}";
    }

    private static string Describe(List<YamlPair> pairs) =>
        string.Join(
            ", ",
            pairs.Select(pair =>
                $"{pair.Name} {pair.IsMerge} {Describe(pair.Key)} {pair.ColonEnd} {Describe(pair.Value)}"
            )
        );
}
