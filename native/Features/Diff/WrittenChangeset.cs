using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Features.Diff;

/// <summary>
/// What a changeset of ours says, whatever a formatter did to its quotes and blank lines. One that somebody has
/// reworded says nothing.
/// </summary>
internal sealed class WrittenChangeset
{
    private const string Bump = ": patch";

    private readonly HashSet<string> keys = [];
    private readonly List<Note> notes = [];

    public WrittenChangeset(SourceFile file)
    {
        File = file;
        var lines = file.Text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var heading = Array.IndexOf(lines, ChangesetText.Heading);
        if (heading < 3 || lines[0] != "---" || lines[heading - 1] != "---")
            return;
        var bumps = lines[1..(heading - 1)];
        var read = lines.Skip(heading + 1).Select(ReadNote).ToList();
        if (read.Contains(null) || !Array.TrueForAll(bumps, line => line.EndsWith(Bump, StringComparison.Ordinal)))
            return;
        keys = [.. bumps.Select(line => line is ['"', ..] ? line[..^Bump.Length] : Requoted(line[..^Bump.Length]))];
        notes = read!;

        static string Requoted(string key) => ChangesetText.KeyOf(key.Trim('\''));
    }

    public SourceFile File { get; }

    public int PackageCount => keys.Count;

    /// <summary>
    /// Whether its packages differ in their changes. Earlier versions wrote one such file for a branch, and said after
    /// a change which packages have it.
    /// </summary>
    public bool IsMixed => notes.Exists(note => note.Names.Count > 0);

    public bool Names(Release release) => keys.Contains(ChangesetText.KeyOf(release.Name));

    /// <summary>Whether it names nothing but these releases, each with all of its changes.</summary>
    public bool IsTrueOf(List<Release> releases)
    {
        var named = releases.FindAll(Names);
        return named.Count > 0
            && named.Count == keys.Count
            && named.TrueForAll(release => ChangesetText.NotesOf(ChangesOf(release)) == release.Notes)
            && notes.TrueForAll(note =>
                note.Unnamed == 0 || named.Count(note.IsAbout) == note.Names.Count + note.Unnamed
            );
    }

    public IEnumerable<RangeChange> ChangesOf(Release release) =>
        Names(release) ? notes.Where(note => note.IsAbout(release)).Select(note => note.Change) : [];

    private static Note? ReadNote(string line)
    {
        var rest = line;
        if (!(Take("- ") || Take("* ")) || Code() is not { } package)
            return null;
        Field[] named = [Field.OptionalDependencies, Field.PeerDependencies];
        var field = Field.Dependencies;
        foreach (var each in named)
            field = Take($" ({each.Name()})") ? each : field;

        var from = Take(" from ") ? Code() : null;
        var to = Take(from is null ? " added as " : " to ") ? Code() : null;
        if (to is null && !Take(" removed"))
            return null;

        List<string> names = [];
        while (Take(names.Count == 0 ? " in " : ", ") && Code() is { } name)
            names.Add(name);
        var unnamed = 0;
        var isWhole =
            rest == "" || (rest.Split(' ') is ["", "and", var count, "more"] && int.TryParse(count, out unnamed));
        return isWhole ? new Note(new RangeChange(field, package, from, to), names, unnamed) : null;

        bool Take(string words)
        {
            var isNext = rest.StartsWith(words, StringComparison.Ordinal);
            rest = isNext ? rest[words.Length..] : rest;
            return isNext;
        }

        string? Code() => Markdown.TakeCode(ref rest);
    }

    /// <param name="Names">The packages that have the change. Empty if all do.</param>
    /// <param name="Unnamed">How many more have it.</param>
    private sealed record Note(RangeChange Change, List<string> Names, int Unnamed)
    {
        public bool IsAbout(Release release) =>
            Names.Count == 0
            || Names.Contains(release.Name)
            || (Unnamed > 0 && release.Notes.Contains(ChangesetText.NotesOf([Change])));
    }
}
