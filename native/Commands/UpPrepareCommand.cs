using Catalogs.Operations.Yarn;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class UpPrepareCommand : Command<CatalogStore, UpPrepareRequest, UpPrepareResult>
{
    public override string Name => "up-prepare";
    public override Type ResponseType => typeof(UpPrepareResponse);
    protected override Role Role => Role.StepBeforeInstall;

    protected override CatalogStore? Load(ProjectLoader loader, UpPrepareRequest request) => loader.Catalogs();

    protected override Outcome<UpPrepareResult> Decide(CatalogStore project, UpPrepareRequest request) =>
        UpPrepare.Run(project, request);

    protected override Response Respond(UpPrepareResult result, Rendering rendering) =>
        new UpPrepareResponse(result.Lookups);
}

internal sealed record UpPrepareResponse(IReadOnlyList<Lookup> Lookups) : Response;
