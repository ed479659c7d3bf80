using Catalogs.Features.Audit;
using Catalogs.Files;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

internal sealed class AuditCommand : AskingCommand<LoadedProject, AuditRequest, AuditResult>
{
    public override string Name => "run-audit";

    protected override bool Writes(AuditRequest request) => request.Fix;

    protected override LoadedProject? Load(ProjectLoader loader, AuditRequest request) => loader.ProjectWithUses();

    protected override CatalogStore? StoreToSync(LoadedProject project, AuditRequest request) =>
        request.Fix ? project.Store : null;

    /// <summary>It names the lines of catalogs.yml for what Yarn installed from the rc.</summary>
    protected override CatalogStore? StoreInStep(LoadedProject project, AuditRequest request) => project.Store;

    protected override Outcome<AuditResult> Run(LoadedProject project, AuditRequest request, IYarn yarn) =>
        Audit.Run(project, request, yarn);

    protected override NoteFile? Notes(
        ProjectFolder folder,
        LoadedProject project,
        AuditRequest request,
        AuditResult result
    )
    {
        var notes = AdvisoryNotes.Of(result, AdvisoryNote.Read(folder), NoteFile.Now);
        return NoteFile.Of(folder, AdvisoryNote.Kind, notes.Select(note => note.ToRow()));
    }

    protected override void Render(AuditResult result, Report report) => AuditView.Render(result, report);
}
