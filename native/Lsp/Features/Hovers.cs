using System.Buffers;
using System.Text.Json.Nodes;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>
/// For a reference, what it stands for, where that is defined, and what the other groups have. For an entry, who uses
/// it. For both, its versions and advisories.
/// </summary>
internal sealed class Hovers(bool isMarkdown)
{
    private const int MostItems = 20;

    private static readonly SearchValues<char> Markup = SearchValues.Create("\\`*_[]<>&~|@$");

    public JsonNode? At(RequestedFile requested, JsonInput request)
    {
        var cursor = requested.Cursor(request);
        if (requested.Store is not { } store)
            return null;
        var notes = requested.Project.Notes;
        if (requested.LineAt(cursor) is { Entries: [var entry, ..] } line)
        {
            string?[] parts =
            [
                Heading(entry),
                Versions(entry, requested),
                Advisories(entry, store, notes),
                Users(entry, requested.Project),
            ];
            return Hover(parts, requested.Places.RangeOf(requested.Outline!.File, line.Key with { End = line.End }));
        }
        if (requested.ReferenceAt(cursor) is not { Dependency: var reference } typed)
            return null;

        var group = GroupName.UsedBy(reference.Range)!;
        var used = store.FindUsedBy(reference);
        string?[] facts = used is null ? [] : [Versions(used, requested, group), Advisories(used, store, notes)];
        return Hover(
            [Meaning(reference.Package, group, store), .. facts, OtherGroups(reference.Package, group, store.Catalogs)],
            requested.RangeOf(typed.Span)
        );
    }

    /// <summary>Null if there are no items.</summary>
    private static string? Listed(string heading, IEnumerable<string> items)
    {
        var all = items.ToList();
        var rest = all.Count > MostItems ? $"\n- and {all.Count - MostItems} more" : "";
        return all.Count == 0 ? null : $"{heading}\n\n- {string.Join("\n- ", all.Take(MostItems))}{rest}";
    }

    private JsonObject Hover(string?[] paragraphs, JsonObject range) =>
        new()
        {
            ["contents"] = new JsonObject
            {
                ["kind"] = isMarkdown ? "markdown" : "plaintext",
                ["value"] = string.Join("\n\n", paragraphs.Where(each => each is [_, ..])),
            },
            ["range"] = range,
        };

    private string Heading(Entry entry) => $"{Code(entry.Package)}: {Code(entry.Range)}";

    private string Versions(Entry entry, RequestedFile requested, GroupName? through = null)
    {
        var news = new EntryNews(entry, requested.Project, through);
        string?[] sentences =
        [
            requested.Project.Notes.LockedFor(entry, requested.Store!) is { } locked
                ? $"Locked at {Code(locked.Text)}."
                : null,
            news.Note is { Latest: { } latest } note
                ? $"The latest is {Code(latest.Text)}, checked {EntryNews.Age(note.Time)}."
                : null,
            news.Target is { } target ? $"An upgrade takes {Code(target.Text)}." : null,
            news.Held is { } held ? $"{Prose(held)}." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private string? Advisories(Entry entry, CatalogStore store, LiveNotes notes)
    {
        var found = notes.AdvisoriesFor(entry, store);
        return found.Count == 0
            ? null
            : Listed($"Advisories, audited {EntryNews.Age(found.Min(note => note.Time))}:", found.Select(Item));

        string Item(AdvisoryNote note) =>
            $"{Prose(note.Severity)}, in {Code($"{note.Package}@{note.Version}")}: {Prose($"{note.Title} ({note.Id})")}"
            + (note.FixedIn == "" ? "" : $". Fixed in {Code(note.FixedIn)}.");
    }

    private string? Users(Entry entry, OpenProject project)
    {
        if (project.Uses?.UsersOf(entry) is not { } owners)
            return null;
        var labels = project.Workspaces.All.ToDictionary(workspace => workspace.Path, workspace => workspace.Label);
        var users = owners.Select(owner => Code(labels.GetValueOrDefault(owner, owner))).Order(StringComparer.Ordinal);
        return owners.Count == 0 ? "No workspace uses it." : $"Used by {Phrases.List(users, MostItems)}.";
    }

    private string Meaning(string package, GroupName group, CatalogStore store)
    {
        var entry = store.Catalogs.Find(group, package);
        if (entry is null && store.Find(package, group.Reference) is { Origin: Origin.OtherRc, Range: var range })
            return $"{Code(package)}: {Code(range)}\n\nDefined by the rc of a parent or home folder.";
        if (entry is null)
            return $"{Code(package)} has no entry in {Code(group)}.";
        var heir = entry.Group == group ? "" : $", and inherited by {Code(group)}";
        var origin = entry.Source is { } source
            ? $"Imported into {Code(entry.Group)} from {Code(source)}"
            : $"Defined by {Code(entry.Group)} in {Code(store.Name)}";
        var beneath = store.Catalogs.ImportBeneath(entry) is { } imported
            ? $" It overrides {Code(imported.Range)} from {Code(imported.Source!)}."
            : "";
        return $"{Heading(entry)}\n\n{origin}{heir}.{beneath}";
    }

    private string? OtherGroups(string package, GroupName referenced, CatalogSet catalogs)
    {
        var others = catalogs.Groups.Where(group => group.Name != referenced && group.Entries.ContainsKey(package));
        return Listed(
            "In other groups:",
            others.Select(group => $"{Code(group.Name)}: {Code(group.Entries[package].Range)}")
        );
    }

    private string Code(GroupName group) => Code(group.ToString());

    private string Code(string text) =>
        isMarkdown ? Markdown.Code(StyledText.Printable(text)) : StyledText.Printable(text);

    /// <summary>
    /// Text from a registry or a user. Editors find links in it even when they are escaped, so text that may have
    /// markup is shown as code.
    /// </summary>
    private string Prose(string text)
    {
        var isPlain = !text.AsSpan().ContainsAny(Markup) && !text.Contains("://") && !text.Contains("www.");
        return isPlain ? StyledText.Printable(text) : Code(text);
    }
}
