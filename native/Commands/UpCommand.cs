using Catalogs.Operations.Yarn;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class UpCommand : Command<LoadedWorkspace, UpRequest, UpResult>
{
    public override string Name => "up";
    public override Type ResponseType => typeof(UpResponse);
    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(UpRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, UpRequest request) => loader.CurrentWorkspace();

    protected override Outcome<UpResult> Decide(LoadedWorkspace project, UpRequest request) => Up.Run(project, request);

    protected override void Render(UpResult result, Report report) => UpView.Render(result, report);

    protected override Response Respond(UpResult result, Rendering rendering) =>
        new UpResponse(rendering.ForInstall(result.AtInstall), result.ToRefresh);
}

internal sealed record UpResponse(IReadOnlyList<Line> AtInstall, IReadOnlyList<Lookup> ToRefresh) : Response;
