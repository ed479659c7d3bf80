using Catalogs.Operations.Updates;
using Catalogs.Operations.Yarn;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class UpgradePrepareCommand : Command<CatalogStore, UpgradePrepareRequest, UpgradePrepareResult>
{
    public override string Name => "upgrade-prepare";
    public override Type ResponseType => typeof(UpgradePrepareResponse);

    protected override bool Writes(UpgradePrepareRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, UpgradePrepareRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreToSync(CatalogStore project, UpgradePrepareRequest request) => project;

    protected override Outcome<UpgradePrepareResult> Decide(CatalogStore project, UpgradePrepareRequest request) =>
        UpgradePrepare.Run(project, request);

    protected override Response Respond(UpgradePrepareResult result, Rendering rendering) =>
        new UpgradePrepareResponse(result.Lookups);
}

internal sealed record UpgradePrepareResponse(IReadOnlyList<Lookup> Lookups) : Response;
