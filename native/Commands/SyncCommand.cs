using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class SyncCommand : Command<CatalogStore, SyncRequest, SyncResult>
{
    public override string Name => "sync";
    protected override Role Role => Role.StepBeforeInstall;

    protected override CatalogStore? Load(ProjectLoader loader, SyncRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreToSync(CatalogStore project, SyncRequest request) => project;

    protected override Outcome<SyncResult> Decide(CatalogStore project, SyncRequest request) => Sync.Run(project);
}
