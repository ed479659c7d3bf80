using System.Text.Json.Nodes;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Yaml;

namespace Catalogs.Lsp.Features;

/// <summary>Go to definition, and find references.</summary>
internal static class Navigation
{
    /// <summary>
    /// A reference leads to its entry, or to its group if that lacks one. A group's name leads to it.
    /// </summary>
    public static JsonNode? Definition(RequestedFile requested, JsonInput request)
    {
        var cursor = requested.Cursor(request);
        var reference = requested.ReferenceAt(cursor)?.Dependency;
        var entry = reference is null ? null : requested.EntryOf(reference);
        var group = reference is null ? requested.MentionAt(cursor)?.Group : GroupName.UsedBy(reference.Range);
        var target = entry?.Location ?? (group is null ? null : requested.Store?.Catalogs[group]?.Definition.Location);
        return target is null ? null : requested.Places.LocationOf(target);
    }

    public static JsonNode? References(RequestedFile requested, JsonInput request)
    {
        var cursor = requested.Cursor(request);
        var withDeclaration = request["context"]["includeDeclaration"].IsTrue;
        if (requested.MentionAt(cursor) is { } mention)
            return ToGroup(requested, mention.Group, withDeclaration).ToJson();

        var reference = requested.ReferenceAt(cursor)?.Dependency;
        var entry = reference is null ? requested.LineAt(cursor)?.Entries[0] : requested.EntryOf(reference);
        return entry is null ? null : ToEntry(requested, entry, withDeclaration).ToJson();
    }

    private static IEnumerable<JsonObject> ToGroup(RequestedFile requested, GroupName group, bool withDeclaration)
    {
        var outline = requested.Outline!;
        var defined = requested.Store!.Catalogs[group]?.Definition.Location;
        var declaration = defined?.File == outline.File ? defined?.Offset : null;
        var mentions = outline.Mentions.Where(each =>
            each.Group == group && (withDeclaration || each.Span.Start != declaration)
        );
        var references = Matching(requested, (_, range) => range == group.Reference);
        return mentions.Select(each => requested.Places.LocationOf(outline.File, each.Span)).Concat(references);
    }

    /// <summary>Through whichever group inherits or shares the entry's line.</summary>
    private static IEnumerable<JsonObject> ToEntry(RequestedFile requested, Entry entry, bool withDeclaration)
    {
        var catalogs = requested.Store!.Catalogs;
        var references = Matching(requested, (package, range) =>
            catalogs.FindReferenced(range, package)?.Location == entry.Location
        );
        return withDeclaration ? references.Prepend(requested.Places.LocationOf(entry.Location!)) : references;
    }

    /// <summary>The references in the manifests and in the rc's <c>packageExtensions</c> that pass a test.</summary>
    private static IEnumerable<JsonObject> Matching(RequestedFile requested, Func<string, string, bool> matches)
    {
        foreach (var (workspace, dependency) in Declared.In(requested.Project.Workspaces.All))
        {
            if (dependency.Reference is { } reference && matches(dependency.Package, reference))
                yield return requested.Places.LocationOf(workspace.Locate(dependency)!);
        }

        var rc = requested.Store!.Rc.Document;
        foreach (var placed in PlacedText.In(rc).Where(placed => GroupMentions.ReferenceInRc(placed) is not null))
        {
            if (matches(placed.Path[^1], Ranges.ReferenceIn(placed.Text)!))
                yield return requested.Places.LocationOf(rc.File, Outline.SpanOf(placed.Scalar));
        }
    }
}
