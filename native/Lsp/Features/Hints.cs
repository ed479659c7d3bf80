using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>
/// Inlay hints: the range after a reference, and after an entry what is newer, its uses and what it overrides.
/// </summary>
internal static class Hints
{
    /// <summary>Peer ranges make long reasons. The hover has them whole.</summary>
    private const int LongestReason = 80;

    public static JsonNode In(RequestedFile requested, JsonInput request)
    {
        var visible = requested.Document.SpanOf(request["range"]);
        var hints = requested.Outline is null
            ? OfReferences(requested, visible)
            : OfEntries(requested, requested.Outline, visible);
        return hints.ToJson();
    }

    private static IEnumerable<JsonObject> OfReferences(RequestedFile requested, TextSpan visible)
    {
        foreach (var typed in requested.Dependencies.Where(each => each.Span.Touches(visible)))
        {
            var range = requested.Store?.FindUsedBy(typed.Dependency)?.Range;
            if (range is not null)
                yield return Hint(requested, typed.Value.End, range);
        }
    }

    private static IEnumerable<JsonObject> OfEntries(RequestedFile requested, Outline outline, TextSpan visible)
    {
        var (project, store) = (requested.Project, requested.Store!);
        if (Ages(project.Notes) is [_, ..] ages && HeadingEnd(requested, outline) is { } end && visible.Holds(end))
            yield return Hint(requested, end, ages);

        var edited = (project.WillApply ? store.Drift : [])
            .Select(change => store.Catalogs.Find(change.Group, change.Package))
            .OfType<Entry>()
            .ToHashSet();
        foreach (var line in outline.Lines)
        {
            var span = requested.Places.Now(outline.File, line.Key with { End = line.End });
            if (span?.Touches(visible) != true)
                continue;
            var entry = line.Entries[0];
            string?[] facts =
            [
                edited.Contains(entry) ? "applied by the next install" : null,
                project.Uses is { } uses ? CountOf(entry, uses) : null,
                Overridden(line, store.Catalogs),
            ];
            var label = Joined(" · ", [.. News(entry, store, project), Joined(", ", facts)]);
            if (label.Length > 0)
                yield return Hint(requested, span.Value.End, label);
        }
    }

    private static string Joined(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => part is [_, ..]));

    /// <summary>The end of the line that the groups are under.</summary>
    private static int? HeadingEnd(RequestedFile requested, Outline outline) =>
        requested
            .Places.Now(
                outline.File,
                new TextSpan(outline.Heading.Offset, outline.File.Text.LineEnd(outline.Heading.Offset))
            )
            ?.End;

    /// <summary>
    /// How long ago the checks ran. The oldest note counts, since a check of some packages keeps the notes of the
    /// others.
    /// </summary>
    private static string Ages(LiveNotes notes) =>
        Joined(
            ", ",
            notes.Updates.Count == 0
                ? null
                : $"checked for updates {EntryNews.Age(notes.Updates.Values.Min(note => note.Time))}",
            notes.Advisories.Count == 0 ? null : $"audited {EntryNews.Age(notes.Advisories.Min(note => note.Time))}"
        );

    private static string?[] News(Entry entry, CatalogStore store, OpenProject project)
    {
        var news = new EntryNews(entry, project);
        var advisories = project.Notes.AdvisoriesFor(entry, store).Count;
        return
        [
            news.Target is null ? null : $"↑ {news.Target}",
            advisories == 0 ? null : $"⚠ {Phrases.Count(advisories, "advisory", "advisories")}",
            news.IsBehind ? $"latest is {news.Note!.Latest}" : Shortened(news.Held),
        ];
    }

    private static string? Shortened(string? reason) =>
        reason?.Length > LongestReason ? $"{reason[..reason.LastIndexOf(' ', LongestReason)]} …" : reason;

    private static string CountOf(Entry entry, LiveUses uses)
    {
        var count = uses.UsersOf(entry).Count;
        if (count > 0)
            return Phrases.Count(count, "use");
        return uses.MayBeUsed(entry) ? "no known use" : "unused";
    }

    private static string? Overridden(EntryLine line, CatalogSet catalogs)
    {
        var entry = line.Entries[0];
        var beneath = entry.Overridden ?? catalogs[entry.Group]!.Parent?.Entries.GetValueOrDefault(entry.Package);
        if (beneath is null)
            return null;
        var owner = entry.Overridden?.Source ?? beneath.Group.ToString();
        return entry.HasRangeOf(beneath) ? $"same as {owner}" : $"overrides {beneath.Range} of {owner}";
    }

    private static JsonObject Hint(RequestedFile requested, int offset, string label) =>
        new()
        {
            ["position"] = requested.Places.PositionNow(requested.File, offset),
            ["label"] = StyledText.Printable(label),
            ["paddingLeft"] = true,
        };
}
