using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <summary>One YAML file, merged key by key.</summary>
/// <param name="Document">It has our value wherever the sides disagree.</param>
/// <param name="Layout">
/// The merge of both sides' lines and comments, from which the document was edited. It still has their lines for a key
/// that we removed.
/// </param>
internal sealed record FileMerge(YamlDocument Document, YamlDocument Layout, List<Disagreement> Disagreements)
{
    /// <summary>For a dispute that git did not see.</summary>
    private static readonly string[] OwnMarkers = ["<<<<<<< ours", "=======", ">>>>>>> theirs"];

    public static Outcome<FileMerge> Of(Outcome<Sides> sides, SideReader reader)
    {
        if (sides.IsRefused)
            return sides.Refusal;
        var wanted = sides.Value.MergeValues(out var disagreements);
        return Of(sides.Value.MergeLayouts(reader), wanted, disagreements);
    }

    public static Outcome<FileMerge> Of(YamlDocument layout, MapValue wanted, List<Disagreement> disagreements)
    {
        List<Diagnostic> problems = [];
        var document = YamlEditor.Edit(WithNewImports(layout, wanted), wanted, problems);
        return document is null ? new Refusal(problems) : new FileMerge(document, layout, disagreements);
    }

    /// <summary>
    /// Git can merge moved lines without a conflict, and still bring back a removed entry or put one in the wrong
    /// group. This is the right merge for such a file. Null if git's is right, or somebody has edited the file since.
    /// </summary>
    public static FileMerge? Mending(MergingFile file, SideReader reader)
    {
        if (file is not { Conflicts: null, WasSettled: false, IsAsGitLeftIt: true })
            return null;
        var (common, ours, theirs) = file.Versions!;
        if (common.Text == ours.Text || common.Text == theirs.Text || !ours.Exists || !theirs.Exists)
            return null;
        if (Of(Sides.Of(file, reader), reader).Value is not { } merge)
            return null;
        var byGit = reader.ReadWithoutRepeats(file.Working.Text);
        var isRight = byGit is not null && byGit.Value.IsSameAs(merge.Document.Value);
        return isRight && merge.Disagreements.Count == 0 ? null : merge;
    }

    /// <summary>The text with markers around each disagreement, which is also added to the problems.</summary>
    public Outcome<string> Marked(MergingFile file, List<Diagnostic> problems)
    {
        foreach (var disagreement in Disagreements)
        {
            var (ours, theirs) = Descriptions.Of(disagreement);
            problems.Add(MergeProblems.Disagreement(file.Working.Name, disagreement.Path, ours, theirs));
        }
        return Disagreements.Count == 0
            ? Document.File.Text
            : new DisagreementMarkers(Document, Layout).Around(
                Disagreements,
                file.Conflicts?.Hunks[0].Markers ?? OwnMarkers
            );
    }

    /// <summary>
    /// Appends new imports first. <see cref="YamlEditor"/> would write the longer list anew, on one line and without
    /// its comments.
    /// </summary>
    private static YamlDocument WithNewImports(YamlDocument layout, MapValue wanted)
    {
        if ((layout.Root as YamlMap)?[ImportsReader.Key] is not YamlSequence written)
            return layout;
        var added = (wanted.At(ImportsReader.Key) as ListValue)?.Items.Skip(written.Items.Count).OfType<MapValue>();
        return added?.ToList() is [_, ..] items
            ? YamlLists.Append(layout, ImportsReader.Key, items, before: "list", []) ?? layout
            : layout;
    }
}
