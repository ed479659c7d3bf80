using Catalogs.Messages;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <summary>Puts conflict markers around the lines of each disagreement, and no others.</summary>
/// <param name="document">It has our value wherever the sides disagree.</param>
/// <param name="layout">
/// The <see cref="FileMerge.Layout"/>, which still has the comments of the keys that only their side kept.
/// </param>
internal sealed class DisagreementMarkers(YamlDocument document, YamlDocument layout)
{
    private string[] Ours => field ??= [.. WholeLines(document.File.Text)];

    public Outcome<string> Around(List<Disagreement> disagreements, string[] markers)
    {
        if (DifferencesFor(disagreements) is not { } differences)
            return FileProblems.UnsafeEdit(document.File.At(0));

        List<string> lines = [];
        var done = 0;
        foreach (var (start, end, theirs, _) in differences)
        {
            var hunk = new Hunk([.. Ours[start..end]], null, [.. theirs], markers);
            lines.AddRange(Ours[done..start]);
            lines.AddRange(hunk.WithMarkers.SelectMany(WholeLines));
            done = end;
        }
        return string.Concat(lines.Concat(Ours[done..]));
    }

    /// <summary>Each ends in the document's line break, so that a marker can follow it.</summary>
    private List<string> WholeLines(string text) =>
        ConflictedText.LinesOf(
            ConflictedText.WithLineBreaksOf(document.File, text is [.., not ('\n' or '\r')] ? text + "\n" : text)
        );

    /// <summary>In the file's order, and apart from each other. Null if the editor refuses one.</summary>
    private List<Difference>? DifferencesFor(List<Disagreement> disagreements)
    {
        var found = OnLinesOfTheirOwn(disagreements.FindAll(each => each is { Ours: TextValue, Theirs: TextValue }));
        foreach (var disagreement in disagreements.Except(found.SelectMany(each => each.Causes)).ToList())
        {
            if (DifferenceFor([disagreement]) is not { } difference)
                return null;
            found.Add(difference);
        }
        return Apart(found);
    }

    /// <summary>
    /// Those that overlap, as in a flow map, have to share their markers. Together they can reach further lines,
    /// through an anchor, so the search starts again after each join.
    /// </summary>
    private List<Difference>? Apart(List<Difference> differences)
    {
        while (true)
        {
            differences = [.. differences.OrderBy(each => each.Start).ThenBy(each => each.End)];
            var index = 1;
            while (index < differences.Count && differences[index - 1].End <= differences[index].Start)
                index++;
            if (index >= differences.Count)
                return differences;
            if (DifferenceFor([.. differences[index - 1].Causes, .. differences[index].Causes]) is not { } joined)
                return null;
            differences[index - 1] = joined;
            differences.RemoveAt(index);
        }
    }

    /// <summary>
    /// Finds the lines of all these with a single edit, since an edit for each would be quadratic. Empty unless that
    /// edit changes each one's own line and no other, which an anchor or a flow map can prevent.
    /// </summary>
    private List<Difference> OnLinesOfTheirOwn(List<Disagreement> causes)
    {
        if (TheirLines(causes) is not { } theirs || theirs.Length != Ours.Length)
            return [];
        var changed = Enumerable.Range(0, Ours.Length).Where(line => Ours[line] != theirs[line]);
        var byLine = causes.ToLookup(LineOf);
        if (!changed.SequenceEqual(causes.Select(LineOf).Order()))
            return [];
        return [.. changed.Select(line => new Difference(line, line + 1, [theirs[line]], [.. byLine[line]]))];
    }

    /// <summary>Counted from 0; -1 if the document does not have it.</summary>
    private int LineOf(Disagreement disagreement)
    {
        var node = disagreement.Path.Aggregate(document.Root, (parent, key) => (parent as YamlMap)?[key]);
        return node is null ? -1 : document.At(node).Line - 1;
    }

    /// <summary>The lines that would change if their side won these disagreements.</summary>
    private Difference? DifferenceFor(List<Disagreement> causes)
    {
        if (TheirLines(causes) is not { } theirs)
            return null;
        var start = Ours.AsSpan().CommonPrefixLength(theirs);
        var shared = 0;
        while (start + shared < Math.Min(Ours.Length, theirs.Length) && Ours[^(shared + 1)] == theirs[^(shared + 1)])
            shared++;
        return new Difference(start, Ours.Length - shared, theirs[start..^shared], causes);
    }

    private string[]? TheirLines(List<Disagreement> causes)
    {
        var wanted = (MapValue)document.NewValue();
        foreach (var cause in causes)
            cause.SettleForThem(wanted);
        return YamlEditor.Edit(layout, wanted, []) is { } edited ? [.. WholeLines(edited.File.Text)] : null;
    }

    private sealed record Difference(int Start, int End, string[] Theirs, List<Disagreement> Causes);
}
