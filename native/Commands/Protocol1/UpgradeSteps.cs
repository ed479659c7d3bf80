using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Operations.Host;
using Catalogs.Operations.Updates;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands.Protocol1;

internal sealed record OutdatedPrepareRequest(EntryFilter? Filter = null) : OutdatedRequest(Filter);

internal sealed record UpgradePrepareRequest(EntryFilter? Filter = null) : OutdatedRequest(Filter);

internal sealed record LookupsResult(IReadOnlyList<Lookup> Lookups) : Result;

internal sealed record LookupsResponse(IReadOnlyList<Lookup> Lookups) : Response;

/// <summary>Says what to look up for <c>outdated</c> or <c>upgrade</c>.</summary>
internal sealed class PrepareStep<TRequest>(string name, bool writes) : Command<CatalogStore, TRequest, LookupsResult>
    where TRequest : OutdatedRequest
{
    public override string Name => name;
    public override Type ResponseType => typeof(LookupsResponse);

    protected override bool Writes(TRequest request) => writes;

    protected override CatalogStore? Load(ProjectLoader loader, TRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreToSync(CatalogStore project, TRequest request) => writes ? project : null;

    protected override Outcome<LookupsResult> Decide(CatalogStore project, TRequest request)
    {
        var selection = (request.Filter ?? EntryFilter.None).Select(project);
        if (selection.IsRefused)
            return selection.Refusal;
        var entries = writes
            ? selection.Value.Entries.Select(project.Catalogs.Original).Distinct()
            : selection.Value.Entries;
        return new LookupsResult([.. entries.Select(Lookup.Of).OfType<Lookup>()]);
    }

    protected override Response Respond(LookupsResult result, Rendering rendering) =>
        new LookupsResponse(result.Lookups);
}

internal sealed record OutdatedStepRequest(EntryFilter? Filter = null, IReadOnlyList<Lookup>? Lookups = null)
    : OutdatedRequest(Filter);

internal sealed class OutdatedStep : Command<LoadedProject, OutdatedStepRequest, OutdatedResult>
{
    public override string Name => "outdated";

    protected override LoadedProject? Load(ProjectLoader loader, OutdatedStepRequest request) =>
        loader.ProjectWithUses();

    protected override Outcome<OutdatedResult> Decide(LoadedProject project, OutdatedStepRequest request) =>
        Outdated.Run(project, request, new AnsweredHost(request.Lookups ?? [], new YarnsMemory(), knowsLocks: true));

    protected override void Render(OutdatedResult result, Report report) => OutdatedView.Render(result, report);
}

internal sealed record UpgradeStepRequest(EntryFilter? Filter = null, IReadOnlyList<Lookup>? Lookups = null)
    : YarnsMemory;

internal sealed record UpgradeStepResponse(IReadOnlyList<Line> AtInstall, bool HasChanges) : Response;

internal sealed class UpgradeStep : Command<CatalogStore, UpgradeStepRequest, UpdateResult>
{
    public override string Name => "upgrade";
    public override Type ResponseType => typeof(UpgradeStepResponse);

    protected override bool Writes(UpgradeStepRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, UpgradeStepRequest request) => loader.Catalogs();

    protected override CatalogStore? StoreInStep(CatalogStore project, UpgradeStepRequest request) => project;

    protected override Outcome<UpdateResult> Decide(CatalogStore project, UpgradeStepRequest request) =>
        Upgrade.Run(
            new LoadedProject(project, request.ReadWorkspaces()),
            new UpgradeRequest(request.Filter),
            new AnsweredHost(request.Lookups ?? [], request, knowsLocks: false)
        );

    protected override void Render(UpdateResult result, Report report) => UpdateView.RenderUpgrade(result, report);

    protected override Response Respond(UpdateResult result, Rendering rendering) =>
        new UpgradeStepResponse(rendering.ForInstall(result.AtInstall), result.Moves.Count > 0);
}
