using System.Text.Json.Serialization;
using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class AddDefaultCommand : Command<LoadedWorkspace, AddDefaultRequest, AddDefaultResult>
{
    public override string Name => "add-default";
    public override JsonSerializerContext Json => AddDefaultJson.Default;
    protected override Role Role => Role.Step;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddDefaultRequest request) =>
        loader.CurrentWorkspace();

    protected override Outcome<AddDefaultResult> Decide(LoadedWorkspace project, AddDefaultRequest request) =>
        AddDefault.Run(project, request);
}

[JsonSerializable(typeof(AddDefaultRequest))]
internal sealed partial class AddDefaultJson : JsonSerializerContext;
