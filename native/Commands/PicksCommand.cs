using Catalogs.Operations.Host;
using Catalogs.Operations.Updates;
using Catalogs.Output;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class PicksCommand : AskingCommand<LoadedProject, PicksRequest, UpdateResult>
{
    public override string Name => "picks";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(PicksRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, PicksRequest request) => loader.ProjectWithUses();

    protected override CatalogStore? StoreToSync(LoadedProject project, PicksRequest request) => project.Store;

    protected override Outcome<UpdateResult> Run(LoadedProject project, PicksRequest request, IHost host) =>
        Screen.Pick(project, request, host);

    protected override void Render(UpdateResult result, Report report) => UpdateView.Render(result, report);
}
