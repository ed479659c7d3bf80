using Catalogs.Operations.Updates;
using Catalogs.Output;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class OutdatedCommand : Command<LoadedProject, OutdatedRequest, OutdatedResult>
{
    public override string Name => "outdated";

    protected override LoadedProject? Load(ProjectLoader loader, OutdatedRequest request) => loader.ProjectWithUses();

    protected override Outcome<OutdatedResult> Decide(LoadedProject project, OutdatedRequest request) =>
        Outdated.Run(project, request);

    protected override void Render(OutdatedResult result, Report report) => OutdatedView.Render(result, report);
}
