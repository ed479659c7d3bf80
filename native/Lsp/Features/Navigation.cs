using System.Text.Json.Nodes;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Project;
using Catalogs.Yaml;

namespace Catalogs.Lsp.Features;

/// <summary>Go to definition, and find references.</summary>
internal static class Navigation
{
    /// <summary>
    /// A reference leads to its entry, or to its group if that lacks one. A group's name leads to it.
    /// </summary>
    public static JsonNode? Definition(Viewed viewed, JsonInput request)
    {
        var cursor = viewed.Cursor(request);
        var reference = viewed.ReferenceAt(cursor)?.Dependency;
        var entry = reference is null ? null : viewed.EntryOf(reference);
        var group = reference is null ? viewed.MentionAt(cursor)?.Group : GroupName.UsedBy(reference.Range);
        var target = entry?.Location
            ?? (group is null ? null : viewed.Store?.Catalogs[group.Value]?.Definition.Location);
        return target is null ? null : viewed.Places.LocationOf(target.Value);
    }

    public static JsonNode? References(Viewed viewed, JsonInput request)
    {
        var cursor = viewed.Cursor(request);
        var withDeclaration = request["context"]["includeDeclaration"].IsTrue;
        if (viewed.MentionAt(cursor) is { } mention)
            return ToGroup(viewed, mention.Group, withDeclaration).ToJson();

        var reference = viewed.ReferenceAt(cursor)?.Dependency;
        var entry = reference is null ? viewed.LineAt(cursor)?.Entries[0] : viewed.EntryOf(reference);
        return entry is null ? null : ToEntry(viewed, entry, withDeclaration).ToJson();
    }

    private static IEnumerable<JsonObject> ToGroup(Viewed viewed, GroupName group, bool withDeclaration)
    {
        var outline = viewed.Outline!;
        var declaration = viewed.Store!.Catalogs[group]?.Definition.Location?.Offset;
        var mentions = outline.Mentions.Where(each =>
            each.Group == group && (withDeclaration || each.Span.Start != declaration)
        );
        var references = Matching(viewed, (_, range) => range == group.Reference);
        return mentions.Select(each => viewed.Places.LocationOf(outline.File, each.Span)).Concat(references);
    }

    /// <summary>Through whichever group inherits or shares the entry's line.</summary>
    private static IEnumerable<JsonObject> ToEntry(Viewed viewed, Entry entry, bool withDeclaration)
    {
        var catalogs = viewed.Store!.Catalogs;
        var references = Matching(viewed, (package, range) =>
            catalogs.FindReferenced(range, package)?.Location == entry.Location
        );
        return withDeclaration ? references.Prepend(viewed.Places.LocationOf(entry.Location!.Value)) : references;
    }

    /// <summary>The ranges in the manifests and in the rc's <c>packageExtensions</c> that pass a test.</summary>
    private static IEnumerable<JsonObject> Matching(Viewed viewed, Func<string, string, bool> matches)
    {
        foreach (var (workspace, dependency) in Declared.In(viewed.Project.Workspaces.All))
        {
            if (matches(dependency.Package, Ranges.Unpatched(dependency.Range)))
                yield return viewed.Places.LocationOf(workspace.Locate(dependency)!.Value);
        }

        var rc = viewed.Store!.Rc.Document;
        foreach (var placed in PlacedText.In(rc).Where(placed => GroupMentions.ReferenceInRc(placed) is not null))
        {
            if (matches(placed.Path[^1], Ranges.Unpatched(placed.Text)))
                yield return viewed.Places.LocationOf(rc.File, Outline.SpanOf(placed.Scalar));
        }
    }
}
