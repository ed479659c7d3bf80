using System.Text.Json.Nodes;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Operations.Editor;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>Renames a group from wherever it is named.</summary>
internal static class Renames
{
    public static JsonNode? Prepare(Viewed viewed, JsonInput request)
    {
        if (GroupAt(viewed, viewed.Cursor(request)) is not var (group, span))
            return null;
        return new JsonObject { ["range"] = viewed.RangeOf(span), ["placeholder"] = group.ToString() };
    }

    /// <summary>
    /// It loads the project afresh, since a manifest that it missed would be left with a broken reference.
    /// </summary>
    public static JsonNode? Rename(Viewed viewed, JsonInput request, ClientAbilities client)
    {
        var newName = request["newName"].Text;
        if (GroupAt(viewed, viewed.Cursor(request)) is not var (group, _))
            return null;

        var loader = new ProjectLoader(viewed.Project.Folder);
        var project = loader.ProjectWithEveryUse() ?? throw RpcException.Refused(new Refusal(loader.Problems));
        var renamed = RenameGroup.Run(
            WithInstalledFolders(project, loader.Folder),
            new RenameRequest(group.ToString(), newName)
        );
        var edit = new WorkspaceEdits(viewed, client).Of(renamed);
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

    private static (GroupName Group, TextSpan Span)? GroupAt(Viewed viewed, int cursor)
    {
        if (viewed.MentionAt(cursor) is { } mention)
            return (mention.Group, viewed.Places.Now(viewed.Outline!.File, mention.Span)!.Value);

        var typed = viewed.ReferenceAt(cursor);
        if (
            typed is null
            || !typed.Value.Holds(cursor)
            || GroupName.OfReference(typed.Dependency.Range) is not { } group
        )
            return null;
        return viewed.Store?.Catalogs[group] is null ? null : (group, typed.Value);
    }
}
