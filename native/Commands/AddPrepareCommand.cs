using Catalogs.Operations.Yarn;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class AddPrepareCommand : Command<LoadedWorkspace, AddPrepareRequest, AddPrepareResult>
{
    public override string Name => "add-prepare";
    public override Type ResponseType => typeof(AddPrepareResponse);
    protected override Role Role => Role.Step;

    protected override bool Writes(AddPrepareRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddPrepareRequest request) =>
        loader.CurrentWorkspace();

    protected override CatalogStore? StoreToSync(LoadedWorkspace project, AddPrepareRequest request) => project.Store;

    protected override Outcome<AddPrepareResult> Decide(LoadedWorkspace project, AddPrepareRequest request) =>
        AddPrepare.Run(project, request);

    protected override Response Respond(AddPrepareResult result, Rendering rendering) =>
        new AddPrepareResponse(result.Flag.Packages, result.Flag.Group, result.Flag.IsBare, result.Arguments);
}

internal sealed record AddPrepareResponse(
    IReadOnlyList<string> Packages,
    string? Group,
    bool IsPlaced,
    IReadOnlyList<string> Arguments
) : Response;
