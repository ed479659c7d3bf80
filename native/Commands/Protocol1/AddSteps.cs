using Catalogs.Messages;
using Catalogs.Operations;
using Catalogs.Operations.Adding;
using Catalogs.Operations.Host;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands.Protocol1;

internal sealed record AddPrepareRequest : AddRequest;

internal sealed record AddPrepareResult(AddArguments Arguments) : Result;

/// <param name="Arguments">What Yarn's own <c>add</c> is given instead of the packages.</param>
internal sealed record AddPrepareResponse(
    IReadOnlyList<string> Packages,
    string? Group,
    bool IsPlaced,
    IReadOnlyList<string> Arguments
) : Response;

/// <summary>The first half of <c>yarn add</c>, before Yarn picks ranges.</summary>
internal sealed class AddPrepareStep : Command<LoadedWorkspace, AddPrepareRequest, AddPrepareResult>
{
    public override string Name => "add-prepare";
    public override Type ResponseType => typeof(AddPrepareResponse);

    protected override Role Role => Role.Step;

    protected override bool Writes(AddPrepareRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddPrepareRequest request) =>
        loader.CurrentWorkspace();

    protected override CatalogStore? StoreToSync(LoadedWorkspace project, AddPrepareRequest request) => project.Store;

    protected override Outcome<AddPrepareResult> Decide(LoadedWorkspace project, AddPrepareRequest request)
    {
        var arguments = AddArguments.Read(project, request);
        return arguments.IsRefused ? arguments.Refusal : new AddPrepareResult(arguments.Value);
    }

    protected override Response Respond(AddPrepareResult result, Rendering rendering)
    {
        var (flag, _, forYarn) = result.Arguments;
        return new AddPrepareResponse(flag.Packages, flag.Group, flag.IsBare, forYarn);
    }
}

/// <param name="Packages">These and the group are as <c>add-prepare</c> told them apart.</param>
internal sealed record AddStepRequest(
    IReadOnlyList<string>? Packages = null,
    string? Group = null,
    bool IsPlaced = false,
    bool NoCatalog = false,
    PeerMode Peer = PeerMode.None,
    string? Modifier = null,
    bool Force = false,
    bool CanAsk = false
) : YarnsMemory;

/// <param name="Question">For the terminal; a yes repeats the request with <c>force</c>.</param>
/// <param name="Warnings">For stderr.</param>
internal sealed record AddStepResponse(string? Question, IReadOnlyList<Line> Warnings, IReadOnlyList<Line> AtInstall)
    : Response;

/// <summary>The second half of <c>yarn add</c>, between Yarn's choice of ranges and the install.</summary>
internal sealed class AddStep : Command<LoadedWorkspace, AddStepRequest, AddResult>
{
    public override string Name => "add";
    public override Type ResponseType => typeof(AddStepResponse);

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(AddStepRequest request) => true;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddStepRequest request) => loader.CurrentWorkspace();

    protected override CatalogStore? StoreToSync(LoadedWorkspace project, AddStepRequest request) => project.Store;

    protected override Outcome<AddResult> Decide(LoadedWorkspace project, AddStepRequest request)
    {
        var choice = AddChoice.Of(
            project,
            new AddFlags(request.Group, request.NoCatalog, request.Peer, request.Modifier)
            {
                IsPlaced = request.IsPlaced,
            }
        );
        var planned = choice.IsRefused
            ? choice.Refusal
            : Add.Plan(project.Store, choice.Value, request.Packages ?? [], request);
        if (planned.IsRefused || planned.Value.Conflicts.Count == 0)
            return planned;
        var result = planned.Value;
        if (request.Force)
            return result with { Conflicts = [] };
        return request.CanAsk
            ? new AddResult(result.File, result.Plan, result.Catalogs) { Conflicts = result.Conflicts }
            : new Refusal([.. result.Conflicts, CommandProblems.NeedsForce()]);
    }

    protected override void Render(AddResult result, Report report)
    {
        if (result.Conflicts.Count > 0)
            report.Add(result.ConflictsAsWarnings);
        else
            AddView.Render(result, report);
    }

    protected override Response Respond(AddResult result, Rendering rendering) =>
        new AddStepResponse(
            result.Conflicts.Count > 0 ? result.Question : null,
            rendering.Of(result.BeforeInstall),
            rendering.ForInstall(result.AtInstall)
        );
}

internal sealed record AddDefaultRequest(IReadOnlyList<string>? Packages = null, PeerMode Peer = PeerMode.None)
    : YarnsMemory;

/// <summary>Gives the packages that Yarn's own <c>add</c> has added their default groups, and judges nothing.</summary>
internal sealed class AddDefaultStep : Command<LoadedWorkspace, AddDefaultRequest, Result>
{
    public override string Name => "add-default";

    protected override Role Role => Role.Step;

    protected override LoadedWorkspace? Load(ProjectLoader loader, AddDefaultRequest request) =>
        loader.CurrentWorkspace();

    protected override Outcome<Result> Decide(LoadedWorkspace project, AddDefaultRequest request)
    {
        var catalogs = project.Store.Catalogs;
        var flags = new AddFlags(Group: null, NoCatalog: false, request.Peer, Modifier: null);
        var choice = new AddChoice(project.Store.Policy.For(project.Current, catalogs), Target: null, flags);
        var plan = AddPlan.For(choice, request.Packages ?? [], request.ReadWorkspaces());
        return plan.IsRefused
            ? plan.Refusal
            : new Result { Staging = Staging.Of(catalogs, catalogs, plan.Value.Rewrites) };
    }
}
