using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>Inlay hints: the range after a reference, and after an entry its uses and what it overrides.</summary>
internal static class Hints
{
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
        var uses = requested.Project.Uses;
        foreach (var line in outline.Lines)
        {
            var span = requested.Places.Now(outline.File, line.Key with { End = line.End });
            if (span?.Touches(visible) != true)
                continue;
            string?[] parts = [uses is null ? null : CountOf(line, uses), Overridden(line, requested.Store!.Catalogs)];
            var label = string.Join(", ", parts.OfType<string>());
            if (label.Length > 0)
                yield return Hint(requested, span.Value.End, label);
        }
    }

    private static string CountOf(EntryLine line, LiveUses uses)
    {
        var count = uses.All.Count(line.Entries);
        if (count > 0)
            return Phrases.Count(count, "use");
        return uses.MayBeUsed(line.Entries[0]) ? "no known use" : "unused";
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
