using Catalogs.Features.Pack;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

internal sealed class PackCommand : Command<CatalogStore, PackRequest, PackResult>
{
    public override string Name => "pack";
    public override Type ResponseType => typeof(PackResponse);
    protected override Role Role => Role.StepBeforeInstall;

    protected override CatalogStore? Load(ProjectLoader loader, PackRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreInStep(CatalogStore project, PackRequest request) => project;

    protected override Outcome<PackResult> Decide(CatalogStore project, PackRequest request) => Pack.Run(request);

    protected override Response Respond(PackResult result, Rendering rendering) => new PackResponse(result.Ranges);
}

internal sealed record PackResponse(IReadOnlyList<StagedDependency> Ranges) : Response;
