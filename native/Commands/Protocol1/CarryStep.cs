using Catalogs.Operations.Updates;
using Catalogs.Output.Formats;

namespace Catalogs.Commands.Protocol1;

internal sealed record CarryRequest : ReplacedRequest;

internal sealed record CarryResponse(IReadOnlyList<Line> AtInstall) : Response;

/// <summary><c>replaced</c>, for a caller that resolves the edits after the request.</summary>
internal sealed class CarryStep : ReplacedCommand<CarryRequest>
{
    public override string Name => "carry";
    public override Type ResponseType => typeof(CarryResponse);

    protected override Response Respond(ReplacedResult result, Rendering rendering) =>
        new CarryResponse(rendering.ForInstall(result.AtInstall));
}
