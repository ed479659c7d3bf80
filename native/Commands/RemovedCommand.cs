using Catalogs.Features.Remove;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class RemovedCommand : Command<LoadedProject, RemovedRequest, RemovedResult>
{
    public override string Name => "removed";

    protected override Role Role => Role.StepBeforeInstall;

    protected override bool Writes(RemovedRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, RemovedRequest request) =>
        loader.ProjectWithEveryUse();

    /// <summary>If nothing is pruned, the install that follows sees to the rc.</summary>
    protected override bool MayPin(RemovedRequest request) => true;

    protected override CatalogStore? StoreToSync(LoadedProject project, RemovedRequest request) =>
        project.Store.Policy.PrunesOnRemove ? project.Store : null;

    protected override Outcome<RemovedResult> Decide(LoadedProject project, RemovedRequest request) =>
        Removed.Run(project, request);

    protected override void Render(RemovedResult result, Report report) => RemovedView.Render(result, report);
}
