using Catalogs.Operations.Yarn;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class CarryCommand : Command<CatalogStore, CarryRequest, CarryResult>
{
    public override string Name => "carry";
    public override Type ResponseType => typeof(CarryResponse);
    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(CarryRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, CarryRequest request) => loader.Catalogs();

    protected override Outcome<CarryResult> Decide(CatalogStore project, CarryRequest request) =>
        Carry.Run(project, request);

    protected override void Render(CarryResult result, Report report) => UpView.Render(result, report);

    protected override Response Respond(CarryResult result, Rendering rendering) =>
        new CarryResponse(rendering.ForInstall(result.AtInstall));
}

internal sealed record CarryResponse(IReadOnlyList<Line> AtInstall) : Response;
