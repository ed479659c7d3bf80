using Catalogs.Features.Add;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

internal sealed class AddCommand : AskingCommand<LoadedWorkspace, AddRequest, AddResult>
{
    public override string Name => "run-add";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(AddRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddRequest request) => loader.CurrentWorkspace();

    protected override bool MayPin(AddRequest request) => true;

    protected override CatalogStore? StoreToSync(LoadedWorkspace project, AddRequest request) => project.Store;

    protected override Outcome<AddResult> Run(LoadedWorkspace project, AddRequest request, IYarn yarn) =>
        Add.Run(project, request, yarn);

    protected override void Render(AddResult result, Report report) => AddView.Render(result, report);
}
