using Catalogs.Features.UpgradeInteractive;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class RowsCommand : Command<LoadedProject, RowsRequest, RowsResult>
{
    public override string Name => "rows";
    public override Type ResponseType => typeof(RowsResponse);

    protected override Role Role => Role.StepBeforeInstall;

    protected override LoadedProject? Load(ProjectLoader loader, RowsRequest request) => loader.WholeProject();

    protected override CatalogStore? StoreToSync(LoadedProject project, RowsRequest request) => project.Store;

    protected override Outcome<RowsResult> Decide(LoadedProject project, RowsRequest request) => Screen.Rows(project);

    protected override void Render(RowsResult result, Report report) => RowsView.Render(result, report);

    protected override Response Respond(RowsResult result, Rendering rendering) => new RowsResponse(result.Rows);
}

internal sealed record RowsResponse(IReadOnlyList<Row> Rows) : Response;
