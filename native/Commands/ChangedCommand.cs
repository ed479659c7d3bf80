using Catalogs.Features.Since;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class ChangedCommand : Command<Comparison, ChangedRequest, ChangedResult>
{
    public override string Name => "changed";
    public override Type ResponseType => typeof(ChangedResponse);
    protected override Role Role => Role.Step;

    protected override Comparison? Load(ProjectLoader loader, ChangedRequest request) =>
        new HistoryLoader(loader).ForYarn(request.BaseRefs, request.Workspaces);

    protected override Outcome<ChangedResult> Decide(Comparison project, ChangedRequest request) =>
        Changed.Run(project);

    protected override Response Respond(ChangedResult result, Rendering rendering) =>
        new ChangedResponse(result.Workspaces, result.UnchangedFiles);
}

internal sealed record ChangedResponse(IReadOnlyList<string> Workspaces, IReadOnlyList<string> UnchangedFiles)
    : Response;
