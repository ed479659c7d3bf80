using Catalogs.Operations.Yarn;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class UpBeginCommand : Command<CatalogStore, UpBeginRequest, UpBeginResult>
{
    public override string Name => "up-begin";
    public override Type ResponseType => typeof(UpBeginResponse);
    protected override Role Role => Role.Step;

    protected override bool Writes(UpBeginRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, UpBeginRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreToSync(CatalogStore project, UpBeginRequest request) => project;

    protected override Outcome<UpBeginResult> Decide(CatalogStore project, UpBeginRequest request) =>
        UpBegin.Run(project, request);

    protected override Response Respond(UpBeginResult result, Rendering rendering) =>
        new UpBeginResponse(result.Flag.Packages, result.Flag.Group);
}

internal sealed record UpBeginResponse(IReadOnlyList<string> Packages, string? Group) : Response;
