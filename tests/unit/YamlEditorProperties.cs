using System.Text.RegularExpressions;
using Catalogs.Text;
using Catalogs.Yaml;
using CsCheck;

namespace Catalogs.Tests;

public partial class YamlEditorProperties
{
    /// <summary>With no range it removes an entry; with no package too, a group.</summary>
    private sealed record Step(string Group, string? Package, string? Range);

    private static readonly Gen<Step> AnyStep = Gen.Select(
        Gen.OneOfConst(GeneratedFiles.Groups),
        Gen.OneOfConst(GeneratedFiles.Packages),
        Gen.OneOfConst(GeneratedFiles.Ranges),
        Gen.Int[0, 9],
        (group, package, range, kind) => new Step(group, kind == 9 ? null : package, kind < 5 ? range : null)
    );

    [Fact]
    public void Any_edits_read_back_as_intended_and_a_second_run_changes_nothing() =>
        Gen.Select(GeneratedFiles.Of(withAnchors: true), AnyStep.Array[1, 12])
            .ForAll(4000, input =>
            {
                var (text, steps) = input;
                var (edited, wanted) = Edit(text, steps);
                Assert.True(Support.ReadIndependently(edited.File.Text).IsSameAs(wanted), edited.File.Text);
                Assert.Same(edited, YamlEditor.Edit(edited, wanted, []));
            });

    [Fact]
    public void Changing_a_range_replaces_its_own_bytes_and_no_others() =>
        Gen.Select(GeneratedFiles.Of(withAnchors: false), Gen.Int[0, 100], Gen.OneOfConst(GeneratedFiles.Ranges))
            .ForAll(1500, input =>
            {
                var (text, index, range) = input;
                var entries = Groups(text)
                    .SelectMany(group => EntriesOf(group).Select(entry => (Group: group.Name, Entry: entry)))
                    .ToList();
                if (entries.Count == 0)
                    return;
                var (group, entry) = entries[index % entries.Count];
                var edited = Edit(text, [new Step(group, entry.Name, range)]).Edited.File.Text;
                Assert.StartsWith(text[..entry.Value.Start], edited, StringComparison.Ordinal);
                Assert.EndsWith(text[entry.End..], edited, StringComparison.Ordinal);
            });

    [Fact]
    public void Adding_entries_only_inserts_and_removing_them_again_restores_every_byte() =>
        Gen.Select(GeneratedFiles.Of(withAnchors: false), AnyStep.Array[1, 6])
            .ForAll(1500, input =>
            {
                var (text, steps) = input;
                var additions = Array.FindAll(steps, step =>
                    step.Range is not null
                    && Groups(text)
                        .Exists(group =>
                            group.Name == step.Group
                            && EntriesOf(group) is [_, ..] entries
                            && entries.TrueForAll(entry => entry.Name != step.Package)
                        )
                );
                var added = Edit(text, additions).Edited.File.Text;
                Assert.Equal(
                    text.Length,
                    added.Aggregate(0, (matched, c) =>
                        matched < text.Length && text[matched] == c ? matched + 1 : matched
                    )
                );
                Assert.Equal(
                    text,
                    Edit(added, Array.ConvertAll(additions, step => step with { Range = null })).Edited.File.Text
                );
            });

    [Fact]
    public void Edits_of_entries_keep_the_comments_above_them_and_every_line_outside_their_groups() =>
        Gen.Select(GeneratedFiles.Of(withAnchors: false), AnyStep.Where(step => step.Package is not null).Array[1, 8])
            .ForAll(1500, input =>
            {
                var (text, steps) = input;
                var edited = Edit(text, steps).Edited.File.Text;
                Assert.Equal(
                    CommentsAbove().Matches(text).Select(match => match.Value),
                    CommentsAbove().Matches(edited).Select(match => match.Value)
                );
                Assert.StartsWith(
                    text[..text.NextLineStart(text.IndexOf("list:", StringComparison.Ordinal))],
                    edited,
                    StringComparison.Ordinal
                );
                Assert.EndsWith(
                    text[text.IndexOf("after:", StringComparison.Ordinal)..],
                    edited,
                    StringComparison.Ordinal
                );
                foreach (var group in Groups(text).Where(group => steps.All(step => step.Group != group.Name)))
                    Assert.Contains(
                        text[text.LineStart(group.Start)..text.NextLineStart(group.End)],
                        edited,
                        StringComparison.Ordinal
                    );
            });

    [GeneratedRegex(@"# above \d+")]
    private static partial Regex CommentsAbove();

    private static List<YamlPair> Groups(string text) =>
        ((YamlMap)((YamlMap)Support.Parse(Support.Source(text)).Root!)["list"]!).Pairs;

    private static List<YamlPair> EntriesOf(YamlPair group) => (group.Value as YamlMap)?.Pairs ?? [];

    private static (YamlDocument Edited, MapValue Wanted) Edit(string text, Step[] steps)
    {
        var wanted = steps.Aggregate((MapValue)Support.ReadIndependently(text), (value, step) =>
            value.With(
                step.Package is null ? ["list", step.Group] : ["list", step.Group, step.Package],
                step.Range is null ? null : new TextValue(step.Range)
            )
        );
        var edited = YamlEditor.Edit(Support.Parse(Support.Source(text)), wanted, []);
        Assert.True(edited is not null, $"Refused {string.Join(", ", steps.AsEnumerable())} on:\n{text}");
        return (edited, wanted);
    }
}
