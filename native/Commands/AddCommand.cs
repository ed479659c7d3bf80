using Catalogs.Operations.Yarn;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class AddCommand : Command<LoadedWorkspace, AddRequest, AddResult>
{
    public override string Name => "add";
    public override Type ResponseType => typeof(AddResponse);
    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(AddRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddRequest request) => loader.CurrentWorkspace();

    protected override CatalogStore? StoreToSync(LoadedWorkspace project, AddRequest request) => project.Store;

    protected override Outcome<AddResult> Decide(LoadedWorkspace project, AddRequest request) =>
        Add.Run(project, request);

    protected override void Render(AddResult result, Report report) => AddView.Render(result, report);

    protected override Response Respond(AddResult result, Rendering rendering) =>
        new AddResponse(result.Question, rendering.Of(result.Warnings), rendering.ForInstall(result.AtInstall));
}

/// <param name="Question">For the terminal; a yes repeats the request with <c>force</c>.</param>
/// <param name="Warnings">For stderr.</param>
internal sealed record AddResponse(string? Question, IReadOnlyList<Line> Warnings, IReadOnlyList<Line> AtInstall)
    : Response;
