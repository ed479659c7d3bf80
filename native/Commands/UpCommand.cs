using Catalogs.Features.Up;
using Catalogs.Features.Upgrade;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

internal sealed class UpCommand : AskingCommand<LoadedProject, UpRequest, UpdateResult>
{
    public override string Name => "run-up";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(UpRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, UpRequest request) => loader.ProjectWithUses();

    protected override bool MayPin(UpRequest request) => true;

    protected override CatalogStore? StoreToSync(LoadedProject project, UpRequest request) => project.Store;

    protected override CatalogStore? StoreInStep(LoadedProject project, UpRequest request) =>
        !project.Store.IsUpToDate && UpPatterns.MayMatchReference(project, request) ? project.Store : null;

    protected override Outcome<UpdateResult> Run(LoadedProject project, UpRequest request, IYarn yarn) =>
        Up.Run(project, request, yarn);

    protected override void Render(UpdateResult result, Report report) => UpdateView.Render(result, report);
}
