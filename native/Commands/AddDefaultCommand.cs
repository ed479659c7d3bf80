using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class AddDefaultCommand : Command<LoadedWorkspace, AddDefaultRequest, AddDefaultResult>
{
    public override string Name => "add-default";
    protected override Role Role => Role.Step;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddDefaultRequest request) =>
        loader.CurrentWorkspace();

    protected override Outcome<AddDefaultResult> Decide(LoadedWorkspace project, AddDefaultRequest request) =>
        AddDefault.Run(project, request);
}
