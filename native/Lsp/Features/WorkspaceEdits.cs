using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Edits;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Messages;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>Hands an operation's edits to the editor, as the few characters that change.</summary>
internal sealed class WorkspaceEdits(RequestedFile requested, ClientAbilities client)
{
    /// <param name="offer">Null for a rename.</param>
    public Outcome<JsonObject> Of(Outcome<List<FileEdit>> planned, Offer? offer = null)
    {
        var project = requested.Project;
        if (
            project.Catalogs.LastGood is { IsUpToDate: false } store
            && !project.WillApply
            && NeedsRcUpToDate(offer, planned.Value, store)
        )
            return store.OutOfDate();
        if (planned.IsRefused)
            return planned.Refusal;
        // A command's backup files are left out: the editor has undo.
        var edits = planned.Value.FindAll(edit => edit is { ChangesBytes: true, IsPrivate: false });
        var obstacle = edits.Select(ObstacleTo).FirstOrDefault(problem => problem is not null);
        if (obstacle is not null)
            return obstacle;

        if (client.ChecksVersions)
            return new JsonObject { ["documentChanges"] = edits.SelectMany(DocumentChanges).ToJson() };
        var changes = new JsonObject();
        foreach (var edit in edits)
            changes[requested.Places.UriOf(edit.Before.Name)] = TextEdits(edit);
        return new JsonObject { ["changes"] = changes };
    }

    /// <summary>
    /// Writing the rc would overwrite its differences from catalogs.yml, and an inlined range must be the one that is
    /// installed.
    /// </summary>
    private static bool NeedsRcUpToDate(Offer? offer, List<FileEdit>? edits, CatalogStore store) =>
        offer is null or { Kind: Offer.Inline }
        || (
            offer is { MakesRcUpToDate: false, IsCheap: false }
            && edits?.Exists(edit => edit.After.Name == store.Rc.Name) == true
        );

    /// <summary>
    /// An edit that was planned on a file's last good text, or an older one, would land in the wrong place.
    /// </summary>
    private Diagnostic? ObstacleTo(FileEdit edit)
    {
        var name = edit.Before.Name;
        var current = requested.Project.Folder.Read(name);
        if (!current.Bytes.AsSpan().SequenceEqual(edit.Before.Bytes))
            return EditorProblems.NotAsRead(name);
        if (edit.DamagedByte is { } damaged)
            return FileProblems.EditWouldDamage(damaged);
        return current.Exists || (client.ChecksVersions && client.CreatesFiles)
            ? null
            : EditorProblems.CannotCreate(name);
    }

    private IEnumerable<JsonObject> DocumentChanges(FileEdit edit)
    {
        var name = edit.Before.Name;
        var uri = requested.Places.UriOf(name);
        if (!requested.Project.Folder.Has(name))
            yield return new JsonObject { ["kind"] = "create", ["uri"] = uri };

        var document = new JsonObject { ["uri"] = uri, ["version"] = requested.Places.DocumentOf(name)?.Version };
        yield return new JsonObject { ["textDocument"] = document, ["edits"] = TextEdits(edit) };
    }

    private JsonArray TextEdits(FileEdit edit)
    {
        var bomWidth = requested.Places.DocumentOf(edit.Before.Name)?.BomWidth ?? 0;
        var changes = TextDiff.Between(edit.Before.Text, edit.After.Text);
        return changes
            .Select(change => new JsonObject
            {
                ["range"] = Places.RangeIn(edit.Before, change.Span, bomWidth),
                ["newText"] = change.Text,
            })
            .ToJson();
    }
}
