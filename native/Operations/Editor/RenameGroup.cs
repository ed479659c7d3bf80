using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Editor;

/// <param name="To">As it was typed.</param>
internal sealed record RenameRequest(string From, string To);

/// <summary>A group's new name, which its descendants take the start of theirs from if groups inherit.</summary>
internal sealed record Renaming(GroupName From, GroupName To, bool Inherits)
{
    /// <summary>Null for a group that keeps its name.</summary>
    public GroupName? Of(GroupName? name)
    {
        if (name == From)
            return To;
        var isDescendant = Inherits && name?.Text.StartsWith($"{From}/", StringComparison.Ordinal) == true;
        return isDescendant ? new GroupName(To + name!.Value.Text[From.ToString().Length..]) : null;
    }

    /// <summary>Null for a range that stays as it is.</summary>
    public string? OfRange(string? range) =>
        range is not null && Of(GroupName.UsedBy(range)) is { } group
            ? Ranges.WithUnpatched(range, group.Reference)
            : null;
}

/// <summary>Renames a group wherever the project names it. Every reference stands for the range that it did.</summary>
internal static class RenameGroup
{
    public static Outcome<List<FileEdit>> Run(LoadedProject project, RenameRequest request)
    {
        var store = project.Store;

        var chosen = Choose(store.Catalogs, request);
        if (chosen.IsRefused)
            return chosen.Refusal;
        var renaming = chosen.Value;
        if (renaming.From == renaming.To)
            return new List<FileEdit>();

        var stranded = store.OutsideReferences.FirstOrDefault(each => IsStranded(each, project, renaming));
        if (stranded is not null)
            return EditorProblems.RenameStrands(stranded.Label, stranded.Range);

        var catalogs = store.Source is null ? RenameFlat(store, renaming) : RenameInSource(store.Source, renaming);
        if (catalogs.IsRefused)
            return catalogs.Refusal;
        var rc = RenameInRc(store, renaming, catalogs.Value.Catalogs);
        if (rc.IsRefused)
            return rc.Refusal;
        var manifests = RenamedManifests.Plan(project.Workspaces, renaming);
        if (manifests.IsRefused)
            return manifests.Refusal;

        List<FileEdit> edits = [.. catalogs.Value.Edits, rc.Value, .. manifests.Value];
        return edits.FindAll(edit => edit.ChangesBytes);
    }

    private static Outcome<Renaming> Choose(CatalogSet catalogs, RenameRequest request)
    {
        var group = Arguments.ExistingGroup(request.From, catalogs);
        if (group.IsRefused)
            return group.Refusal;
        if (!GroupName.IsValid(request.To))
            return CatalogProblems.InvalidGroupName(null, request.To);

        var renaming = new Renaming(group.Value.Name, GroupName.Parse(request.To), catalogs.Inherits);
        var taken = catalogs[renaming.To];
        if (taken is not null && taken.Name != renaming.From)
            return EditorProblems.GroupExists(taken.Definition.Location, request.To);
        return renaming;
    }

    /// <summary>Whether a reference to the group is in a published package, or in another folder's rc.</summary>
    private static bool IsStranded(OutsideDependency reference, LoadedProject project, Renaming renaming) =>
        renaming.OfRange(reference.Range) is not null
        && reference.Owner != project.Store.Rc.Name
        && !project.Workspaces.Exists(workspace => workspace.Path == reference.Owner);

    private static Outcome<CatalogEdits> RenameFlat(CatalogStore store, Renaming renaming)
    {
        var groups = store.Catalogs.Groups.ConvertAll(group =>
            group.Definition with
            {
                Name = renaming.Of(group.Name) ?? group.Name,
            }
        );
        return new CatalogEdits(CatalogSet.Flat(groups), []);
    }

    private static Outcome<CatalogEdits> RenameInSource(CatalogsFile source, Renaming renaming)
    {
        List<Diagnostic> problems = [];
        var renamer = new YamlRenamer(source.Document, placed =>
            renaming.Of(GroupMentions.InSource(placed, source))?.ToString()
        );
        var document = renamer.Edit(problems);
        var edited = document is null ? null : CatalogsFile.Read(document.File, problems);
        if (edited is null)
            return new Refusal(problems);

        var changed = ChangeOfMeaning(source, edited, renaming);
        if (changed is not null)
            return changed;
        return new CatalogEdits(edited.Catalogs, [new FileEdit(source.Document.File, edited.Document.File)]);
    }

    /// <summary>A name also says what a group inherits from.</summary>
    private static Diagnostic? ChangeOfMeaning(CatalogsFile before, CatalogsFile after, Renaming renaming)
    {
        if (before.Policy.DefaultsToMostUsed != after.Policy.DefaultsToMostUsed)
            return EditorProblems.RenameMakesMax(renaming.To.Text);
        var lost = before.Catalogs[renaming.From]!.Entries.Values.FirstOrDefault(entry =>
            after.Catalogs.Find(renaming.To, entry.Package)?.Range != entry.Range
        );
        return lost is null
            ? null
            : EditorProblems.RenameChangesEntries(renaming.From.ToString(), renaming.To.ToString(), lost.Package);
    }

    /// <summary>
    /// Blocks are renamed where they stand. Applying moves the one that becomes root, or stops being it.
    /// </summary>
    private static Outcome<FileEdit> RenameInRc(CatalogStore store, Renaming renaming, CatalogSet catalogs)
    {
        var before = store.Rc;
        List<Diagnostic> problems = [];
        var document = new YamlRenamer(before.Document, NewText).Edit(problems);
        var renamed = document is null ? null : RcFile.Read(document.File, problems);
        if (renamed is null)
            return new Refusal(problems);

        var rc = before with { Document = renamed.Document, Catalogs = renamed.Catalogs };
        var applied = CatalogEdits.Applying(store with { Rc = rc }, catalogs);
        if (applied.IsRefused)
            return applied.Refusal;
        return new FileEdit(before.Document.File, applied.Value.Edits is [var edit] ? edit.After : rc.Document.File);

        string? NewText(PlacedText placed)
        {
            var block = renaming.Of(GroupMentions.BlockInRc(placed, before));
            if (block is { IsRoot: false })
                return block.Value.Text;
            return GroupMentions.ReferenceInRc(placed) is null ? null : renaming.OfRange(placed.Text);
        }
    }
}
