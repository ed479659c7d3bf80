using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Tests;

public class PluginEntryTests
{
    private const string Ours = $"path: {PluginEntry.FilePath}";
    private const string Url = "https://example.com/plugin-catalogs.js";

    [Theory]
    [InlineData("", $"plugins:\n  - {Ours}\n")]
    [InlineData("# only a note\n", $"# only a note\n\nplugins:\n  - {Ours}\n")]
    [InlineData("a: 1 # why\r\n", $"a: 1 # why\r\nplugins:\r\n  - {Ours}\r\n")]
    [InlineData("plugins: [] # none\na: 1\n", $"plugins: # none\n  - {Ours}\na: 1\n")]
    [InlineData("plugins:\na: 1\n", $"plugins:\n  - {Ours}\na: 1\n")]
    [InlineData("plugins:\n- x.cjs # why\n\n# next\na: 1", $"plugins:\n- x.cjs # why\n- {Ours}\n\n# next\na: 1")]
    [InlineData("plugins: [x.cjs]\n", $"plugins: [x.cjs, {{{Ours}}}]\n")]
    [InlineData($"plugins: ['{PluginEntry.FilePath}']\n", $"plugins: ['{PluginEntry.FilePath}']\n")]
    [InlineData(
        $"plugins:\n  # why\n  - checksum: ab\n    {Ours}\n    spec: ../x.js\n  - y.cjs\n",
        $"plugins:\n  # why\n  - {Ours}\n  - y.cjs\n"
    )]
    [InlineData($"plugins:\n  - spec: x\n    path: lib/plugin-catalogs.js # why\n", $"plugins:\n  - {Ours} # why\n")]
    public void The_item_is_all_that_changes(string before, string after) =>
        Assert.Equal(after, Written(before, new PluginEntry(null, null)));

    [Fact]
    public void Whatever_the_list_has_stays_and_a_second_write_changes_nothing()
    {
        string[] items = ["x.cjs", "path: y.cjs # kept\n@spec: \"y\"", "{path: z.cjs}"];
        string[] ours = [PluginEntry.FilePath, Ours, $"checksum: ab\n@{Ours}\n@spec: old", $"{{{Ours}, spec: old}}"];
        var random = new Random(22);
        for (var round = 0; round < 500; round++)
        {
            var (indent, lineBreak) = (new string(' ', random.Next(3) * 2), random.Next(2) == 0 ? "\n" : "\r\n");
            var others = items.Where(_ => random.Next(2) == 0).ToList();
            var list = others
                .Concat(random.Next(3) == 0 ? [] : [ours[random.Next(ours.Length)]])
                .OrderBy(_ => random.Next())
                .Select(Line);
            var before = $"# top\na: 1 # why\n\nplugins:\n{string.Concat(list)}\n# next\nb: 2\n".Replace(
                "\n",
                lineBreak
            );
            var entry = random.Next(2) == 0 ? new PluginEntry(Url, "12e3") : new PluginEntry(null, null);

            var after = Written(before, entry);
            Assert.Equal(entry, PluginEntry.In(RcFile.Read(Support.Source(after), [])!.Document));
            Assert.Equal(after, Written(after, entry));
            Assert.Equal(2, after.Split("plugin-catalogs.cjs").Length);
            foreach (
                var kept in others.Select(Line).Append("# top\na: 1 # why\n\nplugins:\n").Append("\n# next\nb: 2\n")
            )
                Assert.Contains(kept.Replace("\n", lineBreak), after);

            string Line(string item) => $"{indent}- {item.Replace("\n@", $"\n{indent}  ")}\n";
        }
    }

    [Fact]
    public void Plugins_that_are_no_list_are_refused_at_their_place()
    {
        List<Diagnostic> problems = [];
        var rc = RcFile.Read(Support.Source("a: 1\nplugins: x.cjs\n"), [])!.Document;
        Assert.Null(new PluginEntry(null, null).WriteTo(rc, problems));
        Assert.Equal(2, Assert.Single(problems).Location?.Line);
    }

    private static string Written(string rc, PluginEntry entry)
    {
        List<Diagnostic> problems = [];
        var written = entry.WriteTo(RcFile.Read(Support.Source(rc), [])!.Document, problems);
        Assert.True(written is not null, $"{rc}\n{problems.FirstOrDefault()?.Message}");
        return written.Text;
    }
}
