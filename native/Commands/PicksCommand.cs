using Catalogs.Features.Upgrade;
using Catalogs.Features.UpgradeInteractive;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

internal sealed class PicksCommand : AskingCommand<LoadedProject, PicksRequest, UpdateResult>
{
    public override string Name => "picks";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(PicksRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, PicksRequest request) => loader.ProjectWithUses();

    protected override CatalogStore? StoreToSync(LoadedProject project, PicksRequest request) => project.Store;

    protected override Outcome<UpdateResult> Run(LoadedProject project, PicksRequest request, IYarn yarn) =>
        Screen.Pick(project, request, yarn);

    protected override void Render(UpdateResult result, Report report) => UpdateView.Render(result, report);
}
