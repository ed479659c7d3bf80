using System.Text.Json.Nodes;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Edits;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Workspaces;

namespace Catalogs.Lsp.Features;

/// <summary>Renames a group from wherever it is named.</summary>
internal static class Renames
{
    public static JsonNode? Prepare(RequestedFile requested, JsonInput request)
    {
        if (GroupAt(requested, requested.Cursor(request)) is not var (group, span))
            return null;
        return new JsonObject { ["range"] = requested.RangeOf(span), ["placeholder"] = group.ToString() };
    }

    public static JsonNode? Rename(RequestedFile requested, JsonInput request, ClientAbilities client)
    {
        var newName = request["newName"].Text;
        if (GroupAt(requested, requested.Cursor(request)) is not var (group, _))
            return null;

        var renaming = new RenameRequest(group.ToString(), newName);
        var renamed = requested.Whole.Plan(project =>
            RenameGroup.Run(WithInstalledFolders(project, requested.Project.Folder), renaming)
        );
        var edit = new WorkspaceEdits(requested, client).Of(renamed);
        return edit.IsRefused ? throw RpcException.Refused(edit.Refusal) : edit.Value;
    }

    /// <summary>A folder that is installed as a package has a manifest that must follow, like a workspace's.</summary>
    private static LoadedProject WithInstalledFolders(LoadedProject project, ProjectFolder folder)
    {
        var owners = project.Store.OutsideReferences.Select(reference => reference.Owner).Distinct();
        var paths = owners.Where(owner => folder.Has(ProjectFolder.ManifestOf(owner)));
        var others = paths.Except(project.Workspaces.Select(workspace => workspace.Path));
        return project with { Workspaces = [.. project.Workspaces, .. new WorkspaceReader(folder).Read([.. others])] };
    }

    private static (GroupName Group, TextSpan Span)? GroupAt(RequestedFile requested, int cursor)
    {
        if (requested.MentionAt(cursor) is { } mention)
            return (mention.Group, requested.Places.Now(requested.Outline!.File, mention.Span)!.Value);

        var typed = requested.ReferenceAt(cursor);
        if (
            typed is null
            || !typed.Value.Holds(cursor)
            || GroupName.OfReference(typed.Dependency.Range) is not { } group
        )
            return null;
        return requested.Store?.Catalogs[group] is null ? null : (group, typed.Value);
    }
}
