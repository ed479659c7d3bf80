using Catalogs.Features.Install;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class InstallCommand : Command<CatalogStore, InstallRequest, InstallResult>
{
    public override string Name => "install";
    protected override Role Role => Role.Step;

    protected override CatalogStore? Load(ProjectLoader loader, InstallRequest request) => loader.Catalogs();

    protected override bool MayPin(InstallRequest request) => request.MayApply;

    protected override CatalogStore? StoreToSync(CatalogStore project, InstallRequest request) =>
        request.MayApply ? project : null;

    protected override bool SyncsAtOnce => true;

    /// <summary>An rc that is out of date is one of its findings.</summary>
    protected override CatalogStore? StoreInStep(CatalogStore project, InstallRequest request) => null;

    protected override Outcome<InstallResult> Decide(CatalogStore project, InstallRequest request) =>
        Install.Run(project, request);
}
