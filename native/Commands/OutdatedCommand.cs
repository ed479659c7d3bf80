using Catalogs.Features.Outdated;
using Catalogs.Features.Upgrade;
using Catalogs.Files;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

internal sealed class OutdatedCommand : AskingCommand<LoadedProject, OutdatedRequest, OutdatedResult>
{
    public override string Name => "run-outdated";

    protected override LoadedProject? Load(ProjectLoader loader, OutdatedRequest request) =>
        loader.WithChangedSources(loader.ProjectWithUses());

    protected override Outcome<OutdatedResult> Run(LoadedProject project, OutdatedRequest request, IYarn yarn)
    {
        var entries = Outdated.Run(project, request, yarn);
        return entries.IsRefused
            ? entries
            : OutdatedSources.AddTo(entries.Value, project, request.Filter ?? EntryFilter.None, yarn);
    }

    /// <summary>
    /// With <c>--allow</c> or <c>--catalog</c> the plan is not one that an editor could take a part of.
    /// </summary>
    protected override NoteFile? Notes(
        ProjectFolder folder,
        LoadedProject project,
        OutdatedRequest request,
        OutdatedResult result
    )
    {
        if (request.Filter is { Allow: not (null or "major") } or { Group: not null })
            return null;
        var notes = UpdateNotes.Of(project, result.Plan!, UpdateNote.Read(folder), NoteFile.Now);
        return NoteFile.Of(folder, UpdateNote.Kind, notes.Select(note => note.ToRow()));
    }

    protected override void Render(OutdatedResult result, Report report) => OutdatedView.Render(result, report);
}
