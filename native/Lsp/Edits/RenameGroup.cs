using Catalogs.Editing;
using Catalogs.Features.Move;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Edits;

/// <param name="To">As it was typed.</param>
internal sealed record RenameRequest(string From, string To);

/// <summary>A move of a whole group that only gives it a new name, since an editor has no --force.</summary>
internal static class RenameGroup
{
    public static Outcome<List<FileEdit>> Run(LoadedProject project, RenameRequest request)
    {
        var catalogs = project.Store.Catalogs;
        var from = GroupName.Parse(request.From);
        var to = GroupName.Parse(request.To);
        if (to != from && GroupName.OfReference(request.To) is { } meant)
            return EditorProblems.NameIsReference(request.To, meant);
        if (GroupName.IsValid(request.To) && catalogs[to] is { } taken)
            return to == from
                ? new List<FileEdit>()
                : EditorProblems.GroupExists(taken.Definition.Location, request.To);

        // Forced, so that the check below, which is the stricter, says what stands in the way.
        var moved = MoveEntries.Plan(
            project,
            new MoveOptions
            {
                From = request.From,
                To = request.To,
                Force = true,
            }
        );
        if (moved.IsRefused)
            return moved.Refusal;

        // A name also says what a group inherits from.
        var after = moved.Value.After.Store.Catalogs;
        var lost = catalogs[from]!
            .Entries.Values.FirstOrDefault(each => after.Find(to, each.Package)?.Range != each.Range)
            ?.Package
            ?? moved.Value.Shifts.FirstOrDefault(shift => shift.From is not null)?.Package;
        return lost is null ? moved.OnlyEdits() : EditorProblems.RenameChangesEntries(request.From, request.To, lost);
    }
}
