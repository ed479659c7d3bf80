using Catalogs.Features.Upgrade;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

internal sealed class UpgradeCommand : AskingCommand<LoadedProject, UpgradeRequest, UpdateResult>
{
    public override string Name => "run-upgrade";

    protected override bool Writes(UpgradeRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, UpgradeRequest request) => loader.ProjectWithUses();

    protected override bool MayPin(UpgradeRequest request) => !request.Check;

    protected override CatalogStore? StoreToSync(LoadedProject project, UpgradeRequest request) => project.Store;

    protected override Outcome<UpdateResult> Run(LoadedProject project, UpgradeRequest request, IYarn yarn) =>
        Upgrade.Run(project, request, yarn);

    protected override void Render(UpdateResult result, Report report) => UpdateView.RenderUpgrade(result, report);
}
