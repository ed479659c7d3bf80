using Catalogs.Features.Add;
using Catalogs.Features.Install;
using Catalogs.Features.Pack;
using Catalogs.Features.Remove;
using Catalogs.Features.Replaced;
using Catalogs.Features.Setup;
using Catalogs.Features.Since;
using Catalogs.Features.Up;
using Catalogs.Features.UpgradeInteractive;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Cli;

internal sealed record EmptyRequest;

/// <summary>The engine's part in one of Yarn's own commands, or in <c>setup</c>.</summary>
/// <param name="Data">The type of its response's data, if it has any.</param>
internal abstract record Step(string Name, Role Role, Type Request, Type? Data)
{
    public static IReadOnlyList<Step> All { get; } =
    [
        new Step<InstallRequest>("install", Role.Step, InstallStep.Run),
        new Step<EmptyRequest>("putBack", Role.Step, (session, _) => InstallStep.PutBack(session)),
        new Step<UnlinkedRequest>("unlinked", Role.StepBeforeInstall, InstallStep.Unlinked),
        new Step<AddRequest>("add", Role.StepBeforeInstall, AddStep.Run),
        new Step<UpRequest>("up", Role.StepBeforeInstall, UpStep.Run),
        new Step<RemovedRequest>("removed", Role.StepBeforeInstall, RemoveStep.Run),
        new Step<EmptyRequest>(
            "rows",
            Role.StepBeforeInstall,
            (session, _) => ScreenSteps.Offer(session),
            typeof(OfferedRows)
        ),
        new Step<PicksRequest>("picks", Role.StepBeforeInstall, ScreenSteps.Pick),
        new Step<EmptyRequest>("sync", Role.StepBeforeInstall, (session, _) => ReplacedSteps.Sync(session)),
        new Step<ReplacedRequest>("replaced", Role.StepBeforeInstall, ReplacedSteps.Run),
        new Step<PackRequest>("pack", Role.StepBeforeInstall, PackStep.Run, typeof(PackedRanges)),
        new Step<ChangedRequest>("changed", Role.Step, SinceStep.Run, typeof(ChangedFiles)),
        new Step<SetupRequest>("setup", Role.Command, SetupStep.Run, typeof(FoundProject)),
    ];

    public static Step? Find(string name) => All.FirstOrDefault(step => step.Name == name);

    /// <param name="json">The request.</param>
    public abstract Outcome<Response> Run(Session session, string json);
}

internal sealed record Step<TRequest>(
    string Name,
    Role Role,
    Func<Session, TRequest, Outcome<Response>> Body,
    Type? Data = null
) : Step(Name, Role, typeof(TRequest), Data)
    where TRequest : class
{
    public override Outcome<Response> Run(Session session, string json)
    {
        var request = ProtocolJson.Read<TRequest>(json);
        return request.IsRefused ? request.Refusal : Body(session, request.Value);
    }
}
