using System.Text;
using Catalogs.Disk;
using Catalogs.Features.Merge;
using Catalogs.Model;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Tests;

public class MergeProperties
{
    private static readonly string[] Bases =
    [
        "list:\n  root:\n    a: ^1 # one\n    # Two.\n    b: ^1\n    d: ^1\n\n  g:\n    a: ^1\n    c: ^1\n  g/x: {}\n",
        "list:\r\n    root: {a: ^1, b: ^1}\r\n    g:\r\n        d: '^1'\r\n        a: '^1'\r\n    g/x:\r\n",
    ];

    [Fact]
    public void For_any_two_sets_of_edits_to_different_entries_the_merge_equals_making_both()
    {
        using var folder = new TemporaryProject();
        string[] groups = ["root", "g", "g/x", "h"];
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var common = Support.Parse(Support.Source(Bases[seed % Bases.Length]));
            var paths = groups.SelectMany(group => "abcde".Select(name => new[] { "list", group, $"{name}" }));
            var edits = paths.Select(path => (Path: path, Side: random.Next(8), Range: random.Next(3))).ToList();
            foreach (var (name, sides) in new[] { ("base", ""), ("ours", "0"), ("theirs", "1"), ("both", "01") })
            {
                var value = (MapValue)YamlValue.Of(common.Root);
                foreach (var (path, _, range) in edits.Where(edit => sides.Contains($"{edit.Side}")))
                    value = value.With(path, range == 0 && path[1] != "h" ? null : new TextValue($"^2.{range}"));
                folder[name] = YamlEditor.Edit(common, value, [])!.File.Text;
            }

            var joined = new GitProgram().Run(folder.Root, ["merge-file", "-p", "ours", "base", "theirs"]);
            var working = new SourceFile("catalogs.yml", joined.Bytes);
            var file = new MergingFile(working, new Versions(Version("base"), Version("ours"), Version("theirs")));
            var result = MergeFiles.Run(Joining(file, new MergingFile(SourceFile.Missing(RcFile.UsualName))));

            Assert.True(
                result.Value?.Problems.Count == 0,
                $"Seed {seed}:\n{working.Text}{result.Refusal?.Problems[0]}"
            );
            var merged = result.Value.Edits.FirstOrDefault(edit => edit.Before == working)?.After ?? working;
            var isBoth = Support.ReadIndependently(merged.Text).IsSameAs(Support.ReadIndependently(folder["both"]));
            Assert.True(isBoth, $"Seed {seed}:\n{working.Text}\n{merged.Text}");
        }

        SourceFile Version(string name) => new("catalogs.yml", Encoding.UTF8.GetBytes(folder[name]));
    }

    [Fact]
    public void Disputes_that_reach_each_other_through_anchors_leave_our_text_whole()
    {
        const string Rest = "    b: *a\n  g:\n    <<: *r\n    c: ^1\n";
        static string Side(string entry) => $"list:\n  root: &r\n    {entry}\n";
        var text =
            $"<<<<<<< a\n{Side("x: &a ^2")}||||||| b\n{Side("a: &a ^1")}=======\n{Side("a: &a ~1")}>>>>>>> c\n{Rest}";
        var source = new MergingFile(SourceFile.Missing("catalogs.yml").WithText(text));
        var result = MergeFiles.Run(Joining(source, new MergingFile(SourceFile.Missing(RcFile.UsualName))));

        var marked = ConflictedText.Parse(result.Value!.Edits[0].After.Text)!;
        var ours = Support.ReadIndependently(marked.Ours);
        Assert.True(ours.IsSameAs(Support.ReadIndependently(Side("x: &a ^2") + Rest)));
    }

    /// <summary>The two files in a merge of which git has no history.</summary>
    internal static MergingProject Joining(MergingFile? source, MergingFile rc)
    {
        FilePair[] sides = source is null
            ? []
            : [FilePair.Of(source.Ours, rc.Ours), FilePair.Of(source.Theirs, rc.Theirs)];
        return new(source, rc)
        {
            Sides =
            [
                .. sides.Select(files => new MergingSide(
                    files,
                    files.Differences.ToDictionary(each => each, _ => Base.None)
                )),
            ],
        };
    }
}
