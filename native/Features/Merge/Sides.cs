using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <summary>
/// What to merge: git's three versions, with what the user has settled or edited since. The markers alone do not give
/// them, because git applies half of a move outside its markers.
/// </summary>
internal sealed record Sides(YamlDocument Common, YamlDocument Ours, YamlDocument Theirs)
{
    public Sides Swapped => new(Common, Theirs, Ours);

    private bool HaveMoves =>
        KeyOrder.DiffersAnywhere(Common.Value, Ours.Value) || KeyOrder.DiffersAnywhere(Common.Value, Theirs.Value);

    public static Outcome<Sides> Of(MergingFile file, SideReader reader)
    {
        var text = file.Conflicts ?? ConflictedText.WithoutConflicts(file.Working.Text);
        if (file.Versions is not { } versions)
            return Shown(text, text.Base, reader) is { } sides ? sides : MergeProblems.NoBase(file.Working.Name);

        var read = Read(file, reader, versions.Base.Text, versions.Ours.Text, versions.Theirs.Text);
        if (read.IsRefused)
            return read;
        var fromGit = read.Value;
        var left = fromGit.AsGitLeft(file, text);
        if (left is not null && new HandEdits(reader, fromGit).Between(left, text) is { } edited)
            return edited;

        // The user's edits cannot be told from git's merge. Use the sides as the markers show them, unless moved lines
        // make those unreliable.
        var shown = Shown(text, versions.Base.Text, reader);
        if (shown is not null && (!fromGit.HaveMoves || shown.DifferOnlyInDisputes()))
            return shown;
        if (Read(file, reader, "", text.Ours, text.Theirs) is { IsRefused: true } unreadable && !fromGit.HaveMoves)
            return unreadable;
        return MergeProblems.EditedAmongMoves(file.Working.At(text.Between[0].Length));
    }

    public static Outcome<Sides> Read(MergingFile file, SideReader reader, string common, string ours, string theirs)
    {
        List<Diagnostic> problems = [];
        var our = reader.Read(ours, problems);
        var their = reader.Read(theirs, problems);
        var before = reader.Read(common, problems);
        if (our is null || their is null || before is null)
            return MergeProblems.UnreadableSide(file.Working.Name, problems[0]);
        return new Sides(before, our, their);
    }

    /// <summary>The merged value, which has ours wherever the sides disagree.</summary>
    public MapValue MergeValues(out List<Disagreement> disagreements)
    {
        var merge = ThreeWay.OfFiles();
        var merged = merge.Merge(Common.Value, Ours.Value, Theirs.Value);
        disagreements = merge.Disagreements;
        return merged;
    }

    /// <summary>The lines and comments of both sides, with those of the keys that are in dispute.</summary>
    public YamlDocument MergeLayouts(SideReader reader) =>
        reader.Read(LayoutMerge.Merge(Common, Ours, Theirs), []) ?? Ours;

    /// <summary>
    /// The sides as the markers show them. A repeated key is the sign of a line that is out of place.
    /// </summary>
    private static Sides? Shown(ConflictedText text, string? common, SideReader reader)
    {
        var before = common is null ? null : reader.ReadWithoutRepeats(common);
        var (ours, theirs) = (reader.ReadWithoutRepeats(text.Ours), reader.ReadWithoutRepeats(text.Theirs));
        return before is null || ours is null || theirs is null ? null : new Sides(before, ours, theirs);
    }

    /// <summary>
    /// The file as git first wrote it: git's own copy, or else the working text if that shows no sign of an edit.
    /// </summary>
    private ConflictedText? AsGitLeft(MergingFile file, ConflictedText text)
    {
        if (file.Left is { } left)
            return ConflictedText.Parse(left.Text) ?? ConflictedText.WithoutConflicts(left.Text);
        var lines = new LineCounts(file.Versions!);
        return lines.ExplainEveryCopy(text) && (HaveMoves || !lines.FindRemovedLine(text)) ? text : null;
    }

    /// <summary>
    /// Whether the sides differ only where they are in dispute, as after an earlier <c>merge</c>. Otherwise half of a
    /// move could pass for one side's edit.
    /// </summary>
    private bool DifferOnlyInDisputes() =>
        MergeValues(out _).IsSameAs(Ours.Value) && Swapped.MergeValues(out _).IsSameAs(Theirs.Value);
}
