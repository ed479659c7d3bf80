using Catalogs.Editing;
using Catalogs.Features.Install;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class UnlinkedCommand : Command<CatalogStore, UnlinkedRequest, Result>
{
    public override string Name => "unlinked";
    protected override Role Role => Role.StepBeforeInstall;

    protected override CatalogStore? Load(ProjectLoader loader, UnlinkedRequest request) => loader.Catalogs();

    protected override Outcome<Result> Decide(CatalogStore project, UnlinkedRequest request) =>
        Unlinked.Run(project, request);
}
