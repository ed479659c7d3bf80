namespace Catalogs.Text;

/// <summary>One conflict that git left in a file. Lines keep their line breaks.</summary>
/// <param name="Base">Null unless the conflict style shows it.</param>
/// <param name="Markers">The opening, dividing and closing lines.</param>
internal sealed record Hunk(List<string> Ours, List<string>? Base, List<string> Theirs, string[] Markers)
{
    public List<string> WithMarkers => [Markers[0], .. Ours, Markers[1], .. Theirs, Markers[2]];
}

/// <summary>A text with git's conflict markers, in any style and of any length.</summary>
/// <param name="Between">The text before, between and after the hunks.</param>
internal sealed record ConflictedText(List<string> Between, List<Hunk> Hunks)
{
    private const int ShortestMarker = 7;

    public string Ours => field ??= With(hunk => hunk.Ours);
    public string Theirs => field ??= With(hunk => hunk.Theirs);

    /// <summary>Null unless the conflict style shows it.</summary>
    public string? Base => Hunks.TrueForAll(hunk => hunk.Base is not null) ? With(hunk => hunk.Base!) : null;

    /// <summary>Null when the text has no markers, or they do not pair up.</summary>
    public static ConflictedText? Parse(string text)
    {
        if (!text.Contains(new string('<', ShortestMarker), StringComparison.Ordinal))
            return null;
        var lines = LinesOf(text);
        var parsed = new ConflictedText([], []);
        var done = 0;
        while (lines.FindIndex(done, line => MarkerLength(line, '<') >= ShortestMarker) is var open and >= 0)
        {
            var length = MarkerLength(lines[open], '<');
            var divider = lines.FindIndex(open, line => MarkerLength(line, '=') == length);
            var close = divider < 0 ? -1 : lines.FindIndex(divider, line => MarkerLength(line, '>') == length);
            if (close < 0)
                return null;

            var ancestor = lines.FindIndex(open, divider - open, line => MarkerLength(line, '|') == length);
            var ours = lines[(open + 1)..(ancestor < 0 ? divider : ancestor)];
            var common = ancestor < 0 ? null : lines[(ancestor + 1)..divider];
            string[] markers = [lines[open], lines[divider], lines[close]];
            parsed.Between.Add(string.Concat(lines[done..open]));
            parsed.Hunks.Add(new Hunk(ours, common, lines[(divider + 1)..close], markers));
            done = close + 1;
        }
        parsed.Between.Add(string.Concat(lines[done..]));
        return parsed.Hunks.Count == 0 ? null : parsed;
    }

    public static ConflictedText WithoutConflicts(string text) => new([text], []);

    /// <summary>Git's copies of a file can have other line ends than the working one.</summary>
    public static string WithLineBreaksOf(SourceFile file, string text)
    {
        var lineBreak = file.Text.LineBreakAt(0);
        if (lineBreak == "\n" && !text.Contains('\r'))
            return text;
        return string.Concat(
            LinesOf(text).Select(line => line is [.., '\n' or '\r'] ? line.TrimEnd('\r', '\n') + lineBreak : line)
        );
    }

    public static bool HaveSameLines(SourceFile file, SourceFile other) =>
        WithLineBreaksOf(file, file.Text) == WithLineBreaksOf(file, other.Text);

    public static List<string> LinesOf(string text)
    {
        List<string> lines = [];
        for (var start = 0; start < text.Length; start = text.NextLineStart(start))
            lines.Add(text[start..text.NextLineStart(start)]);
        return lines;
    }

    /// <summary>The text with these lines in the place of each hunk.</summary>
    private string With(Func<Hunk, List<string>> linesFor) =>
        string.Concat([Between[0], .. Hunks.SelectMany((hunk, index) => linesFor(hunk).Append(Between[index + 1]))]);

    private static int MarkerLength(string line, char character)
    {
        var rest = line.AsSpan().TrimStart(character);
        return rest is [] or [' ' or '\r' or '\n', ..] ? line.Length - rest.Length : 0;
    }
}
