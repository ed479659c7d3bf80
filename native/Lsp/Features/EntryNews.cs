using Catalogs.Lsp.Projects;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Notes;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>
/// What the last <c>outdated</c> found for an entry, as far as that holds after later edits and installs.
/// </summary>
internal sealed class EntryNews
{
    /// <param name="through">
    /// The group that a reference names, which a rule may hold back more than the entry's own.
    /// </param>
    public EntryNews(Entry entry, OpenProject open, GroupName? through = null)
    {
        if (open.Loaded is not { } project)
            return;
        var (store, notes) = (project.Store, open.Notes);
        var heirs = (through?.Lineage() ?? []).Where(group => store.Catalogs.Find(group, entry.Package) == entry);
        Note = heirs
            .Prepend(entry.Group)
            .Select(group => notes.UpdateFor(entry with { Group = group }))
            .LastOrDefault(each => each is not null);
        if (Note is null)
            return;
        var locked = notes.LockedFor(entry, store);
        if (Note.HoldsFor(project))
        {
            var movesRange = Note.Lines.Exists(line => line.Group == Note.Group);
            Target = Note.Target is { } target && (movesRange || locked is null || locked < target) ? target : null;
            Held = Note.Hold == "" ? null : $"{Note.Latest} is held{Note.Hold}";
        }
        else if (Note.Latest is { } latest && VersionNumber.Highest(entry.Parse()!.HighestFloor, locked) is { } current)
        {
            IsBehind = current < latest;
        }
    }

    public UpdateNote? Note { get; }

    /// <summary>
    /// The version that <c>upgrade</c> would take. Null if there is none, or that is no longer known.
    /// </summary>
    public VersionNumber? Target { get; }

    /// <summary>Why the latest version is held back, as a sentence without its full stop.</summary>
    public string? Held { get; }

    /// <summary>Whether it has been edited since the check, and is still below the latest version.</summary>
    public bool IsBehind { get; }

    /// <summary>As in "3 hours ago".</summary>
    public static string Age(long time)
    {
        var minutes = (int)Math.Clamp((NoteFile.Now - time) / 60, 0, int.MaxValue);
        return minutes switch
        {
            0 => "just now",
            < 60 => $"{Phrases.Count(minutes, "minute")} ago",
            < 48 * 60 => $"{Phrases.Count(minutes / 60, "hour")} ago",
            _ => $"{minutes / (24 * 60)} days ago",
        };
    }
}
