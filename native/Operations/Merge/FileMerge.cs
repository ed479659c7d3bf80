using Catalogs.Messages;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Merge;

/// <summary>One YAML file, merged key by key.</summary>
/// <param name="Document">It has our value wherever the sides disagree.</param>
internal sealed record FileMerge(YamlDocument Document, List<Disagreement> Disagreements)
{
    /// <summary>For a dispute that git did not see.</summary>
    private static readonly string[] OwnMarkers = ["<<<<<<< ours", "=======", ">>>>>>> theirs"];

    public static Outcome<FileMerge> Of(Outcome<Sides> sides, SideReader reader)
    {
        if (sides.IsRefused)
            return sides.Refusal;
        var document = Laid(sides.Value, reader, sides.Value.MergeValues(out var disagreements));
        return document.IsRefused ? document.Refusal : new FileMerge(document.Value, disagreements);
    }

    /// <summary>The sides' lines and comments, edited to have a value.</summary>
    public static Outcome<YamlDocument> Laid(Sides sides, SideReader reader, MapValue wanted)
    {
        List<Diagnostic> problems = [];
        var layout = reader.Read(LayoutMerge.Merge(sides.Common, sides.Ours, sides.Theirs), []) ?? sides.Ours;
        return YamlEditor.Edit(layout, wanted, problems) is { } document ? document : new Refusal(problems);
    }

    /// <summary>
    /// Git can merge a move without a conflict, and still bring back a removed entry or put one in the wrong group. Null
    /// unless it has, and nobody has edited the file since.
    /// </summary>
    public static FileMerge? Mending(MergingFile file, SideReader reader)
    {
        if (
            file
            is not { Conflicts: null, WasSettled: false, IsAsGitLeftIt: true, Versions: var (common, ours, theirs) }
        )
            return null;
        if (common.Text == ours.Text || common.Text == theirs.Text || !ours.Exists || !theirs.Exists)
            return null;
        if (Of(Sides.Of(file, reader), reader).Value is not { } merge)
            return null;
        var byGit = reader.ReadWithoutRepeats(file.Working.Text);
        var isRight = byGit is not null && Sides.ValueOf(byGit).IsSameAs(Sides.ValueOf(merge.Document));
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
            : new DisagreementMarkers(Document).Around(Disagreements, file.Conflicts?.Hunks[0].Markers ?? OwnMarkers);
    }
}
