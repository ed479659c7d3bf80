using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Edits one item of a top-level list. <see cref="YamlEditor"/> deals in whole lines, so a map that starts on the line
/// of its dash is put below it for the time of the edit.
/// </summary>
internal static class YamlItems
{
    /// <summary>The edited file. Null, with a problem, if it cannot be written safely.</summary>
    /// <param name="wanted">For the whole document.</param>
    public static SourceFile? Edit(
        YamlDocument document,
        string key,
        int index,
        MapValue wanted,
        List<Diagnostic> problems
    )
    {
        var text = document.File.Text;
        if (ItemIn(document) is not YamlMap { IsFlow: false, Pairs: [var first, ..] } || text.StartsLine(first.Start))
            return YamlEditor.Edit(document, wanted, problems)?.File;

        var gap = text.LineBreakAt(first.Start) + new string(' ', first.Start - text.LineStart(first.Start));
        var parted = YamlReader.Read(document.File.WithText(text.Insert(first.Start, gap)), document.Dialect, []);
        if (YamlEditor.Edit(parted ?? document, wanted, problems) is not { } edited)
            return null;

        // If a comment has come to be first, the map stays below its dash.
        var isAtGap = ItemIn(edited) is YamlMap { Pairs: [var now, ..] } && now.Start == first.Start + gap.Length;
        return isAtGap ? edited.File.WithText(edited.File.Text.Remove(first.Start, gap.Length)) : edited.File;

        YamlNode ItemIn(YamlDocument each) => ((YamlSequence)((YamlMap)each.Root!)[key]!).Items[index];
    }
}
