using Catalogs.Editing;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed record SyncRequest;

/// <summary>Makes sure that the rc is up to date, before one of Yarn's commands starts to change files.</summary>
internal sealed class SyncCommand : Command<CatalogStore, SyncRequest, Result>
{
    public override string Name => "sync";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool SyncsAtOnce => true;

    protected override CatalogStore? Load(ProjectLoader loader, SyncRequest request) => loader.Catalogs();

    protected override bool MayPin(SyncRequest request) => true;

    protected override CatalogStore? StoreToSync(CatalogStore project, SyncRequest request) => project;

    protected override Outcome<Result> Decide(CatalogStore project, SyncRequest request) => new Result();
}
