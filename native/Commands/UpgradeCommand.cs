using Catalogs.Operations.Updates;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class UpgradeCommand : Command<CatalogStore, UpgradeRequest, UpgradeResult>
{
    public override string Name => "upgrade";
    public override Type ResponseType => typeof(UpgradeResponse);

    protected override bool Writes(UpgradeRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, UpgradeRequest request) => loader.Catalogs();

    protected override Outcome<UpgradeResult> Decide(CatalogStore project, UpgradeRequest request) =>
        Upgrade.Run(project, request);

    protected override void Render(UpgradeResult result, Report report) => UpgradeView.Render(result, report);

    protected override Response Respond(UpgradeResult result, Rendering rendering) =>
        new UpgradeResponse(rendering.ForInstall(result.AtInstall), result.Changes.Count > 0);
}

internal sealed record UpgradeResponse(IReadOnlyList<Line> AtInstall, bool HasChanges) : Response;
