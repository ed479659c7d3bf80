using Catalogs.Operations.Updates;
using Catalogs.Operations.Yarn;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class OutdatedPrepareCommand : Command<CatalogStore, OutdatedPrepareRequest, OutdatedPrepareResult>
{
    public override string Name => "outdated-prepare";
    public override Type ResponseType => typeof(OutdatedPrepareResponse);

    protected override CatalogStore? Load(ProjectLoader loader, OutdatedPrepareRequest request) => loader.Catalogs();

    protected override Outcome<OutdatedPrepareResult> Decide(CatalogStore project, OutdatedPrepareRequest request) =>
        OutdatedPrepare.Run(project, request);

    protected override Response Respond(OutdatedPrepareResult result, Rendering rendering) =>
        new OutdatedPrepareResponse(result.Lookups);
}

internal sealed record OutdatedPrepareResponse(IReadOnlyList<Lookup> Lookups) : Response;
