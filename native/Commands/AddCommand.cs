using Catalogs.Operations.Adding;
using Catalogs.Operations.Host;
using Catalogs.Output;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class AddCommand : AskingCommand<LoadedWorkspace, AddRequest, AddResult>
{
    public override string Name => "run-add";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(AddRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddRequest request) => loader.CurrentWorkspace();

    protected override bool MayPin(AddRequest request) => true;

    protected override CatalogStore? StoreToSync(LoadedWorkspace project, AddRequest request) => project.Store;

    protected override Outcome<AddResult> Run(LoadedWorkspace project, AddRequest request, IHost host) =>
        Add.Run(project, request, host);

    protected override void Render(AddResult result, Report report) => AddView.Render(result, report);
}
