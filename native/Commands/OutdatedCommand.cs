using Catalogs.Files;
using Catalogs.Operations.Editor;
using Catalogs.Operations.Host;
using Catalogs.Operations.Imports;
using Catalogs.Operations.Updates;
using Catalogs.Output;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class OutdatedCommand : AskingCommand<LoadedProject, OutdatedRequest, OutdatedResult>
{
    public override string Name => "run-outdated";

    protected override LoadedProject? Load(ProjectLoader loader, OutdatedRequest request) =>
        loader.WithChangedSources(loader.ProjectWithUses());

    protected override Outcome<OutdatedResult> Run(LoadedProject project, OutdatedRequest request, IHost host)
    {
        var entries = Outdated.Run(project, request, host);
        return entries.IsRefused
            ? entries
            : OutdatedSources.AddTo(entries.Value, project, request.Filter ?? EntryFilter.None, host);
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
