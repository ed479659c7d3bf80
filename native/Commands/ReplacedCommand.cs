using Catalogs.Features.Replaced;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal class ReplacedCommand<TRequest> : Command<CatalogStore, TRequest, ReplacedResult>
    where TRequest : ReplacedRequest
{
    public override string Name => "replaced";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(TRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, TRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreInStep(CatalogStore project, TRequest request) => project;

    protected override Outcome<ReplacedResult> Decide(CatalogStore project, TRequest request) =>
        ReplacedReferences.Run(project, request);

    protected override void Render(ReplacedResult result, Report report) => ReplacedView.Render(result, report);
}
